import { argv, chat, command, s } from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import { describe, expect, test, vi } from "vitest";
import { echo, mistakes, read, run } from "./run.js";

const Globals = s.struct({ dir: s.string().short("C").default("."), quiet: s.flag().short("q") });
const copy = defineCommand({
  args: s.struct({ from: s.string().positional().optional(), count: s.u8().short("C").optional() }),
  run: echo,
});
const remote = defineCommand({
  globals: s.struct({ verbose: s.flag().short("v") }),
  commands: { add: defineCommand({ args: s.struct({ name: s.string().positional() }), run: echo }) },
  run: echo,
});
const tool = defineCommand({ globals: Globals, commands: { status: defineCommand({ run: echo }), copy, remote } });

test.each(["-C status status", "status -C status", "--dir=status status", "-Cstatus status"])("%s", async (line) => {
  expect(await read(tool, line)).toEqual({ args: {}, context: { dir: "status", quiet: false } });
});

test.each(["-q remote -v add a", "remote -qv add a", "remote add a -vq"])("at two levels: %s", async (line) => {
  expect(await read(tool, line)).toEqual({ args: { name: "a" }, context: { dir: ".", quiet: true, verbose: true } });
});

test("a command's own handler finds its globals among its arguments", async () => {
  expect(await read(tool, "remote -v")).toEqual({ args: { verbose: true }, context: { dir: ".", quiet: false } });
});

test("after its name, a subcommand keeps a letter that a global has too", async () => {
  expect(await read(tool, "-C x copy -C 3")).toMatchObject({ args: { count: 3 }, context: { dir: "x" } });
});

test("every mistake is reported at once, on both sides of the name", async () => {
  expect((await mistakes(tool, "--quite -C a copy --dir b -C many")).join()).toMatch(
    /^unknown option `--quite`,did you mean `--quiet`.*`--dir` is given more than once.*found `many`/,
  );
});

test.each([
  ["--count 3 copy", "--count", "tool copy"],
  ["-v remote add a", "-v", "tool remote add"],
  ["--count", "--count", "tool copy"],
])("an option before its command: %s", async (line, option, owner) => {
  expect(await mistakes(tool, line)).toEqual([
    `unknown option \`${option}\``,
    `it is an option of \`${owner}\`, so it goes after that name`,
  ]);
});

test("an unknown option before the name is never taken for an operand", async () => {
  expect((await mistakes(tool, ["-z", "", "remote", "add"]))[0]).toBe("unknown option `-z`");
});

test("the rules of the globals and of the arguments both hold", async () => {
  const strict = defineCommand({
    globals: s.struct({ a: s.flag(), b: s.flag() }).conflicts("a", "b"),
    commands: { go: defineCommand({ args: s.struct({ c: s.flag(), d: s.flag() }).requires("c", "d"), run: echo }) },
  });
  expect((await mistakes(strict, "-a go -b -c")).join()).toMatch(
    /`--b` cannot be used with `--a`.*`--c` requires `--d`/,
  );
});

describe("provide", () => {
  const provide = vi.fn(async ({ dir }, { user }) => (dir === "gone" ? new Error("no such place") : { dir, user }));
  const wipe = defineCommand({ guard: ({ dir }) => dir === "scratch", run: () => "wiped" });
  const open = defineCommand({
    args: s.struct({ file: s.string().positional() }),
    resolve: { file: (name, { dir }) => `${dir}/${name}` },
    run: echo,
  });
  const provided = defineCommand({ globals: Globals, provide, commands: { open, wipe } });
  const options = { context: { user: "ada" } };

  test("makes the context of resolvers and handlers", async () => {
    expect(await read(provided, "open a -C x", options)).toEqual({
      args: { file: "x/a" },
      context: { dir: "x", user: "ada" },
    });
  });

  test("may refuse", async () => {
    expect(await run(provided, "-C gone open a", options)).toEqual({ status: 1, out: "", err: "error: no such place" });
  });

  test("is not called for help, or after a mistake", async () => {
    provide.mockClear();
    for (const line of ["--help", "open --help", "open", ""]) await run(provided, line, options);
    expect(provide).not.toHaveBeenCalled();
  });

  test("comes before the guards beneath it, in a program and in a router", async () => {
    expect((await run(provided, "-C scratch wipe", options)).out).toBe("wiped");
    expect(await run(provided, "wipe", options)).toEqual({ status: 2, out: "", err: "there is no such command" });
    const bot = router({ syntax: chat, commands: { disk: provided } });
    expect(await bot.run("disk wipe dir:scratch", options.context)).toMatchObject({ value: "wiped" });
    expect(await bot.run("disk wipe", options.context)).toMatchObject({ ok: false });
  });
});

test.each([
  [argv, "remote -v add a"],
  [argv, ["remote", "add", "a", "-v"]],
  [chat, "remote verbose:true add a"],
  [command, "remote add(a, verbose)"],
])("a router reads globals too: %#", async (syntax, input) => {
  const result = await router({ syntax, commands: { remote } }).run(input);
  expect(JSON.parse(result.value)).toEqual({ args: { name: "a" }, context: { verbose: true } });
});

test("a router completes past a global", async () => {
  const shell = router({ syntax: argv, commands: { remote } });
  expect((await shell.complete("remote -v a")).map(({ text }) => text)).toEqual(["add"]);
});

test.each([
  [s.struct({ dir: s.string() }), Globals, "has the field `dir`, and so has a global"],
  [s.struct({ place: s.string().alias("dir") }), Globals, "both take the key `dir`"],
  [s.string().rest(), Globals, "must be structs"],
  [s.struct({}), s.struct({ dir: s.string().positional() }), "cannot be positional"],
])("a definition that cannot be read throws: %#", async (args, globals, message) => {
  const broken = defineCommand({ globals, commands: { go: defineCommand({ args }) } });
  await expect(run(broken, "go")).rejects.toThrow(message);
});
