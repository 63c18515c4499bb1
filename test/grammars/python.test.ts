import { spawnSync } from "node:child_process";
import { decode, encode, python, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const syntax = python;
const get = (fields) => s.struct(fields).named("get");
const read = (schema, text) => {
  const result = decode(get({ a: schema }), `get(a=${text})`, { syntax });
  return result.ok ? result.value.a : result.diagnostics.map(({ code }) => code);
};

test("a call is read and printed", () => {
  const Get = get({
    city: s.string(),
    tags: s.list(s.string()),
    exact: s.bool(),
    at: s.record(s.float()),
    one: s.tuple([s.u8()]),
  });
  const value = { city: "Oslo", tags: ["a"], exact: true, at: { lat: -1.5 }, one: [1] };
  const text = `get(city="Oslo", # where\n tags=("a",), exact=True, at={'lat': -1.5}, one=[1],)`;
  expect(decode(Get, text, { syntax })).toEqual({ ok: true, value, diagnostics: [] });
  expect(encode(Get, value, { syntax })).toBe("get(city='Oslo', tags=['a'], exact=True, at={'lat': -1.5}, one=(1,))");
});

test.each([
  [s.string(), String.raw`r'\d\''`, String.raw`\d\'`],
  [s.string(), "'''it's\nhere'''", "it's\nhere"],
  [s.string(), String.raw`'\033\xe9' "z" u'\q'`, "\x1béz\\q"],
  [s.string(), String.raw`'\N{DASH}'`, ["syntax"]],
  [s.string(), "f'{x}'", ["syntax"]],
  [s.string(), "('a')", "a"],
  [s.string(), "None", ["invalid-value"]],
  [s.string().nullable(), "None", null],
  [s.string().nullable(), "'None'", "None"],
  [s.bytes(), String.raw`b'\xff' rb'\n'`, Uint8Array.of(255, 92, 110)],
  [s.list(s.int()), "{1, 0x1F, 1_000}", [1, 31, 1000]],
  [s.float(), "-.5e-1", -0.05],
  [s.int(), "1 + 2", ["syntax"]],
])("%#: $1", (schema, text, expected) => expect(read(schema, text)).toEqual(expected));

test("a list of calls is a list of variants", () => {
  const Calls = s.list(s.variants({ add: s.struct({ n: s.int() }), "math.stop": null }));
  const [text, value] = ["[add(n=1), math.stop()]", [{ tag: "add", value: { n: 1 } }, { tag: "math.stop" }]];
  expect(decode(Calls, text, { syntax }).value).toEqual(value);
  expect(encode(Calls, value, { syntax })).toBe(text);
});

test("every mistake is reported", () => {
  const { diagnostics } = decode(get({ city: s.string(), days: s.u8() }), "get(city='Oslo' days=x)", { syntax });
  expect(diagnostics.map(({ code }) => code)).toEqual(["syntax", "invalid-value"]);
});

test("a bare name may be a variable, so it is text only with a warning", () => {
  const warned = (schema, text) => decode(schema, text, { syntax }).diagnostics.map(({ severity }) => severity);
  expect(["home", "True", "'home'"].map((text) => warned(get({ a: s.string() }), `get(a=${text})`))).toEqual([
    ["warning"],
    ["warning"],
    [],
  ]);
  expect(warned(s.entries(s.string(), s.enum(["home"])), "get(a=home)")).toEqual([]);
});

test("a reserved word is read as a key, and never printed as one", () => {
  const Mail = get({ from: s.string() });
  expect(decode(Mail, "get(from='a')", { syntax }).value).toEqual({ from: "a" });
  expect(() => encode(Mail, { from: "a" }, { syntax })).toThrow(/reserved word/);
});

/** Runs Python on JSON. Each call comes back as its name with its keywords, and as Python itself spells it. */
function askPython(calls) {
  const program = `
import ast, json, sys, warnings
warnings.simplefilter("ignore")
def read(text):
    call = ast.parse(text, mode="eval").body
    keywords = {each.arg: ast.literal_eval(each.value) for each in call.keywords}
    return {"name": call.func.id, "keywords": keywords, "unparsed": ast.unparse(call)}
json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)`;
  const { stdout, stderr } = spawnSync("python3", ["-X", "utf8", "-c", program], {
    input: JSON.stringify(calls),
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe.skipIf(spawnSync("python3", ["--version"]).error && !process.env.CI)("beside Python's own `ast`", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary", maxLength: 6 }),
    fc.string({ unit: fc.constantFrom(..."a'\"\\\n\r\0 #{\u2028"), maxLength: 6 }),
  );
  const number = fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((each) => each + 0);
  const row = fc.record({ text, on: fc.boolean(), or: fc.option(text) }, { noNullPrototype: true });
  const Row = s.struct({ text: s.string(), on: s.bool(), or: s.string().nullable() });
  const Call = get({
    a: s.string(),
    n: s.float(),
    rows: s.list(Row),
    by: s.record(s.list(s.int())),
    pair: s.tuple([s.int(), s.string()]),
  });

  test("Python reads what we print, and we read what Python prints", () => {
    const by = fc.dictionary(text, fc.array(fc.integer(), { maxLength: 2 }), { maxKeys: 2, noNullPrototype: true });
    const call = fc.record(
      { a: text, n: number, rows: fc.array(row, { maxLength: 2 }), by, pair: fc.tuple(fc.integer(), text) },
      { noNullPrototype: true },
    );
    const values = fc.sample(call, { seed: 3, numRuns: 400 });
    const answers = askPython(
      values.map((value, at) => encode(Call, value, { syntax, width: at % 2 ? 30 : undefined })),
    );
    expect(answers.map(({ keywords }) => keywords)).toEqual(values);
    expect(answers.map(({ unparsed }) => decode(Call, unparsed, { syntax }).value)).toEqual(values);
  });

  test("both read literals in any spelling alike", () => {
    const escapes = String.raw`\n \t \a \0 \101 \x41 \u00e9 \U0001F600 \\ \' \" \d \8`.split(" ");
    const body = fc.string({ unit: fc.constantFrom("a", "é", "#", " ", "\\\n", ...escapes), maxLength: 4 });
    const literal = fc
      .tuple(fc.constantFrom("", "", "r", "R", "u"), fc.constantFrom("'", '"', "'''", '"""'), body)
      .map(([prefix, mark, inside]) => prefix + mark + inside + mark);
    const string = fc
      .tuple(fc.array(literal, { minLength: 1, maxLength: 3 }), fc.constantFrom(" ", "\n", " # c\n"))
      .map(([all, gap]) => all.join(gap));
    const numeral = fc.constantFrom(
      ..."0 -7 +7 1_000 0xFF 0X_f 0o17 0b101 1. .5 1.e2 1e-3 1_0.0_1 1E+2 -0x10 (3)".split(" "),
    );
    const items = fc
      .tuple(fc.array(string, { minLength: 1, maxLength: 2 }), fc.constantFrom("[]", "()"))
      .map(([all, [open, close]]) => `${open}${all.join(", ")},${close}`);
    const texts = fc
      .sample(fc.tuple(string, numeral, items), { seed: 4, numRuns: 600 })
      .map(([a, n, all]) => `get(a = ${a}, n=${n},\n all=${all})`);
    const Spelt = get({ a: s.string(), n: s.float(), all: s.list(s.string()) });
    expect(texts.map((each) => decode(Spelt, each, { syntax }).value)).toEqual(
      askPython(texts).map(({ keywords }) => keywords),
    );
  });
});

describe("a call where data is wanted", () => {
  const Point = s.struct({ x: s.int() });
  const warnings = (schema, text) => decode(get({ a: schema }), `get(a=${text})`, { syntax }).diagnostics;

  test.each([
    [Point, "negate(x=1)"],
    [s.record(s.int()), "lookup(x=1)"],
    [s.tuple([s.int(), s.int()]), "divmod(7, 2)"],
  ])("is not run, and warns: %#", (schema, text) => {
    expect(warnings(schema, text)).toMatchObject([{ severity: "warning", start: 6, end: 12, path: ["a"] }]);
  });

  test.each([
    [Point, "Point(x=1)"],
    [Point, "geometry.Point(x=1)"],
    [Point.named("point"), "point(x=1)"],
    [s.record(s.int()), "dict(x=1)"],
    [s.variants({ move: Point }), "move(x=1)"],
  ])("is plain for a class, or a name of the schema's: %#", (schema, text) => {
    expect(warnings(schema.check(Boolean, "is read by the tree"), text)).toEqual([]);
  });
});

test("a positional list takes several values, as `*args` does", () => {
  const Join = s.struct({ mark: s.string().positional(), parts: s.list(s.int()).positional() });
  expect(decode(Join, "join('-', 1, 2, 3)", { syntax: python })).toMatchObject({
    ok: true,
    value: { parts: [1, 2, 3] },
  });
});
