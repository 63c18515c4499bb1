import fc from "fast-check";
import { expect, test } from "vitest";
import { Runner } from "../../src/testing/laws/runner.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { SCHEMAS, starved, testLaws, VALUES } from "./laws.js";
import { pairs } from "./pairs.js";

testLaws(0);

test("the laws hold for pairs", () => {
  const runner = new Runner(randomSchemas(), VALUES);
  const faults = Array.from({ length: SCHEMAS }, (_, seed) => runner.round(seed, [pairs])).flat();
  expect(faults.slice(0, 2).map((fault) => runner.explain(fault))).toEqual([]);
  expect(starved(runner.cases.pairs)).toEqual([]);
}, 900_000);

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
