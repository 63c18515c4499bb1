import { applyFixes, decode, edit, encode, fromPairs, fromValue, json, python, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { summary, using } from "../codec/support.js";

const inJson = (schema, options) => using(schema, { syntax: json, ...options });
const one = (a) => s.struct({ a });
const Any = s.standard(z.any());
const Move = s.variants({ stop: null, go: s.struct({ speed: s.u8() }), via: s.list(s.u8()), cap: s.u8() });

describe("the grammar", () => {
  test("reads what JSON.parse reads, and prints what it reads", () => {
    const law = fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.constantFrom(0, 2, "\t"), (drawn, indent) => {
      const text = JSON.stringify(drawn, null, indent);
      const value = JSON.parse(text);
      expect(decode(Any, text, { syntax: json })).toEqual({ ok: true, value, diagnostics: [] });
      expect(fromValue(Any, value)).toEqual({ ok: true, value, diagnostics: [] });
      expect(JSON.parse(encode(Any, value, { syntax: json, width: 20 }))).toEqual(value);
    });
    fc.assert(law, { seed: 1, numRuns: 500 });
  });

  test("takes comments, trailing commas and a byte-order mark, and keeps the comments in print", () => {
    const source = '\ufeff// top\r\n{"a": /* two */ [1, 2,], // end\r\n}';
    inJson(one(s.list(s.u8()))).reads(source, { a: [1, 2] });
    expect(json.print(json.parse(source).value, { source })).toBe('// top\n{\n  /* two */\n  "a": [1, 2] // end\n}');
  });

  test.each([
    ['{"a": 01}', "syntax a «01»"],
    ['{"a": True}', "syntax a «True»"],
    ['{"a": NaN}', "syntax a «NaN»"],
    ['{"a": 1} x', "syntax «x»"],
    ['{"a": 1', "syntax «{»"],
    ["", "syntax «»"],
  ])("%s is one mistake", (text, mistake) => inJson(one(s.float())).refuses(text, mistake));

  test.each([
    ["{a: 'x'}", '{"a": "x"}'],
    [`{'a': 'say "x"'}`, '{"a": "say \\"x\\""}'],
    ['{"a": 5}', '{"a": "5"}'],
    ['{"a": "x", "n": "5"}', '{"a": "x", "n": 5}'],
    ['{"a": "x" "n": 5}', '{"a": "x", "n": 5}'],
  ])("%s is fixed", (text, fixed) => {
    const { diagnostics } = decode(s.struct({ a: s.string(), n: s.u8().optional() }), text, { syntax: json });
    expect(applyFixes(text, diagnostics)).toBe(fixed);
  });

  test("many single quotes are fixed one by one, and no text moves", () => {
    const text = `{"a": {'from': 'Seattle', 'to': 'Boston', 'by': 'American Airlines'}, "b": 'book'}`;
    expect(applyFixes(text, decode(Any, text, { syntax: json }).diagnostics)).toBe(text.replaceAll("'", '"'));
  });

  test("a file is edited in place", () => {
    const Config = s.struct({ port: s.u16(), tags: s.list(s.string()), move: Move.optional() });
    const text = '{\n  // public\n  "port": 80,\n  "tags": ["a"],\n}\n';
    const changed = (path, value) => edit(Config, text, path, value, { syntax: json }).value;
    expect(changed(["port"], 81)).toBe(text.replace("80", "81"));
    expect(changed(["tags", 1], "b")).toBe(text.replace('"a"', '"a", "b"'));
    expect(changed(["move"], { tag: "cap", value: 1 })).toBe(text.replace("\n}", '\n  "move": {"cap": 1},\n}'));
  });
});

