import fc from "fast-check";
import { isInstance } from "../../ast/realms.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { type Drawn, insidesOf } from "../schemas/drawn.js";
import { rolls } from "../texts/dice.js";
import { modestValues, plainValues } from "../values/arbitrary.js";
import { mutationLists, noises } from "./noise.js";
import { Broken, type Sample } from "./trial.js";

/** What is tested, with its laws. Each law throws if it is broken, and gives false if it had nothing to test. */
export interface Subject {
  name: string;
  lawsFor(schema: AnySchema, sample: Sample): Record<string, () => boolean>;
}

/** A broken law, with what is needed to meet it again. */
export interface Fault {
  seed: number;
  subject: Subject;
  law: string;
  how: string;
}

const SAMPLES_A_SCHEMA = 15;
/** How many smaller schemas are tried for one fault. A count, unlike a time limit, gives the same report each time. */
const MOST_SHRINKS = 100;

function samplesOf(schema: AnySchema): fc.Arbitrary<Sample> {
  const other = modestValues(schema);
  const first = fc.oneof(
    { withCrossShrink: true },
    plainValues(schema).map((value) => ({ value, isOrdinary: true })),
    { arbitrary: other.map((value) => ({ value, isOrdinary: false })), weight: 3 },
  );
  const count = fc.integer({ min: 1, max: 4 });
  const choices = fc.record({ other, rolls: rolls(), count, mutations: mutationLists(), noise: noises() });
  return fc.tuple(first, choices).map(([value, rest]) => ({ ...value, ...rest }));
}

const howOf = (thrown: unknown): string =>
  thrown instanceof Broken ? thrown.kind : (String(thrown).split("\n", 1)[0] as string);

/** Runs laws on one schema after another, and counts their cases. */
export class Runner {
  /** How many cases each law has tested, by the subject's name. */
  readonly cases: Record<string, Record<string, number>> = {};
  private readonly schemas: fc.Arbitrary<Drawn>;

  constructor(
    schemas: fc.Arbitrary<Drawn>,
    private readonly samples = SAMPLES_A_SCHEMA,
  ) {
    this.schemas = fc.noBias(schemas);
  }

  /** Runs every law on the one schema that a seed gives. Gives the first fault of each law in each subject. */
  round(seed: number, subjects: readonly Subject[]): Fault[] {
    const schema = this.schemaFor(seed).value;
    const faults = new Map<string, Fault>();
    for (const sample of fc.sample(samplesOf(schema), { seed, numRuns: this.samples })) {
      for (const subject of subjects) {
        const tally = this.cases[subject.name] ?? {};
        this.cases[subject.name] = tally;
        for (const [law, holds] of Object.entries(subject.lawsFor(schema, sample))) {
          try {
            tally[law] = (tally[law] ?? 0) + Number(holds());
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
  explain({ seed, subject, law, how }: Fault): string {
    const search = ({ value: schema }: Drawn, endOnFailure: boolean): fc.RunDetails<[Sample]> => {
      const property = fc.property(samplesOf(schema), (sample) => {
        try {
          subject.lawsFor(schema, sample)[law]?.();
        } catch (thrown) {
          if (howOf(thrown) === how) throw thrown;
        }
      });
      return fc.check(property, { seed, numRuns: 3 * this.samples, endOnFailure });
    };
    let tried = 0;
    const property = fc.property(this.schemas, (drawn) => tried++ > MOST_SHRINKS || !search(drawn, true).failed);
    const [smaller = this.schemaFor(seed)] = fc.check(property, { seed, numRuns: 1 }).counterexample ?? [];
    const drawn = insidesOf(smaller).find((part) => search(part, true).failed) ?? smaller;
    const error = search(drawn, false).errorInstance;
    const facts = error instanceof Broken ? error.message : isInstance(error, Error) ? error.stack : how;
    return `${facts}\n  schema: ${drawn.source}`;
  }

  private schemaFor(seed: number): Drawn {
    return fc.sample(this.schemas, { seed, numRuns: 1 })[0] as Drawn;
  }
}
