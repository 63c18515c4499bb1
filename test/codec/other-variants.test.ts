import { argv, decode, encode, python, s } from "argotkit";
import { expect, test } from "vitest";

const syntax = python;
const library = s.struct({ name: s.string() });
const Rule = s.variants({ cc_library: library, skipped: null }, { other: "skipped" });

test("a variant takes the names that are not listed, and passes over their arguments", () => {
  expect(decode(Rule, 'load("a", b=[1])', { syntax })).toEqual({
    ok: true,
    value: { tag: "skipped", name: "load" },
    diagnostics: [],
  });
  expect(decode(Rule, 'py_library(name="a")', { syntax }).diagnostics).toEqual([]);
  expect(decode(Rule, "load(1 2)", { syntax }).ok).toBe(false);
  expect(decode(Rule, "cc_library()", { syntax }).ok).toBe(false);
});

test("a slip for a listed name gets a warning", () => {
  expect(decode(Rule, 'cc_libary(name="a")', { syntax })).toMatchObject({
    value: { tag: "skipped" },
    diagnostics: [{ severity: "warning", fix: [{ start: 0, end: 9, text: "cc_library" }] }],
  });
});

test.each([
  [python, "load('a', 'b')"],
  [argv, "load a b"],
])("with a payload, it reads the arguments and is printed by its name (%#)", (syntax, text) => {
  const Call = s.variants({ stop: null, call: s.list(s.string()) }, { other: "call" });
  const value = { tag: "call", name: "load", value: ["a", "b"] };
  expect(decode(Call, text, { syntax }).value).toEqual(value);
  expect(encode(Call, value, { syntax })).toBe(text);
  expect(() => encode(Call, { ...value, name: "stop" }, { syntax })).toThrow("cannot encode");
});

test("it must be one of the tags", () => {
  expect(() => s.variants({ a: null }, { other: "b" })).toThrow(TypeError);
});
