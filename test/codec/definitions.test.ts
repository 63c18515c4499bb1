import Ajv from "ajv";
import { decode, defaultMessages, python, s, toAst } from "argotkit";
import { describe, expect, test } from "vitest";
import { using } from "./support.js";

test("a scalar's own wording is in the catalogue, and can be replaced", () => {
  const messages = { aDuration: "une durée", writeSize: "écrivez `5kB`" };
  expect(Object.keys(defaultMessages)).toEqual(expect.arrayContaining(Object.keys(messages)));
  const [wait, most] = decode(s.struct({ wait: s.duration(), most: s.size() }), "C(wait:x, most:x)", {
    messages,
  }).diagnostics;
  expect([wait.message, most.help]).toEqual(["expected une durée, found `x`", "écrivez `5kB`"]);
});

test.each([
  [
    s.date(),
    ["2024-02-29", "2000-02-29T23:59:59.5+01:00"],
    ["2025-02-29", "1900-02-29", "2025-04-31", "2025-01-01T10:00"],
  ],
  [s.duration(), ["90s", "1h30m", "1.5d"], ["", "30", "5s1h"]],
  [s.size(), [0, "1.5GiB", "512 kB"], [-1, "512m", "8Mb"]],
  [
    s.url(),
    ["https://example.org/a?b", "postgres://app:pw@db:5432/shop"],
    ["localhost:3000", "https://a b", "https://a:99999"],
  ],
  [s.u64().min(2), [2], [1, 2 ** 64]],
])("what a scalar's JSON Schema accepts, it reads: %#", (schema, valid, invalid) => {
  const accepts = new Ajv().compile(schema.codec.jsonSchema(schema.meta));
  const reads = (json) => decode(s.struct({ k: schema }), `C(k:${JSON.stringify(json)})`).ok;
  expect(valid.filter((json) => !accepts(json) || !reads(json))).toEqual([]);
  expect(invalid.filter((json) => accepts(json))).toEqual([]);
});

describe("a syntax with a word for nothing", () => {
  const call = (k) => using(s.struct({ k }).named("f"), { syntax: python });

  test("it is null, or absent, or a mistake", () => {
    call(s.list(s.int().nullable())).reads("f(k=[None])", { k: [null] });
    call(s.string().optional()).reads("f(k=None)", {});
    call(s.string().nullable().optional()).reads("f(k=None)", { k: null });
    for (const k of [s.string(), s.int().default(1), s.list(s.int().nullable()), s.list(s.string()).split(",")]) {
      call(k).refuses("f(k=None)", "invalid-value k «None»");
    }
  });

  test("text that equals it is printed in quotes", () =>
    expect(call(s.enum(["None"])).prints({ k: "None" })).toBe("f(k='None')"));
});

test("the regular tree has one form for each shape", () => {
  const Step = s.variants({ stop: null, go: s.struct({ to: s.struct({ x: s.int() }), at: s.tuple([s.int()]) }) });
  const root = toAst(s.list(Step), [{ tag: "stop" }, { tag: "go", value: { to: { x: 1 }, at: [2] } }], {
    syntax: python,
  });
  const outline = ({ name = "", bracket = "", entries }) =>
    entries
      ? `${name}${bracket}${entries.map(({ key, value }) => (key ? `${key.text}=` : "") + outline(value)).join(" ")}`
      : "_";
  expect(outline(root)).toBe("[stop go(to={x=_ at=(_");
});

test.each([[[]], [";"]])("the end words of a variadic list cannot be %j", (endsWith) => {
  expect(() => s.list(s.string()).variadic({ endsWith })).toThrow("an array of at least one word");
});

test("a default is held to its scalar and its checks, unless a modifier gives that value", () => {
  expect(() => s.u8().default(300)).toThrow("invalid default: expected 0 to 255, found `300`");
  expect(() => s.u8().default("1")).toThrow("invalid default: expected an integer, found the string `1`");
  expect(() => s.u8().min(2).default(1)).toThrow("invalid default: must be at least 2");
  const Given = s.struct({ a: s.u8().min(2).nullable().default(null), b: s.u8().alone("auto").default("auto") });
  expect(decode(Given, "C()").value).toEqual({ a: null, b: "auto" });
});
