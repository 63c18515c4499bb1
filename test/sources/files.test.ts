// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references to variables are tested
import { gzipSync } from "node:zlib";
import { argv, formatDiagnostics, fromSources, json, lines, s } from "argotkit";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";

const Settings = s.struct({
  db: s.struct({ host: s.string().default("local"), port: s.u16().default(1) }),
  tags: s.list(s.string()).default(["a"]),
  token: s.string().secret().optional(),
});
const DEFAULTS = { db: { host: "local", port: 1 }, tags: ["a"] };

function read(schema, ...sources) {
  const { value, diagnostics } = fromSources(schema, sources);
  expect(diagnostics).toEqual([]);
  return value;
}
const report = (schema, ...sources) => formatDiagnostics(sources, fromSources(schema, sources).diagnostics);

describe("files of settings", () => {
  test("JSON, YAML and TOML give their parts of one value", () => {
    const value = read(
      Settings,
      { name: "app.json", input: '{"$schema": "app.schema.json", "db": {"port": 5433}, "token": null}', syntax: json },
      { name: "app.yaml", input: parseYaml("db:\n  host: h\n  port: 1\n") },
      { name: "app.toml", input: parseToml('"$schema" = "x"\ntags = []') },
    );
    expect(value).toEqual({ db: { host: "h", port: 5433 }, tags: [] });
  });

  test.each([
    [{ input: "", syntax: json }],
    [{ input: "\ufeff// nothing yet\n/* nor here */", syntax: json }],
    [{ input: new Uint8Array(), syntax: json }],
    [{ input: parseYaml("# nothing yet") }],
    [{ input: parseYaml("db:\ntags:") }],
    [{ input: parseToml("") }],
  ])("an empty one gives nothing (%#)", (source) => {
    expect(read(Settings, { name: "file", ...source })).toEqual(DEFAULTS);
  });

  test("a parsed value's type counts, and its mistakes have a path", () => {
    expect(report(Settings, { name: "app.yaml", input: parseYaml("db: { host: 1.10, prot: 2 }") })).toMatchSnapshot();
    expect(report(Settings, { name: "app.yaml", input: parseYaml("7") })).toContain("expected named fields");
    expect(report(Settings, { name: "app.yaml", input: parseYaml("- db: 1") })).toContain("found a list");
  });

  test("a reference, or a variable, in JSON is text that may stand for a number", () => {
    const variables = { name: "env", input: { P: "80" }, env: true };
    const file = { name: "file", input: '{"db": {"port": "${P}"}}', syntax: json, expand: true };
    expect(read(Settings, variables, file).db.port).toBe(80);
    expect(read(Settings, { name: "file", input: '{"DB_PORT": "80"}', syntax: json, env: true }).db.port).toBe(80);
  });

  test("in an object with nothing nested, text stands for any type, as in pairs", () => {
    const Flags = s.struct({
      port: s.u16(),
      name: s.string(),
      loud: s.flag(),
      ids: s.list(s.u8()),
      cap: s.u8().optional(),
    });
    const input = { port: "80", name: "007", loud: true, ids: [1], cap: "" };
    expect(read(Flags, { name: "options", input })).toEqual({ port: 80, name: "007", loud: true, ids: [1] });
  });

  test("but the items of a list keep their types", () => {
    const Versions = s.struct({ of: s.list(s.union([s.float(), s.string()])) });
    expect(read(Versions, { name: "ci.yaml", input: parseYaml('of: [0.8, "0.10"]') })).toEqual({ of: [0.8, "0.10"] });
  });

  test.each([
    [{ input: '{"token": "hunter2", "db": {"port": "x"}}', syntax: json }],
    [{ input: Buffer.from("token=hunter2\xe9", "latin1"), syntax: lines }],
    [{ input: { token: ["hunter2"], tokne: "hunter2", db: {} } }],
  ])("a secret stays hidden (%#)", (source) => {
    expect(report(Settings, { name: "file", ...source })).toMatch(/^error(?!.*hunter2)/s);
  });
});

describe("bytes", () => {
  const One = s.struct({ a: s.string() });
  const file = (input, more) => ({ name: ".env", input, syntax: lines, env: true, ...more });
  const windows = Buffer.from("A=caf\xe9\x80\n", "latin1");

  test.each([
    [Buffer.from("\ufeffA=café€")],
    [Buffer.from("\ufeffA=café€\r\n", "utf16le")],
    [Buffer.from("\ufeffA=café€", "utf16le").swap16()],
    [windows, { encoding: "windows-1252" }],
  ])("are read by their mark, or the encoding that is named (%#)", (bytes, more) => {
    expect(read(One, file(bytes, more))).toEqual({ a: "café€" });
  });

  test("that are not valid are reported at their place", () => {
    expect(report(One, file(windows))).toMatchSnapshot();
  });

  test.each([
    [Buffer.from("A=1", "utf16le"), "UTF-16"],
    [gzipSync("A=1"), "compressed"],
  ])("that are no such text are one mistake (%#)", (bytes, word) => {
    expect(fromSources(One, [file(bytes)]).diagnostics).toMatchObject([
      { code: "encoding", message: expect.stringContaining(word) },
    ]);
  });

  test("need a syntax, and an encoding that exists", () => {
    expect(() => fromSources(One, [{ name: "a", input: windows }])).toThrow("needs a syntax");
    expect(() => fromSources(One, [file(windows, { encoding: "klingon" })])).toThrow("klingon");
  });
});

test("a list of operands leaves the last word to the operand after it", () => {
  const Copy = s.struct({ from: s.list(s.string()).positional(), to: s.string().positional() });
  const flags = (...input) => ({ name: "flags", input, syntax: argv });
  const file = { name: "file", input: { from: "x", to: "y" } };
  expect(read(Copy, flags("a", "b", "c"), file)).toEqual({ from: ["a", "b"], to: "c" });
  expect(read(Copy, flags("a"), file)).toEqual({ from: ["a"], to: "y" });
  expect(read(Copy, flags(), file)).toEqual({ from: ["x"], to: "y" });
});
