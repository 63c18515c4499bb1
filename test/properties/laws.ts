import { expect, test } from "vitest";
import { syntaxSubject } from "../../src/testing/laws/assert-syntax.js";
import { Runner } from "../../src/testing/laws/runner.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { UNDER_THE_LAWS } from "./syntaxes.js";

export const SCHEMAS = 60;
export const VALUES = 40;

/** Faults that are not mended yet. To meet one: `npm run fuzz -- --syntax S --seed N --cases 1 --values 40`. */
const OPEN_FAULTS = [
  // After a broken string in a dictionary, the errors that follow are not those of the mistakes that follow.
  "python mistakes 3033",
  "json mistakes 9026",
  // The generator spells out a fallback with an empty list in it, for which the syntax has no form.
  "argv spellings 8029",
  // It repeats the key of a list of structs, and `a: {"x"}` is then read as the list, not as one item of it.
  "formulas mistakes 11048",
];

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
      const faults = Array.from({ length: SCHEMAS }, (_, at) => runner.round(seed + at, [subject]))
        .flat()
        .filter((fault) => !OPEN_FAULTS.includes(`${syntax.name} ${fault.law} ${fault.seed}`));
      expect(faults.slice(0, 2).map((fault) => `${fault.law} ${fault.seed}: ${runner.explain(fault)}`)).toEqual([]);
      expect(subject.refusals.verdict()).toBeUndefined();
      expect(starved(runner.cases[syntax.name])).toEqual([]);
    },
    900_000,
  );
}
