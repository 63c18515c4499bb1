import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { argot, folder, MAIN, plainEnv, printed, save } from "./argot.js";

const shop = save(
  "shop.mjs",
  `import { chat, s } from "argotkit";
  import { defineCommand, router } from "argotkit/commands";
  export const context = { name: "clerk" };
  export const shop = router({ syntax: chat, prefix: "!", commands: {
    order: defineCommand({
      args: s.struct({ fruit: s.enum(["apple", "pear"]).positional(), count: s.u8().default(1) }),
      run: ({ fruit, count }, { name }) => name + " sells " + count + " " + fruit,
    }),
    say: defineCommand({ args: s.string().rest(), run: (text) => text }),
    price: defineCommand({ args: s.struct({ cents: s.u64() }) }),
    crash: defineCommand({ run() { throw new Error("the till is stuck"); } }),
  } });`,
);

test("runs each line, with or without the prefix, until `exit`", () => {
  const script = "\ufefforder apple\r\n\n!ORDER pear count:2\nexit\norder pear\n";
  expect(argot(["repl", shop], script)).toEqual(printed("clerk sells 1 apple\nclerk sells 2 pear"));
});

test("comments are skipped, and `--help` explains a command", () => {
  const help = argot(["repl", shop], "help order").stdout;
  expect(argot(["repl", shop], "# first\n  // second\norder --help\n!order apple --help\nsay #1")).toEqual(
    printed(`${help}${help}#1`),
  );
});

test("a command without a handler prints its arguments", () => {
  expect(argot(["repl", shop], "price cents:9007199254740993")).toEqual(
    printed('{"command":"price","args":{"cents":9007199254740993}}'),
  );
});

test("output cannot act on the terminal", () => {
  expect(argot(["repl", shop], "say \u001b[2J")).toEqual(printed("\\u{1b}[2J"));
});

test("goes on after a mistake, and then exits with 1", () => {
  expect(argot(["repl", shop], "order aple\n???\nhelp order\n")).toMatchSnapshot();
});

test("goes on after an exception", () => {
  const { status, stdout, stderr } = argot(["repl", shop], "crash\nsay fine\n");
  expect([status, stdout, stderr.split("\n")[0]]).toEqual([1, "fine\n", "Error: the till is stuck"]);
});

test("needs a module with a router", () => {
  expect([argot(["repl"]), argot(["repl", save("empty.mjs", "export default 1;")])]).toMatchSnapshot();
});

// util-linux's `script` gives the command a terminal.
const hasScript = /util-linux/.test(String(spawnSync("script", ["--version"]).stdout));

async function session(args: string, steps: [keys: string, awaited: string][]): Promise<void> {
  const line = `"${process.execPath}" "${MAIN}" repl ${args}`;
  const child = spawn("script", ["-qec", line, "/dev/null"], {
    cwd: folder,
    env: { ...plainEnv, TERM: "xterm", HOME: folder },
  });
  onTestFinished(() => void child.kill());
  let screen = "";
  child.stdout.on("data", (chunk) => {
    screen += chunk;
  });
  for (const [keys, awaited] of [["", "> "], ...steps]) {
    child.stdin.write(keys);
    await vi.waitFor(() => expect(screen).toContain(awaited), { timeout: 20_000 });
  }
  child.stdin.write("exit\r");
  expect(await once(child, "exit")).toEqual([0, null]);
}

test.runIf(hasScript)("on a terminal, tab completes and the history outlives the session", async () => {
  await session(`${shop} --history kept`, [
    ["or", "or"],
    ["\t", "order "],
    ["p", "order p"],
    ["\t", "pear "],
    ["\r", "clerk sells 1 pear"],
  ]);
  await session(`${shop} --history kept`, [
    ["\u001b[A", "order pear"],
    ["count:3\r", "clerk sells 3 pear"],
  ]);
  expect(readFileSync(join(folder, "kept"), "utf8")).toBe("order pear \norder pear count:3\n");
});

test.runIf(hasScript)("a router with a secret leaves no history behind", async () => {
  const vault = save(
    "vault.mjs",
    `import { s } from "argotkit"; import { defineCommand, router } from "argotkit/commands";
    const login = defineCommand({ args: s.struct({ token: s.string().secret() }), run: () => "welcome" });
    export default router({ commands: { login } });`,
  );
  const history = join(folder, ".argot_history");
  await session(vault, [["login(token:hunter2)\r", "welcome"]]);
  expect(existsSync(history)).toBe(false);
  await session(shop, [["order pear\r", "clerk sells 1 pear"]]);
  expect(readFileSync(history, "utf8")).toBe("order pear\n");
});
