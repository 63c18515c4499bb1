import { execFileSync } from "node:child_process";
import { lines, logfmt, s } from "argotkit";
import { assertRoundTrip } from "argotkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SYNTAXES } from "../properties/syntaxes.js";

const Note = s.struct({ title: s.string(), tags: s.list(s.string()), extra: s.record(s.bytes()).optional() });

test.each(SYNTAXES)("a sound schema passes in $syntax.name, whatever its limits", ({ syntax }) => {
  expect(() => assertRoundTrip(Note, { syntax, seed: 1 })).not.toThrow();
});

test("a lossy conversion fails, with the shrunk value and its text", () => {
  const words = s.string().via({ decode: (text) => text.split(","), encode: (parts) => parts.join(" ") });
  expect(() => assertRoundTrip(s.struct({ n: s.u8(), words }), { seed: 1 })).toThrowErrorMatchingInlineSnapshot(`
    [Error: a value does not survive the command syntax
      value:  {"n":0,"words":["",""]}
      text:   (n:0, words:" ")
      reads:  {"n":0,"words":[" "]}
      error:  cannot encode \`words\`: the command syntax cannot carry it: it would read back as another value
      replay: { seed: 1 }]
  `);
});

test("a custom field that cannot read what it prints fails", () => {
  const percent = s.custom({
    expected: "a percentage",
    parse: (text) => (/^\d\d?%$/.test(text) ? Number.parseInt(text, 10) : undefined),
    print: (value) => `${value}%`,
  });
  const options = { syntax: lines, seed: 1, overrides: { load: fc.nat(100) } };
  expect(() => assertRoundTrip(s.struct({ load: percent }), options)).toThrowErrorMatchingInlineSnapshot(`
    [Error: a value does not survive the lines syntax
      value:  {"load":100}
      text:   load=100%
      error:  cannot encode \`load\`: the lines syntax cannot carry it: expected a percentage, found \`100%\`
      replay: { seed: 1 }]
  `);
});

test("a syntax whose printer loses text fails", () => {
  const print: typeof logfmt.print = (group, options) => logfmt.print(group, options).replaceAll("'", "");
  const check = () =>
    assertRoundTrip(s.struct({ a: s.string() }), { syntax: { ...logfmt, print }, seed: 1, numRuns: 500 });
  expect(check).toThrowErrorMatchingInlineSnapshot(`
    [Error: a value does not survive the logfmt syntax
      value:  {"a":"'"}
      text:   a=
      reads:  {"a":""}
      error:  cannot encode \`a\`: the logfmt syntax cannot carry it: it would read back as another value
      replay: { seed: 1 }]
  `);
});

test("it does not pass by skipping every value", () => {
  expect(() => assertRoundTrip(s.u8(), { syntax: lines })).toThrow("cannot carry the values of this schema");
});

test("the example finds its bug, and shrinks it", () => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/find-a-bug.ts"], { encoding: "utf8" });
  expect(output).toMatchInlineSnapshot(`
    "rounding each share: "/split 1 ann ann tip:0" charges 1 + 1 for a bill of 1
    dealing out the remainder: the shares add up in 100 messages
    "
  `);
});
