// In `chat` and `argv`, which words are keys depends on the subcommand, and where free text starts depends on which
// optional fields are given. Only reading finds those out, so the text is parsed again until its hints stay the same.
import { memoized } from "../../../ast/memo.js";
import type { Hints } from "../../../grammars/hints.js";
import type { Traits } from "../../../grammars/syntax.js";
import { dialectOf } from "../../read/dialect.js";
import type { Findings } from "../../read/findings.js";
import { hintsAfter, hintsOf, type Pass } from "../../read/hints.js";
import type { BareSchema } from "../../schema/codec.js";

/** Subcommands settle in the first pass, and then each value of several words in one more. The limit ends any to and fro. */
const MOST_PASSES = 8;

export function lastPass<P extends Pass>(schema: BareSchema, traits: Traits, run: (hints: Hints) => P): P {
  let hints = hintsOf(schema, traits);
  for (let count = 1; ; count++) {
    const pass = run(hints);
    const { findings } = pass;
    const hasLearnt =
      findings !== undefined && (findings.tags > 0 || (findings.freeTextAt ?? findings.wordsJoined) !== undefined);
    if (!hasLearnt || !dialectOf(traits).hasBareWords || count === MOST_PASSES) return pass;
    const better = hintsAfter(schema, traits, findings);
    if (areSame(better, hints)) return pass;
    hints = better;
  }
}

function areSame(a: Hints, b: Hints): boolean {
  return a.keys === b.keys && a.freeTextAfter === b.freeTextAfter && a.passThroughAfter === b.passThroughAfter;
}

const MOST_DERIVED = 32;

/** Syntaxes cache by the identity of hints, so those that are derived are kept too. */
const derivedFrom = memoized((_: Hints) => new Map<string, Hints>());

/** A payload's hints count its own words. These count from the start of the text, where the tags stand. */
export function shiftedHints(own: Hints, { tags, freeTextAt, wordsJoined = 0 }: Findings): Hints {
  const shifted = (count: number | undefined, by = tags): number | undefined =>
    count === undefined ? undefined : by + count;
  const freeTextAfter = own.freeTextAfter === undefined ? undefined : tags + (freeTextAt ?? own.freeTextAfter);
  const passThroughAfter = shifted(own.passThroughAfter, tags + wordsJoined);
  const spareWordsAfter = shifted(own.spareWordsAfter);
  const laterOperands = own.laterOperands && { ...own.laterOperands, after: tags + own.laterOperands.after };
  const isSame = tags + wordsJoined === 0 || (passThroughAfter ?? spareWordsAfter ?? laterOperands) === undefined;
  if (isSame && freeTextAfter === own.freeTextAfter) return own;
  const derived = derivedFrom(own);
  const id = `${tags} ${freeTextAfter} ${wordsJoined}`;
  const hints = derived.get(id) ?? { ...own, freeTextAfter, passThroughAfter, spareWordsAfter, laterOperands };
  if (derived.size < MOST_DERIVED) derived.set(id, hints);
  return hints;
}