describe("a value's type counts", () => {
  /** Each field, with JSON and the value that it has there. */
  const READ = [
    [s.union([s.int(), s.string()]), '"007"', "007"],
    [s.union([s.string(), s.int()]), "7", 7],
    [s.union([s.string(), s.int()]), "7.0", 7],
    [s.union([s.list(s.string()), s.bool(), s.string()]), '"true"', "true"],
    [s.union([s.u64(), s.string()]), '"7"', "7"],
    [s.u64(), '"18446744073709551615"', 2n ** 64n - 1n],
    [s.enum(["1", "2"]), "2", "2"],
    [s.int(), "1e2", 100],
    [s.int(), "-1.50e1", -15],
    [s.count(), "2.0", 2],
    [s.size(), "1e3", 1000],
    [s.duration(), '"2s"', 2000],
    [s.string().nullable(), "null", null],
    [s.string().nullable(), '"null"', "null"],
    [s.string().default("x"), "null", "x"],
    [s.flag(), "null", false],
    [one(s.struct({ n: s.u8().default(1) })), '{"a": null}', { a: { n: 1 } }],
    [s.u8().quoted().via({ decode: String, encode: Number }), '"5"', "5"],
    [s.list(s.u8()).repeated(), "[1,200]", [1, 200]],
    [s.list(s.u8()).split(","), '"1,2"', [1, 2]],
    [s.tuple([s.u8(), s.string()]).named("at"), '[1, "x"]', [1, "x"]],
    [s.entries(s.u16(), s.bool()), '{"404": true}', [[404, true]]],
    [s.bytes(), '"é"', new Uint8Array([195, 169])],
    [Any, '{"p": 1.50, "q": "1", "r": [], "s": {"0": null}}', { p: 1.5, q: "1", r: [], s: { 0: null } }],
    [Any, "-0", -0],
    [s.standard(z.number()), "183692249347341900", 183692249347341900],
    [s.standard(z.object({ n: z.number().optional() })), '{"n": null}', {}],
    [s.standard(z.date()), '"2025-04-03T00:00:00Z"', new Date("2025-04-03")],
    [s.list(Move), '["stop", {"stop": null}, {"stop": {}}]', [{ tag: "stop" }, { tag: "stop" }, { tag: "stop" }]],
    [Move, '{"via": [1]}', { tag: "via", value: [1] }],
  ];

  test.each(READ)("%#", (field, text, a) => {
    inJson(one(field)).reads(`{"a": ${text}}`, { a });
    expect(decode(field, text, { syntax: json }).value).toEqual(a);
    expect(fromValue(one(field), { a: JSON.parse(text) })).toEqual({ ok: true, value: { a }, diagnostics: [] });
  });

  test.each([
    [s.string(), "null"],
    [s.string(), "1.0"],
    [s.int(), '"5"'],
    [s.int(), "2.5"],
    [s.int(), "1e999"],
    [s.int().optional(), '""'],
    [s.url().optional(), '""'],
    [s.bool(), "1"],
    [s.bool(), '"true"'],
    [s.u8(), "[5]"],
    [s.list(s.string()), '"x"'],
    [s.list(s.string()), "{}"],
    [s.list(s.string()).nullable(), "[null]"],
    [s.record(s.string()), '"k=v"'],
    [s.struct({ n: s.u8().positional() }), "[1]"],
    [s.struct({}).optional(), "[]"],
    [s.variants({ null: null }), "null"],
    [Move, '["stop"]'],
    [s.standard(z.number()), '"5"'],
    [s.standard(z.array(z.number())), "5"],
    [s.standard(z.object({})), "[]"],
  ])("a value of another type is one error: %#", (field, text) => {
    const results = [decode(one(field), `{"a": ${text}}`, { syntax: json }), decode(field, text, { syntax: json })];
    for (const { ok, diagnostics } of results)
      expect([ok, diagnostics.map(({ code }) => code)]).toEqual([false, ["invalid-value"]]);
  });

  test("the values of a repeated key do not add up", () => {
    const text = '{"a": [1], "a": [2]}';
    inJson(one(s.list(s.u8()))).refuses(text, 'duplicate-field a «"a"»');
    inJson(one(s.list(s.u8())), { duplicate: "last" }).reads(text, { a: [2] });
    const result = decode(Any, text, { syntax: json });
    expect([result.value, summary(text, result)]).toEqual([{ a: [2] }, ['warning duplicate-field a «"a"»']]);
  });

  test("what is printed has no names, and no key twice", () => {
    const Go = s.struct({ to: s.string().positional(), tags: s.list(s.string()).repeated(), move: Move }).named("GO");
    const value = { to: "x", tags: ["a", "b"], move: { tag: "go", value: { speed: 1 } } };
    expect(inJson(Go).prints(value)).toBe('{"to": "x", "tags": ["a", "b"], "move": {"go": {"speed": 1}}}');
    expect(inJson(Move).prints({ tag: "stop" })).toBe('{"stop": {}}');
  });
});

describe("JSON in the command syntax", () => {
  test.each([
    [s.string().optional(), "null", "null"],
    [s.list(s.string()), "null", ["null"]],
    [s.union([s.int(), s.string()]), '"007"', 7],
    [Any, '{"p": 1.50}', { p: "1.50" }],
  ])("keeps its value, with a warning: %#", (field, text, a) => {
    const { value, diagnostics } = decode(one(field), `{"a": ${text}}`);
    expect([value, diagnostics.map(({ help }) => help)]).toEqual([{ a }, ["read JSON with the `json` syntax"]]);
    expect(decode(one(field), `GO(a: ${text})`)).toEqual({ ok: true, value, diagnostics: [] });
  });

  test("may spell a whole number with a point, which a command may not", () => {
    using(one(s.int())).reads('{"a": 3.0}', { a: 3 });
    using(one(s.int())).reads('{"a": 1e2}', { a: 100 });
    expect(decode(one(s.int()), "GO(a: 1.000)").ok).toBe(false);
  });
});

