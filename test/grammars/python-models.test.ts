import { decode, encode, python, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { summary, using } from "../codec/support.js";

const one = (a) => s.struct({ a }).named("f");
const inPython = (schema, options) => using(schema, { syntax: python, ...options });
const Any = s.standard(z.any());
const Calls = s.list(s.variants({ dial: s.struct({ line: s.u8() }), hang_up: null }));

describe("a lone call", () => {
  test("is a list of that call", () => {
    for (const syntax of [python, undefined]) {
      using(Calls, { syntax }).reads("hang_up()", [{ tag: "hang_up" }]);
      using(Calls, { syntax }).reads("dial(line=1)", [{ tag: "dial", value: { line: 1 } }]);
    }
    inPython(s.list(s.struct({}).named("stop"))).reads("stop()", [{}]);
  });

  test("is never no calls", () => {
    for (const syntax of [python, undefined]) {
      using(Calls, { syntax }).refuses("wipe_disk()", "unknown-command 0 «wipe_disk»");
      using(Calls, { syntax }).refuses("Done", "unknown-command 0 «Done»");
    }
    inPython(Calls).refuses("wipe(hang_up())", "unknown-command 0 «wipe»");
    using(Calls).reads("RUN(hang_up)", [{ tag: "hang_up" }]);
  });
});

test.each(["find-book", "books.find-2", "mcp:books:find", "v1.2"])("%s is read as a name, and never printed", (tag) => {
  const Tools = s.list(s.variants({ [tag]: s.struct({ "api-key": s.u8(), "page.size": s.u8() }) }));
  const value = [{ tag, value: { "api-key": 1, "page.size": 2 } }];
  const call = `${tag}(api-key=1, page.size=2)`;
  for (const text of [call, `[${call}]`])
    expect(inPython(Tools).decode(text)).toEqual({ ok: true, value, diagnostics: [] });
  expect(() => encode(Tools, value, { syntax: python })).toThrow("Python has no such name");
});

test.each([
  [s.u16(), "25.0", 25],
  [s.u16(), "1e2", 100],
  [s.float(), "010.5", 10.5],
  [s.list(s.int()), "[00, 0o17, 0b_1]", [0, 15, 1]],
  [s.list(s.int()), "set()", []],
  [s.list(s.string()), "'[a] b'", ["[a] b"]],
  [s.string(), "'x' \\\n 'y'", "xy"],
  [s.list(s.u8()), "\\\r\n [1, \\\n 2]", [1, 2]],
  [s.union([s.int(), s.string()]), "'007'", "007"],
  [s.union([s.string(), s.int()]), "7", 7],
  [s.union([s.int(), s.bool()]), "'7'", 7],
  [s.record(s.record(s.u8())), "{k:dict(x=1)}", { k: { x: 1 } }],
  [Any, "{'p': 1.50, 'q': []}", { p: 1.5, q: [] }],
  [Any, "[(), set(), {}, dict(), Point(x=1), .5, -.5]", [[], [], {}, {}, { x: 1 }, 0.5, -0.5]],
  [s.union([s.string(), s.float()]), ".5", 0.5],
  [s.standard(z.enum(["si"])), "si", "si"],
])("a value is read: %#", (field, text, a) => inPython(one(field)).reads(`f(a=${text})`, { a }));

test.each([
  [s.int(), "a=010", 10, "a «010»"],
  [s.string(), "a=0xg", "0xg", "a «0xg»"],
  [s.int(), "a=7u8", 7, "a «7u8»"],
  [Any, "a=[010]", [10], "a «010»"],
  [Any, "a={'k': data}", { k: "data" }, "a.k «data»"],
  [s.standard(z.array(z.number())), "a=range(1, 5)", [1, 5], "a «range»"],
  [Any, "a={'k': os.getcwd()}", { k: {} }, "a.k «os.getcwd»"],
  [s.string(), "a('x')", "x", "«a»"],
  [s.list(s.string()), `a='["red", "ripe"]'`, ["red", "ripe"], `a «'["red", "ripe"]'»`],
])("a doubtful value is read with a warning: %#", (field, argument, a, warning) => {
  const text = `f(${argument})`;
  const result = decode(one(field), text, { syntax: python });
  expect([result.value, summary(text, result)]).toEqual([{ a }, [`warning invalid-value ${warning}`]]);
});

test("a number that is too large for a double is infinite, and no text", () =>
  expect(inPython(one(Any)).decode("f(a=1e400)").value).toEqual({ a: Infinity }));

test("a fraction is no integer, and a hyphen is no part of a value", () => {
  inPython(one(s.u16())).refuses("f(a=25.5)", "invalid-value a «25.5»");
  inPython(one(s.string())).refuses("f(a=b-c)", "syntax a «-»");
});

test("a keyword is given once, unless its field is repeated", () => {
  const text = "f(a=[1], a=[2])";
  for (const field of [s.list(s.u8()), Any]) inPython(one(field)).refuses(text, "duplicate-field a «a»");
  inPython(s.struct({ inner: one(s.list(s.u8())).flatten() })).refuses(text, "duplicate-field inner.a «a»");
  inPython(one(s.list(s.u8())), { duplicate: "last" }).reads(text, { a: [2] });
  inPython(one(s.list(s.u8()).repeated())).reads("{'a': 1, 'a': 2}", { a: [1, 2] });
});
