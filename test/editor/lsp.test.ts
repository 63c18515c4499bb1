import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { folder, MAIN, save } from "../cli/argot.js";
import { ROOT } from "../project/compile.js";

const uri = "file:///a";
const textDocument = { uri };
const position = (line, character) => ({ line, character });

/** Starts a server, opens a text in it, and gives a way to ask it things. */
async function serve(args, text) {
  const child = spawn(process.execPath, args, { cwd: folder });
  const exited = new Promise((done) => child.on("exit", done));
  const client = createProtocolConnection(child.stdout, child.stdin);
  onTestFinished(() => void child.kill());
  const published = () => new Promise((done) => client.onNotification("textDocument/publishDiagnostics", done));
  client.listen();
  await client.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const first = published();
  client.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "", version: 1, text } });
  const ask = (method, params) => client.sendRequest(`textDocument/${method}`, { textDocument, ...params });
  return { client, ask, published, exited, diagnostics: (await first).diagnostics };
}

test("argot lsp serves a router that logs, and ends when it is told to", async () => {
  const module = save(
    "bot.mjs",
    `import { chat, s } from "argotkit";
    import { defineCommand, router } from "argotkit/commands";
    console.log("loaded");
    const args = s.struct({ to: s.string().positional(), speed: s.enum(["post"]), luggage: s.flag() });
    const complete = { to: (typed, { places }) => (console.log(typed), places) };
    export const context = { places: ["Oslo"] };
    export default router({ syntax: chat, commands: { go: defineCommand({ args, complete }) } });`,
  );
  const args = [MAIN, "lsp", "--schema", module, "--records", "--stdio", `--clientProcessId=${process.pid}`];
  const { client, ask, published, exited, diagnostics } = await serve(
    args,
    "go 😀 speed:host --lugagge\r\ngo O speed:post",
  );
  expect(diagnostics.map(({ range }) => range.start)).toEqual([position(0, 12), position(0, 17)]);

  const range = { start: position(0, 0), end: position(1, 0) };
  const actions = await ask("codeAction", { range, context: { diagnostics } });
  expect(actions.map(({ title, isPreferred }) => [title, isPreferred])).toEqual([
    ["Change `host` to `post`", false],
    [expect.stringContaining("luggage"), true],
  ]);

  const { items } = await ask("completion", { position: position(1, 4) });
  expect(items[0].textEdit).toEqual({ newText: "Oslo", range: { start: position(1, 3), end: position(1, 4) } });

  const cleared = published();
  client.sendNotification("textDocument/didClose", { textDocument });
  expect((await cleared).diagnostics).toEqual([]);
  expect(await ask("hover", { position: position(0, 0) })).toBeNull();
  await client.sendRequest("shutdown");
  client.sendNotification("exit");
  expect(await exited).toBe(0);
});

test("a program starts the same server, and a token of two lines comes as two", async () => {
  const program = save(
    "server.mjs",
    `import { lines, s } from ${JSON.stringify(`${ROOT}dist/index.js`)};
    import { serveLanguage } from ${JSON.stringify(`${ROOT}dist/lsp/index.js`)};
    await serveLanguage(s.struct({ A: s.string() }), { syntax: lines });`,
  );
  const { ask, diagnostics } = await serve([program], 'A="x\r\nyz"');
  expect(diagnostics).toEqual([]);
  expect((await ask("semanticTokens/full")).data).toEqual([0, 0, 1, 1, 0, 0, 2, 2, 2, 0, 1, 0, 3, 2, 0]);
});

test("without its peers, it says what to install", async () => {
  const copy = join(folder, "copy");
  mkdirSync(join(copy, "node_modules"), { recursive: true });
  for (const name of ["dist", "package.json"]) cpSync(ROOT + name, join(copy, name), { recursive: true });
  for (const name of readdirSync(`${ROOT}node_modules`).filter((each) => !each.startsWith("vscode-")))
    symlinkSync(`${ROOT}node_modules/${name}`, join(copy, "node_modules", name));
  const module = save("plain.mjs", 'import { s } from "argotkit"; export default s.int();');
  const run = spawnSync(process.execPath, [join(copy, "dist/cli/main.js"), "lsp", "--schema", module], { cwd: folder });
  expect([run.status, String(run.stdout)]).toEqual([2, ""]);
  expect(String(run.stderr)).toContain("npm install vscode-languageserver vscode-languageserver-textdocument");
});
