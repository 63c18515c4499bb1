import { lines, s } from "argotkit";
import { defineCommand } from "argotkit/commands";
import { describe, expect, test } from "vitest";
import { echo, mistakes, read, run } from "./run.js";

const push = defineCommand({ args: s.struct({ token: s.string().secret().optional() }), run: () => "pushed" });

describe("subcommands", () => {
  test.each([{}, { args: s.struct({ verbose: s.flag() }) }, { globals: s.struct({ key: s.string() }) }])(
    "without a handler, one is needed: %#",
    async (definition) => {
      const tool = defineCommand({ ...definition, commands: { push } });
      expect(await run(tool, "")).toMatchObject({ status: 2, out: "", err: expect.stringContaining("commands:") });
    },
  );

  test.each([{}, { run: echo }, { args: s.struct({ verbose: s.flag() }), run: echo }])(
    "a misspelt one gets a suggestion, even beside --help: %#",
    async (definition) => {
      const tool = defineCommand({ ...definition, commands: { push } });
      for (const line of ["psuh", "psuh --force", "psuh --help", "help psuh"])
        expect(await mistakes(tool, line)).toEqual(["unknown command `psuh`", "did you mean `push`?"]);
    },
  );

  test("where it could be an operand, it gets a warning", async () => {
    const tool = defineCommand({ args: s.struct({ file: s.string().positional() }), commands: { push }, run: echo });
    expect(await run(tool, "psuh")).toMatchObject({ status: 0, err: expect.stringContaining("did you mean `push`?") });
    expect((await run(tool, "psuh", { strict: true })).status).toBe(2);
    for (const file of ["psuh", "push"]) expect(await read(tool, ["--", file])).toEqual({ args: { file } });
    expect(await read(tool, "help")).toEqual({ args: { file: "help" } });
  });

  test("a hidden one runs, and is never named", async () => {
    const tool = defineCommand({ commands: { push, debug: defineCommand({ hidden: true, run: () => "here" }) } });
    expect((await run(tool, "debug")).out).toBe("here");
    expect((await run(tool, "--help")).out + (await run(tool, "debog")).err).not.toContain("debug");
  });

  test.each(["psuh --token plum42", "--token plum42 push", "--token=plum42 psuh", "push --token plum42 --x"])(
    "its secret stays hidden in %s",
    async (line) => {
      const { status, err } = await run(defineCommand({ commands: { push } }), line);
      expect([status, err.includes("plum42")]).toEqual([2, false]);
    },
  );
});

describe("built-in options", () => {
  const args = s.struct({ message: s.string().short("m").optional(), inner: s.flag().help({ hidden: true }) });
  const tool = defineCommand({ args, run: echo });
  const options = { version: "1.0.0" };

  test.each(["-h", "--help", "-V", "--version"])("%s in the place of a value is a mistake", async (option) => {
    expect((await mistakes(tool, ["-m", option], options))[0]).toBe("`-m` needs a value");
    expect(await read(tool, [`--message=${option}`], options)).toMatchObject({ args: { message: option } });
  });

  test.each([
    ["--hlep", "--help"],
    ["--vers", "--version"],
    ["-v", "-V"],
  ])("%s is probably %s", async (typed, meant) => {
    expect((await mistakes(tool, typed, options))[1]).toBe(`did you mean \`${meant}\`?`);
  });

  test("a hidden option is never suggested", async () => {
    expect(await mistakes(tool, "--iner")).toEqual(["unknown option `--iner`"]);
  });
});

test("errors speak of options and arguments", async () => {
  const tool = defineCommand({ args: s.struct({ file: s.string().positional(), out: s.string() }), run: echo });
  const { err } = await run(tool, "--zzz=1");
  expect(err).toMatch(/unknown option `--zzz`.*missing argument `<file>`.*missing option `--out`/s);
  expect(err).not.toContain("field");
});

test("an argument too many may be an optional value, or an option without its dashes", async () => {
  const tool = defineCommand({ args: s.struct({ color: s.string().alone("always").optional() }), run: echo });
  expect((await mistakes(tool, "--color never"))[1]).toBe("if that is its value, write `--color=never`");
  expect(await mistakes(tool, "colour")).toEqual(["unexpected argument: `colour`", "did you mean `--color`?"]);
});

test.each(["--tries = 3", "--tries==3", "--force false", "--name “a b”"])("%s is one mistake", async (line) => {
  const args = s.struct({ tries: s.u8().optional(), force: s.flag(), name: s.string().optional() });
  const { status, err } = await run(defineCommand({ args, run: echo }), line);
  expect([status, err.match(/^(?:error|warning)\[.*?\]/gm)]).toEqual([2, ["error[syntax]"]]);
});

test("wording that replaces that for fields is still used", async () => {
  const messages = { unknownField: (key) => `${key}?` };
  expect(await mistakes(defineCommand({ run: echo }), "--zzz", { messages })).toEqual(["--zzz?"]);
});

