// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as a stranger would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "argot-"));
const tool = (command: string): string => resolve("node_modules/.bin", command);

function run(cwd: string, command: string, ...args: string[]): string {
  const env = { ...process.env, npm_config_loglevel: "error" };
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
  } catch (thrown) {
    console.error((thrown as { stdout?: string }).stdout);
    throw thrown;
  }
}

/** A repository of the working tree, so that changes not yet committed are checked too. */
function gitUrl(): string {
  const folder = join(scratch, "repository");
  const files = run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard").split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  run(folder, "git", "init", "--quiet");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=check", "-c", "user.email=check@example.org", "commit", "--quiet", "-m", "Check");
  return `git+${pathToFileURL(folder)}`;
}

const USE = 'console.log(decode(s.struct({ a: s.int() }), "CMD(a:1)").value.a);';
const BUNDLED = "console.log(decode(s.struct({ a: s.string(), b: s.list(s.int()), c: s.flag() }), location.hash));";
/** The most that each of these may come to under esbuild, in bytes, minified and gzipped. */
const BUNDLE_LIMITS = { "small.js": 64_000, "whole.js": 93_000 };
const CONSUMER = {
  "package.json": '{ "private": true, "type": "module" }',
  "import.js": `import { decode, s } from "argotkit";
    for (const path of ["s", "combinators", "commands", "locales", "annotations", "editor", "lsp"]) await import("argotkit/" + path);
    ${USE}`,
  // Deno throws like this unless it is run with --allow-env. Node's own loader may look.
  "no-env.js": `process.env = new Proxy({}, { get() {
      const error = new Error("the environment was read");
      if (!error.stack.split("\\n")[2].includes("node:internal")) throw error;
    } });
    await import("./import.js");`,
  "whole.js": `import { decode, s } from "argotkit"; ${BUNDLED}`,
  "small.js": `import { decode } from "argotkit"; import * as s from "argotkit/s"; ${BUNDLED}`,
  // Bundled, this holds no dialect of any flat syntax.
  "own-syntax.js": String.raw`import { decode, s } from "argotkit";
    const word = ({ 0: text, index: start }) => ({ kind: "word", text, start, end: start + text.length });
    const entriesOf = (text) => [...text.matchAll(/\S+/g)].map(word).map((value) => ({ value, start: value.start, end: value.end }));
    const syntax = {
      name: "words",
      traits: { root: "arguments", flat: true, positional: true, bareFlags: false, spellKey: (key) => key },
      parse: (text) => ({ ok: true, diagnostics: [], value: { kind: "group", entries: entriesOf(text), start: 0, end: text.length } }),
    };
    const Ban = s.struct({ who: s.string().positional(), why: s.string().rest() });
    console.log(decode(Ban, "bob too much spam", { syntax }).value?.why);`,
  "require.cjs": `const { decode, s } = require("argotkit"); require("argotkit/commands"); ${USE}`,
  "typed.ts": `import { decode, type Infer, s } from "argotkit";
    import { readRust } from "argotkit/annotations";
    import { identifier } from "argotkit/combinators";
    import { defineCommand, router } from "argotkit/commands";
    export const Job = s.struct({ id: s.u64(), at: s.tuple([s.int()]), mode: s.variants({ On: s.int(), Off: null }).optional() });
    export const job: Infer<typeof Job> = { id: 1n, at: [1] };
    export const result = decode(Job, "");
    export const bot = router({ commands: { job: defineCommand({ args: Job, run: ({ id }) => id + 1n }) } });
    export const others = [readRust(""), identifier.map(({ text }) => text)] as const;
    // @ts-expect-error: a u64 is a bigint
    export const wrong: Infer<typeof Job> = { id: 1, at: [1] };`,
};

/** The build joins many modules in one file, and a bundler must still leave out the ones that are not used. */
function checkBundle(entry: string, limit: number): void {
  const [bundle] = buildSync({ entryPoints: [entry], bundle: true, write: false }).outputFiles;
  const syntaxes = ["command", "chat", "argv", "logfmt"].filter((each) => bundle?.text.includes(`name: "${each}"`));
  assert.deepEqual(syntaxes, ["command"]);
  assert.doesNotMatch(bundle?.text ?? "", /\bspeaking\(/, "the bundle holds a dialect that it does not use");
  const [minified] = buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false }).outputFiles;
  const { length } = gzipSync(minified?.text ?? "", { level: 9 });
  assert.ok(length <= limit, `${entry} comes to ${length} bytes, and may have ${limit}`);
}

function tryOut(label: string, source: string): void {
  const folder = join(scratch, label);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(CONSUMER)) writeFileSync(join(folder, file), text);
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  assert.equal(existsSync(join(folder, "node_modules/fast-check")), false);
  assert.equal(run(folder, join(folder, "node_modules/.bin/argot"), "parse", "CMD(a:1)"), '{"CMD":{"a":1}}');
  assert.equal(run(folder, process.execPath, "import.js"), "1");
  assert.equal(run(folder, process.execPath, "require.cjs"), "1");
  assert.equal(run(folder, process.execPath, "--frozen-intrinsics", "--no-warnings", "import.js"), "1");
  assert.equal(run(folder, process.execPath, "no-env.js"), "1");
  run(folder, tool("tsc"), "--strict", "--declaration", "--module", "nodenext", "--target", "es2022", "typed.ts");
  for (const [entry, limit] of Object.entries(BUNDLE_LIMITS)) checkBundle(join(folder, entry), limit);
  run(folder, tool("esbuild"), "own-syntax.js", "--bundle", "--outfile=own-bundle.js", "--log-level=error");
  assert.equal(run(folder, process.execPath, "own-bundle.js"), "too much spam");
  console.log(`the package works from ${label}`);
}

try {
  run(".", "npm", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, `${name}-${version}.tgz`);
  run(".", tool("publint"), "--strict", tarball);
  // Node's `require` loads ES modules from 20.19 on. The strict profile also checks `"module": "commonjs"`.
  run(".", tool("attw"), "--ignore-rules", "cjs-resolves-to-esm", "--", tarball);
  tryOut("tarball", tarball);
  tryOut("git", gitUrl());
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
