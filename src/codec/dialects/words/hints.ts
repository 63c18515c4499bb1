import { memoized } from "../../../ast/memo.js";
import type { Hints } from "../../../grammars/hints.js";
import type { Findings } from "../../read/findings.js";

const MOST_DERIVED = 32;

/** Syntaxes cache by the identity of hints, so those that are derived are kept too. */
const derivedFrom = memoized((_: Hints) => new Map<string, Hints>());

/** A payload's hints count its own words. These count from the start of the text, where the tags stand. */
export function hintsAfter(own: Hints, { tags, freeTextAt }: Findings): Hints {
  const shifted = (count: number | undefined): number | undefined => (count === undefined ? undefined : tags + count);
  const freeTextAfter = own.freeTextAfter === undefined ? undefined : tags + (freeTextAt ?? own.freeTextAfter);
  const passThroughAfter = shifted(own.passThroughAfter);
  const spareWordsAfter = shifted(own.spareWordsAfter);
  const laterOperands = own.laterOperands && { ...own.laterOperands, after: tags + own.laterOperands.after };
  const isSame = tags === 0 || (passThroughAfter ?? spareWordsAfter ?? laterOperands) === undefined;
  if (isSame && freeTextAfter === own.freeTextAfter) return own;
  const derived = derivedFrom(own);
  const id = `${tags} ${freeTextAfter}`;
  const hints = derived.get(id) ?? { ...own, freeTextAfter, passThroughAfter, spareWordsAfter, laterOperands };
  if (derived.size < MOST_DERIVED) derived.set(id, hints);
  return hints;
}
