import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import { rolls } from "../../src/testing/texts/dice.js";
import type { Drawn } from "./drawn.js";
import { Broken, LAWS, type Law, type Sample, Trial } from "./laws.js";
import { edits, noise } from "./noise.js";
import { schemas } from "./schemas.js";
import type { Subject } from "./syntaxes.js";

/** A broken law, with what is needed to meet it again. */
export interface Fault {
  seed: number;
  subject: Subject;
  law: string;
  how: string;
}

/** How many cases each law has tested, by the syntax's name. */
export type Counts = Record<string, Record<string, number>>;

const SAMPLES_A_SCHEMA = 40;

function samplesOf({ schema }: Drawn): fc.Arbitrary<Sample> {
  return fc.record({ value: arbitrary(schema), rolls: rolls(), count: fc.integer({ min: 1, max: 4 }), edits, noise });
}

const howOf = (thrown: unknown) =>
  (thrown instanceof Broken ? thrown.message : String(thrown)).split("\n", 1)[0] as string;

/** Runs every law on the one schema that a seed gives. Gives the first fault of each law in each syntax. */
export function runRound(seed: number, subjects: readonly Subject[], counts: Counts): Fault[] {
  const [drawn] = fc.sample(fc.noBias(schemas), { seed, numRuns: 1 }) as [Drawn];
  const faults = new Map<string, Fault>();
  for (const sample of fc.sample(samplesOf(drawn), { seed, numRuns: SAMPLES_A_SCHEMA })) {
    for (const subject of subjects) {
      const trial = new Trial(drawn.schema, subject, sample);
      const tally = counts[subject.name] ?? {};
      counts[subject.name] = tally;
      for (const [law, holds] of Object.entries(LAWS)) {
        try {
          if (holds(trial)) tally[law] = (tally[law] ?? 0) + 1;
        } catch (thrown) {
          if (!faults.has(subject.name + law))
            faults.set(subject.name + law, { seed, subject, law, how: howOf(thrown) });
        }
      }
    }
  }
  return [...faults.values()];
}

/** Shrinks a fault's schema and then its sample, and describes what is left. */
export function explain({ seed, subject, law, how }: Fault): string {
  function search(drawn: Drawn, endOnFailure: boolean) {
    const property = fc.property(samplesOf(drawn), (sample) => {
      try {
        (LAWS[law] as Law)(new Trial(drawn.schema, subject, sample));
      } catch (thrown) {
        if (howOf(thrown) === how) throw thrown;
      }
    });
    return fc.check(property, { seed, numRuns: 5 * SAMPLES_A_SCHEMA, endOnFailure });
  }
  const { counterexample } = fc.check(
    fc.property(fc.noBias(schemas), (drawn) => !search(drawn, true).failed),
    { seed, numRuns: 1, interruptAfterTimeLimit: 5000 },
  );
  const [drawn] = counterexample ?? (fc.sample(fc.noBias(schemas), { seed, numRuns: 1 }) as [Drawn]);
  const error = search(drawn, false).errorInstance;
  const facts = error instanceof Broken ? error.message : error instanceof Error ? error.stack : how;
  return `${subject.name}, ${law}, seed ${seed}: ${facts}\n  schema: ${drawn.source}`;
}
