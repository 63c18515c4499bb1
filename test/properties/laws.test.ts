import { assertSyntax } from "argotkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Runner } from "../../src/testing/laws/runner.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { pairs } from "./pairs.js";
import { SYNTAXES } from "./syntaxes.js";

const SCHEMAS = 14;

/** A law that skipped nearly every sample would hold for no good reason. */
const starved = (cases: Record<string, number>) =>
  Object.keys(cases).filter((law) => cases[law] < (law === "fixes" ? 0.1 : 2) * SCHEMAS);

test.each(SYNTAXES.map((subject, at) => ({ ...subject, seed: 1000 * at })))(
  "the laws hold in $syntax.name",
  ({ syntax, carries, seed }) => {
    expect(starved(assertSyntax(syntax, { seed, numRuns: SCHEMAS, carries }))).toEqual([]);
  },
);

test("the laws hold for pairs", () => {
  const runner = new Runner(randomSchemas());
  const faults = Array.from({ length: SCHEMAS }, (_, seed) => runner.round(seed, [pairs])).flat();
  expect(faults.slice(0, 2).map((fault) => runner.explain(fault))).toEqual([]);
  expect(starved(runner.cases.pairs)).toEqual([]);
});

test("random schemas have every kind and modifier", () => {
  const source = fc
    .sample(randomSchemas(), { seed: 1, numRuns: 400 })
    .map(({ source }) => source)
    .join();
  const kinds =
    "string bool flag char bytes int float bigint enum duration date url tokens standard size count custom parsed";
  const shapes = "struct tuple list record entries variants union lazy";
  const modifiers =
    "optional default fallback rename alias short positional rest flatten via spanned min max check named keyCase";
  const rarer =
    "alone split embedded nullable quoted ignoreCase secret phrase passThrough afterDashes variadic repeated";
  const names = [kinds, shapes, modifiers, rarer, "conflicts requires oneOf rule"].join(" ").split(" ");
  expect(names.filter((name) => !new RegExp(`\\b${name}\\(`).test(source))).toEqual([]);
});
