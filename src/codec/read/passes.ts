import type { Hints } from "../../grammars/hints.js";
import type { Traits } from "../../grammars/syntax.js";
import type { BareSchema } from "../schema/codec.js";
import { dialectOf } from "./dialect.js";
import type { Findings } from "./findings.js";
import { hintsAfter, hintsOf } from "./hints.js";

/** One parse and mapping of a text. It has no findings if there was no tree to map. */
export interface Pass {
  findings: Findings | undefined;
}

/** Subcommands settle in the first pass and free text in the next. The limit ends any to and fro. */
const MOST_PASSES = 4;

/**
 * Reads a text with the hints that fit it. In `chat` and `argv`, which words are keys depends on the subcommand, and
 * where free text starts depends on which optional fields are given. Only mapping finds those out, so the text is
 * parsed again until the hints stay the same. Every other syntax takes one pass.
 */
export function lastPass<P extends Pass>(schema: BareSchema, traits: Traits, run: (hints: Hints) => P): P {
  let hints = hintsOf(schema, traits);
  for (let count = 1; ; count++) {
    const pass = run(hints);
    const { findings } = pass;
    const hasLearnt = findings !== undefined && (findings.tags > 0 || findings.freeTextAt !== undefined);
    if (!hasLearnt || !dialectOf(traits).hasBareWords || count === MOST_PASSES) return pass;
    const better = hintsAfter(schema, traits, findings);
    if (areSame(better, hints)) return pass;
    hints = better;
  }
}

function areSame(a: Hints, b: Hints): boolean {
  return a.keys === b.keys && a.freeTextAfter === b.freeTextAfter && a.passThroughAfter === b.passThroughAfter;
}
