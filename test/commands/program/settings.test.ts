import { json, lines, s } from "argotkit";
import { defineCommand } from "argotkit/commands";
import { describe, expect, test } from "vitest";
import { mistakes, read, run } from "./run.js";

const echo = (args) => defineCommand({ args, run: (value) => JSON.stringify(value) });

test("a source's function gets what the sources before it gave", async () => {
  const sources = [
    { name: "env", input: { P_CONFIG: "c.env" }, env: "P_" },
    ({ config }) => (config ? { name: config, input: "n=5", syntax: lines } : undefined),
  ];
  const tool = echo(s.struct({ config: s.string().optional(), n: s.u8().default(1) }));
  expect(await read(tool, "", { sources })).toEqual({ config: "c.env", n: 5 });
});

test("a missing operand is named as help names it", async () => {
  const sources = [{ name: "env", input: {}, env: "P_" }];
  expect(await mistakes(echo(s.struct({ service: s.string().positional() })), "", { sources })).toEqual([
    "missing argument `<service>`",
    "expected text; give it as `<service>` in command line, or as `P_SERVICE` in env",
  ]);
});

describe("sections of a file", () => {
  const n = s.u8().default(0);
  const tool = defineCommand({
    commands: {
      up: echo(s.struct({ n, build: s.flag(), db: s.struct({ host: s.string().default(""), port: n }) })),
      build: echo(s.struct({ n, token: s.string().secret().optional() })),
      remote: defineCommand({ commands: { add: echo(s.struct({ n, m: n })) } }),
    },
  });
  const settings = {
    n: 1,
    db: { host: "h", port: 1 },
    up: { db: { port: 2 } },
    build: { n: 3 },
    remote: { n: 4, m: 4, add: { m: 5 } },
  };
  const dotted = "n=1\ndb.host=h\ndb.port=1\nup.db.port=2\nbuild.n=3\nremote.n=4\nremote.m=4\nremote.add.m=5";

  test.each([
    [{ input: settings }],
    [{ input: JSON.stringify(settings), syntax: json }],
    [{ input: dotted, syntax: lines }],
  ])("a command's own comes before those around it (%#)", async (source) => {
    const options = { sources: [{ name: "file", ...source }] };
    expect(await read(tool, "up", options)).toEqual({ n: 1, build: false, db: { host: "h", port: 2 } });
    expect(await read(tool, "build", options)).toEqual({ n: 3 });
    expect(await read(tool, "remote add --n 9", options)).toEqual({ n: 9, m: 5 });
  });

  test("a key that no command has is a warning", async () => {
    const { status, err } = await run(tool, "up", { sources: [{ name: "file", input: { m: 1, db: { prot: 1 } } }] });
    expect([status, err.match(/^warning.*/gm)]).toEqual([0, [expect.stringContaining("`prot`")]]);
  });

  test("a mistake names its section, and only the command's own counts", async () => {
    const sources = [{ name: "app.yaml", input: { up: { n: 300 }, build: null } }];
    expect((await run(tool, "up", { sources })).err).toContain("--> app.yaml:up.n");
    expect(await read(tool, "build", { sources })).toEqual({ n: 0 });
  });

  test("broken syntax is reported once, and another command's secret stays hidden", async () => {
    for (const input of [
      '{"build": {"token": "hunter2"}, "up": {"n": 300}}',
      '{"build": {"token": "hunter2"} "up": {}}',
    ]) {
      const { err } = await run(tool, "up", { sources: [{ name: "app.json", input, syntax: json }] });
      expect(err.match(/^error|hunter2/gm)).toEqual(["error"]);
    }
  });
});

describe("asking", () => {
  const Order = s.struct({
    name: s.string().positional(),
    size: s.u8().describe("in litres"),
    kind: s.enum(["tea", "soup"]),
    pin: s.u16().secret(),
    extras: s.list(s.string()),
    note: s.string().optional(),
  });

  async function asked(line, answers) {
    const questions = [];
    const ask = async (question) => questions.push(question) && answers.shift();
    return { ...(await run(echo(Order), line, { ask })), questions };
  }

  test("it is for what no source gave, and again after a bad answer", async () => {
    const { out, questions } = await asked("ada", ["many", "", "3", "tea", "hunter2", "7", "a, b"]);
    expect(JSON.parse(out)).toEqual({ name: "ada", size: 3, kind: "tea", pin: 7, extras: ["a", "b"] });
    expect(questions).toMatchSnapshot();
  });

  test("a list's items may be given apart", async () => {
    const { out } = await asked("--size 1 --kind tea --pin 1", ["--help", ["a", "b"]]);
    expect(JSON.parse(out)).toMatchObject({ name: "--help", extras: ["a", "b"] });
  });

  test("nobody is asked while the line has another mistake, or wants help", async () => {
    expect(await asked("--size x", ["a"])).toMatchObject({ status: 2, questions: [] });
    expect(await asked("--help", ["a"])).toMatchObject({ status: 0, questions: [] });
  });

  test.each([[[undefined]], [["x", Symbol("cancel")]], [["", "", "", "3"]]])(
    "giving up reports what is missing (%#)",
    async (answers) => {
      const { status, err, questions } = await asked("ada", [...answers]);
      expect([status, questions.length]).toEqual([2, Math.min(answers.length, 3)]);
      expect(err).toContain("missing option `--size`");
    },
  );
});

test("a handler's stdout is printed without an exit code", async () => {
  expect(await run(defineCommand({ run: () => ({ stdout: "hi" }) }), "")).toEqual({ status: 0, out: "hi", err: "" });
});
