import { applyFixes, attributeArgs, command, decode, fromPairs, s } from "argotkit";
import { expect, test } from "vitest";
import { using } from "./support.js";

const Give = s.struct({
  coins: s.int().positional(),
  tip: s.int().positional().optional(),
  note: s.string().optional(),
});

test.each([
  ["GIVE(2,050)", "warning invalid-value coins «2,050»"],
  ["GIVE(2,500, note:x)", "warning invalid-value coins «2,500»"],
])("%s is not two values in silence", (text, doubt) => {
  const { ok, diagnostics } = decode(Give, text);
  const [{ severity, code, path, start, end, fix, guess }] = diagnostics;
  expect([ok, `${severity} ${code} ${path} «${text.slice(start, end)}»`]).toEqual([true, doubt]);
  expect([fix, guess.length]).toEqual([undefined, 1]);
});

test.each(["GIVE(2, 500)", "GIVE(1,100)", "GIVE(2,50, note:x)"])("%s is two values", (text) =>
  expect(decode(Give, text).diagnostics).toEqual([]),
);

test.each([
  ["GIVE(coins:3,400,000)", "GIVE(coins:3400000)"],
  ["GIVE(3,400,000)", "GIVE(3400000)"],
  ["GIVE(1, tip:3,400)", "GIVE(1, tip:3400)"],
])("%s is one error", (text, meant) => {
  const { diagnostics } = decode(Give, text);
  expect([diagnostics.length, applyFixes(text, diagnostics)]).toEqual([1, meant]);
});

test("one value too many is not taken for a number with commas", () => {
  using(Give).refuses("GIVE(1,2,3)", "unexpected-argument «3»");
});

test.each(["4410,5520", "1,5"])("%s has no decimal comma where only integers will do", (IDS) => {
  const { diagnostics } = fromPairs(s.struct({ IDS: s.list(s.u16()) }), { IDS });
  expect(diagnostics).toMatchObject([{ message: `expected an integer, found \`${IDS}\`` }]);
});

test.each([
  [command, "(a(), a(n:1))", [{}, { n: 1 }]],
  [attributeArgs, "a(n = 1), a()", [{ n: 1 }, {}]],
  [command, "(a())", []],
])("a repeated key with empty brackets is an item: $1", (syntax, text, a) => {
  using(s.struct({ a: s.list(s.struct({ n: s.int().optional() })) }), { syntax }).reads(text, { a });
});

test("a positional list warns once of thousands", () => {
  expect(decode(s.struct({ all: s.list(s.int()).positional() }), "SUM(2,050, 7)").diagnostics).toHaveLength(1);
});
