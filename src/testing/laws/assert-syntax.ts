import fc from "fast-check";
import type { AnySchema } from "../../codec/schema/schema.js";
import type { Syntax } from "../../grammars/syntax.js";
import { Code } from "../schemas/drawn.js";
import { randomSchemas } from "../schemas/random.js";
import { edits } from "./edits.js";
import { fixes } from "./fixes.js";
import type { Carries } from "./limits.js";
import { mistakes } from "./mistakes.js";
import { roundTrip, spellings } from "./reading.js";
import { Refusals } from "./refusals.js";
import { reprint } from "./reprint.js";
import { Runner, type Subject } from "./runner.js";
import { mutations, noise } from "./soundness.js";
import { Trial } from "./trial.js";

/** Options of `assertSyntax`. */
export interface SyntaxTestOptions {
  /** Repeats an earlier run. Default: fast-check's, which is fresh each time. */
  seed?: number | undefined;
  /** How many schemas to draw. Default: 40. */
  numRuns?: number | undefined;
  /** How many values each schema is tried with. Default: 15. */
  numValues?: number | undefined;
  /** The schemas to draw from, for a syntax that is made for a few. Default: random ones of every kind. */
  schemas?: readonly AnySchema[] | undefined;
  /**
   * The keys and texts that the syntax promises to carry. A refusal within them is then a fault. Without this, the
   * printer may refuse any value with a `PrintError`, as long as it does not refuse most plain ones.
   */
  carries?: Carries | undefined;
}

/** Every law, for one syntax. */
export function syntaxSubject(syntax: Syntax, carries?: Carries): Subject & { refusals: Refusals } {
  const refusals = new Refusals(syntax.traits);
  // Soundness comes first, since the other laws would report a parser that throws less clearly.
  const laws = { noise, roundTrip: roundTrip(refusals), mutations, spellings, reprint, mistakes, fixes, edits };
  return {
    name: syntax.name,
    refusals,
    lawsFor(schema, sample) {
      const trial = new Trial(schema, sample, syntax, carries);
      return Object.fromEntries(Object.entries(laws).map(([name, law]) => [name, () => law(trial)]));
    },
  };
}

/**
 * Throws unless a syntax keeps the laws that the built-in ones keep, on random schemas, values and texts. The error
 * names the law, and shows a shrunk schema and text. Otherwise it gives the number of cases that each law tested.
 *
 * @example
 * test("cookies keep the laws", () => void assertSyntax(cookies));
 */
export function assertSyntax(syntax: Syntax, options: SyntaxTestOptions = {}): Record<string, number> {
  const { seed = fc.readConfigureGlobal().seed ?? Math.floor(Math.random() * 2 ** 30), numRuns = 40 } = options;
  const { schemas, carries, numValues } = options;
  for (const [name, count = 1] of Object.entries({ numRuns, numValues }))
    if (!Number.isInteger(count) || count < 1)
      throw new TypeError(`${name} must be a whole number from 1, not ${count}`);
  if (schemas?.length === 0) throw new TypeError("schemas must list at least one schema");

  const given = schemas?.map((schema, at) => new Code(`schemas[${at}]`, schema));
  const runner = new Runner(given ? fc.constantFrom(...given) : randomSchemas(), numValues);
  const subject = syntaxSubject(syntax, carries);
  const values = numValues === undefined ? "" : `, numValues: ${numValues}`;
  const failure = (law: string, report: string, replay: string): Error =>
    new Error(`the ${syntax.name} syntax breaks the law \`${law}\`: ${report}\n  replay: { ${replay}${values} }`);

  for (let run = 0; run < numRuns; run++) {
    const [fault] = runner.round(seed + run, [subject]);
    if (fault) throw failure(fault.law, runner.explain(fault), `seed: ${fault.seed}, numRuns: 1`);
  }
  const refusal = subject.refusals.verdict();
  if (refusal) throw failure("roundTrip", refusal.message, `seed: ${seed}, numRuns: ${numRuns}`);
  return runner.cases[subject.name] ?? {};
}