describe("fromValue", () => {
  const mistakes = (...args) => fromValue(...args).diagnostics.map(({ code, path }) => `${code} ${path.join(".")}`);

  test("gives every mistake a path and no place", () => {
    const Config = s.struct({ db: s.struct({ port: s.u16(), host: s.string(), user: s.string() }) });
    const value = { db: { port: 70_000, host: null, usre: "x" } };
    expect(mistakes(Config, value)).toEqual(["out-of-range db.port", "invalid-value db.host", "unknown-field db.usre"]);
    for (const found of fromValue(Config, value).diagnostics)
      expect([found.start, found.end, found.fix, found.guess]).toEqual([0, 0, undefined, undefined]);
  });

  test("takes what YAML and TOML parsers give", () => {
    const at = new Date(0);
    const Row = s.struct({ at: s.date(), n: s.u64(), raw: s.bytes(), map: s.record(s.u8()), set: s.list(s.u8()) });
    const given = { at, n: 2n ** 60n, raw: new Uint8Array([255]), map: new Map([[1, 2]]), set: new Set([3]) };
    expect(fromValue(Row, { ...given, gone: undefined }).value).toEqual({ ...given, map: { 1: 2 }, set: [3] });
    expect(fromValue(Any, [at, 1n, Number.NaN]).value).toEqual([at, 1n, Number.NaN]);
  });

  test("refuses what is no data, and a number that may have been rounded", () => {
    for (const a of [() => 1, Symbol(), Number.NaN, Number.POSITIVE_INFINITY, new Date(Number.NaN)])
      expect(mistakes(one(s.float()), { a })).toEqual(["invalid-value a"]);
    expect(mistakes(one(s.u64()), { a: 2 ** 60 })).toEqual(["out-of-range a"]);
  });

  test("takes no object for empty that keeps what it holds out of sight", () => {
    const Config = s.struct({ port: s.u16().default(80) });
    for (const hidden of [Promise.resolve({ port: 1 }), new Error("down"), /port/, new ArrayBuffer(1)])
      expect([mistakes(Config, hidden), mistakes(one(Config), { a: hidden })]).toEqual([
        ["invalid-value "],
        ["invalid-value a"],
      ]);
    expect(() => fromPairs(Config, Promise.resolve({ port: "1" }))).toThrow("not a promise");
  });

  test("calls `toJSON` only where it is a method", () => {
    expect(fromValue(Any, [{ toJSON: "x" }, { toJSON: () => ({ a: 1 }) }]).value).toEqual([{ toJSON: "x" }, { a: 1 }]);
  });

  test("keeps to the limits", () => {
    const ring = { a: [] };
    ring.a.push(ring);
    expect(mistakes(Any, ring)).toEqual(["limit a.0"]);
    const nested = (depth, make) => Array.from({ length: depth }).reduce(make, 0);
    const deep = nested(100_000, (inner) => [inner]);
    expect(fromValue(Any, deep).diagnostics).toMatchObject([{ code: "limit" }]);
    expect(fromValue(Any, deep, { limits: { maxDepth: 1e9 } }).diagnostics).toMatchObject([{ code: "limit" }]);
    const doubled = nested(60, (inner) => [inner, inner]);
    expect(fromValue(Any, doubled, { limits: { maxItems: 1000 } }).diagnostics).toMatchObject([{ code: "limit" }]);
    expect(mistakes(Any, ["long"], { limits: { maxLength: 3 } })).toEqual(["limit "]);
  });

  test("shows no secret", () => {
    const Login = s.struct({ pin: s.u8().secret(), key: s.string().secret() });
    const { diagnostics } = fromValue(Login, { pin: "hunter2", key: 918273, kye: "swordfish" });
    expect(diagnostics).toHaveLength(3);
    expect(JSON.stringify(diagnostics)).not.toMatch(/hunter2|918273|swordfish/);
  });
});

describe("a null that nothing asks for", () => {
  const Open = s.struct({ n: s.int().optional() });
  const outcome = (schema, text, syntax = json) => {
    const { ok, value, diagnostics } = decode(schema, text, { syntax });
    return ok ? value : diagnostics.map(({ code, path, start, end }) => [code, ...path, text.slice(start, end)]);
  };

  test("does not take a key out of a record, unless the value is optional", () => {
    expect(outcome(s.record(Open), '{"a": null, "b": {}}')).toEqual([["invalid-value", "a", "null"]]);
    expect(outcome(s.record(Open.optional()), '{"a": null, "b": {}}')).toEqual({ b: {} });
  });

  test.each([z.coerce.number(), z.coerce.string(), z.coerce.number().transform((n) => n + 1)])(
    "is not coerced: %#",
    (a) => {
      expect(outcome(one(s.standard(a)), '{"a": null}')).toEqual([["invalid-value", "a", "null"]]);
      expect(outcome(s.standard(z.object({ a })), "f(a=None)", python)).toEqual([["invalid-value", "a", "None"]]);
      expect(outcome(s.standard(z.array(a)), "[null]")).toEqual([["invalid-value", 0, "null"]]);
      expect(outcome(one(s.standard(z.array(a))), "f(a=None)", python)).toEqual([["invalid-value", "a", "None"]]);
      expect(outcome(s.standard(z.object({ a: a.nullable() })), '{"a": null}')).toEqual({ a: null });
      expect(outcome(s.standard(z.object({ a: a.optional() })), '{"a": null}')).toEqual({});
    },
  );

  test.each([z.number().catch(0), z.preprocess((given) => given ?? 0, z.coerce.number())])(
    "is left to a schema that provides for it: %#",
    (a) => expect(outcome(s.standard(z.object({ a })), '{"a": null}')).toEqual({ a: 0 }),
  );
});