describe("what a handler gives", () => {
  test.each([
    [
      { exitCode: 1, stdout: "2 differ" },
      { status: 1, out: "2 differ", err: "" },
    ],
    [
      { exitCode: 3, stdout: "half", text: "broke" },
      { status: 3, out: "half", err: "broke" },
    ],
    [
      { exitCode: 0, text: "done", stderr: "slowly" },
      { status: 0, out: "done", err: "slowly" },
    ],
    [new Error("no \u001b[2J"), { status: 1, out: "", err: "error: no \\u{1b}[2J" }],
  ])("%j", async (given, expected) => {
    expect(await run(defineCommand({ run: async () => given }), "")).toEqual(expected);
  });

  test("warnings come before it runs, and `strict` stops it", async () => {
    const args = s.struct({ level: s.u8().fallback(1) });
    const tool = defineCommand({ args, run: (_, __, { warnings }) => `${warnings.length}` });
    expect(await run(tool, "--level x")).toMatchObject({ status: 0, out: "1", err: expect.stringMatching(/^warning/) });
    expect(await run(tool, "--level x", { strict: true })).toMatchObject({ status: 2, out: "" });
  });
});

describe("further sources", () => {
  const serve = defineCommand({
    args: s.struct({ port: s.u16(), key: s.string().env("API_KEY").optional() }),
    run: echo,
  });
  const build = defineCommand({ args: s.struct({ minify: s.flag() }), run: echo });
  const tool = defineCommand({
    globals: s.struct({ config: s.string().optional(), level: s.u8().default(0) }),
    commands: { serve, build },
  });
  const files = { good: "port=3\nlevel=7\nminify=true", bad: "port=many\nlevle=1" };
  const from = (variables) => ({
    sources: [
      { name: "environment", input: variables, env: "APP_" },
      async ({ config }) => config && { name: config, input: files[config], syntax: lines },
    ],
  });

  test("the command line wins, and then each source in turn", async () => {
    const options = from({ APP_PORT: "2", API_KEY: "k" });
    expect(await read(tool, "--config good serve --port 1", options)).toMatchObject({
      args: { port: 1, key: "k" },
      context: { level: 7 },
    });
    expect((await read(tool, "serve --config good", options)).args.port).toBe(2);
    expect((await read(tool, "serve --config good", from({}))).args.port).toBe(3);
  });

  test("each mistake is shown in its own source", async () => {
    expect((await run(tool, "--zzz serve --config bad", from({ APP_LEVEL: "x" }))).err).toMatchSnapshot();
    expect((await run(tool, "serve", from({}))).err).toMatchSnapshot();
  });

  test("help shows each variable, and no value", async () => {
    const { out } = await run(tool, "serve --help", from({ API_KEY: "plum42" }));
    expect(out).toMatch(/--port.*env: APP_PORT\n.*--key.*env: API_KEY\n.*--level.*env: APP_LEVEL/s);
    expect(out).not.toContain("plum42");
  });
});

describe("beside a secret", () => {
  const args = s.struct({ width: s.u16().short("w").optional(), token: s.string().secret().optional() });
  const shrink = defineCommand({ args, run: echo });
  const tool = defineCommand({ commands: { shrink, photo: defineCommand({ commands: { shrink } }) } });

  test.each([
    ["-w 80 shrink", "it is an option of `tool shrink`"],
    ["-w 80 photo shrink", "it is an option of `tool photo shrink`"],
    ["--token hunter2 shrink", "it is an option of `tool shrink`"],
    ["--token=hunter2 photo shrink", "it is an option of `tool photo shrink`"],
    ["-w 80 shrink", "| -w *** shrink"],
    ["--quiet photo shrink --token hunter2", "| --quiet photo shrink --token ***"],
    ["shrnk --token hunter2", "unknown command `shrnk`"],
    ["photo shrink --token hunter2 -w x", "| photo shrink --token *** -w x"],
  ])("the names of commands are shown: %s", async (line, shown) => {
    const { err } = await run(tool, line);
    expect(err).toContain(shown);
    expect(err).not.toContain("hunter2");
  });

  test("a secret that is also the name of a command is not", async () => {
    expect((await run(tool, "shrink --token photo -w x")).err).not.toContain("photo");
  });
});

test("a source that gives an Error ends the program with its message", async () => {
  const sources = [async () => new Error("there is no file nope.env")];
  expect(await run(push, "", { sources })).toEqual({ status: 1, out: "", err: "error: there is no file nope.env" });
});

test.each(["--nocolor", "--without-color push", "push --without-color", "push --nocolor=true"])(
  "an option that turns a flag off is led to its negation: %s",
  async (line) => {
    const tool = defineCommand({ globals: s.struct({ color: s.flag().default(true) }), commands: { push } });
    expect((await mistakes(tool, line)).slice(1)).toEqual(["did you mean `--no-color`?"]);
  },
);
