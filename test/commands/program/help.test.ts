import { s } from "argotkit";
import { defineCommand, manPage } from "argotkit/commands";
import { expect, test } from "vitest";
import { docker } from "../../../examples/programs/docker.js";
import { git } from "../../../examples/programs/git.js";
import { ls } from "../../../examples/programs/ls.js";
import { run } from "./run.js";

const helpOf = async (fields, options) => (await run(defineCommand({ args: s.struct(fields) }), "-h", options)).out;

test.each([
  ["git", "--help", git],
  ["git", "commit -h", git],
  ["git", "help log", git],
  ["git", "remote --help", git],
  ["docker", "run --help", docker],
  ["ls", "--help", ls],
])("%s %s", async (name, line, program) => {
  expect((await run(program, line, { name })).out).toMatchSnapshot();
});

test.each([40, 60, 80, 120])("help and errors fit %i columns", async (width) => {
  const text = "words that go on for long enough to need more than one line on any terminal that people use today";
  const fields = Array.from({ length: 40 }, (_, n) => [
    `option${n}`,
    (n < 9 ? s.u8() : s.u8().optional()).describe(text),
  ]);
  const tool = defineCommand({ description: text, args: s.struct(Object.fromEntries(fields)), run() {} });
  const [{ out }, { err }] = [await run(tool, "--help", { width }), await run(tool, "--nope", { width })];
  expect(`${out}\n${err}`.split("\n").filter((line) => line.length > width)).toEqual([]);
  expect(out.replace(/\s+/g, " ").split(text)).toHaveLength(42);
});

test("wide characters are measured, and text without spaces wraps", async () => {
  const fields = { 名前: s.flag().describe("表示する名前を指定します。指定しない場合は、既定の名前を使います。") };
  expect(await helpOf(fields, { width: 40 })).toMatchSnapshot();
});

test("a struct's heading and its being hidden hold for its fields", async () => {
  const help = await helpOf({
    net: s.struct({ proxy: s.string().optional() }).flatten().help({ group: "network" }),
    debug: s.struct({ trace: s.flag() }).help({ hidden: true }),
  });
  expect(help).toMatch(/\nnetwork:\n {2}--proxy <proxy>$/);
  expect(help).not.toContain("trace");
});

test("a text's default is shown only when asked for, and a secret's never", async () => {
  const shown = { showDefault: true };
  const help = await helpOf({
    out: s.string().default("dist").help(shown),
    key: s.string().default("plum41"),
    token: s.string().default("plum42").secret().help(shown),
    pin: s.u16().default(4321).secret(),
    login: s.struct({ code: s.u16().default(4322) }).secret(),
  });
  expect(help).toContain("default: dist");
  expect(help).not.toMatch(/plum|432/);
});

test("descriptions cannot act on the terminal, and colour changes no layout", async () => {
  const fields = { all: s.flag().short("a").describe("\u001b[2Jeach\tone") };
  const plain = await helpOf(fields);
  expect(plain).toContain("\\u{1b}[2Jeach    one");
  const bold = await helpOf(fields, { color: true });
  expect(bold).not.toBe(plain);
  expect(bold.replaceAll("\u001b[1m", "").replaceAll("\u001b[22m", "")).toBe(plain);
});

test("the author's texts can be translated", async () => {
  const messages = { translate: (text) => (text === "all" ? "alle" : text) };
  expect(await helpOf({ a: s.flag().describe("all") }, { messages })).toMatch(/-a +alle\n/);
});

test("the manual has every command once", () => {
  expect(manPage(git, { name: "git", version: "1.0.0", date: new Date("2025-04-03") })).toMatchSnapshot();
});

test("in the manual, text is never a request or an escape", () => {
  const description = ".so /etc/passwd\n'br\n\n \\fBé\n.bp";
  const page = manPage(defineCommand({ description }), { name: "tool" });
  expect(page).toContain("\n\\&.so /etc/passwd \\(aqbr\n.PP\n.nf\n \\efB\\[u00E9]\n\\&.bp\n.fi\n");
});
