import { expect, test } from "vitest";
import { syntaxSubject } from "../../src/testing/laws/assert-syntax.js";
import { Runner } from "../../src/testing/laws/runner.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { UNDER_THE_LAWS } from "./syntaxes.js";

export const SCHEMAS = 60;
export const VALUES = 40;

/** A law that skipped nearly every sample would hold for no good reason. */
export const starved = (cases: Record<string, number>) =>
  Object.keys(cases).filter((law) => cases[law] < (law === "fixes" ? 1 : 15) * SCHEMAS);

/** Tests one of the two halves of the syntaxes. Each has a file, so that they run side by side. */
export function testLaws(half: 0 | 1) {
  const subjects = UNDER_THE_LAWS.map((subject, at) => ({ ...subject, seed: 1000 * at }));
  test.each(subjects.filter((_, at) => at % 2 === half))(
    "the laws hold in $syntax.name",
    ({ syntax, carries, seed }) => {
      const runner = new Runner(randomSchemas(), VALUES);
      const subject = syntaxSubject(syntax, carries);
      const faults = Array.from({ length: SCHEMAS }, (_, at) => runner.round(seed + at, [subject])).flat();
      expect(faults.slice(0, 2).map((fault) => `${fault.law} ${fault.seed}: ${runner.explain(fault)}`)).toEqual([]);
      expect(subject.refusals.verdict()).toBeUndefined();
      expect(starved(runner.cases[syntax.name])).toEqual([]);
    },
    900_000,
  );
}
