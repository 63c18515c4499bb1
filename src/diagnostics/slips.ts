import leven from "leven";
import { type Fix, type Remedy, remedy } from "./diagnostic.js";
import { foldName, isSwap } from "./suggest.js";

const SHORT = 4;

const withoutDoubles = (word: string): string => word.replace(/(.)\1+/gu, "$1");
const withoutVowels = (word: string): string => word.replace(/[aeiou]/g, "");

/**
 * Whether a word is a slip of the fingers for `meant`. This is stricter than a suggestion for a word that is known to
 * be wrong, since here it may be ordinary prose: `card` and `hand` are one letter from `hard`, and are no slips.
 */
export function isSlipOf(word: string, meant: string): boolean {
  const [typed, right] = [word.toLowerCase(), meant.toLowerCase()];
  if (typed === right) return true;
  if (typed.length < 3 || Math.abs(typed.length - right.length) > 1) return false;
  if (isSwap(typed, right)) return true;
  if (typed[0] !== right[0] || leven(typed, right) > 1) return false;
  if (right.length > SHORT) return true;
  const lostVowel = typed.length < right.length && withoutVowels(typed) === withoutVowels(right);
  return right.length === SHORT && (lostVowel || withoutDoubles(typed) === withoutDoubles(right));
}

/** The words of a name such as `maxSize`, `DB_HOST` or `us-east-1`. Each number is a word of its own. */
const wordsOf = (name: string): string[] =>
  (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{N}+|[^-_]/gu) ?? []).map((word) => word.toLowerCase());

/**
 * Whether `typed` can only be `meant` with one slip of the fingers. There is no dictionary to ask, so this goes by
 * where real words differ: at their ends (`sync`, `async`), by one letter for another (`host`, `post`), and in digits.
 */
export function isSureSlip(typed: string, meant: string): boolean {
  const [wrong, right] = [foldName(typed), foldName(meant)];
  if (wrong.replace(/[\p{L}\p{M}]/gu, "") !== right.replace(/[\p{L}\p{M}]/gu, "")) return false;
  if (wrong === right) return true;
  if (isSwap(wrong, right)) return right.length > 2;
  if (leven(wrong, right) > 1) return false;
  let at = 0;
  while (wrong[at] === right[at]) at++;
  const longer = wrong.length > right.length ? typed : meant;
  for (const word of wordsOf(longer)) {
    if (at >= word.length) at -= word.length;
    else if (wrong.length === right.length) return word.length > 6 && at > 1 && at < word.length - 1;
    else return word[at] === word[at - 1] ? word.length > SHORT : word.length > SHORT && at > 0 && at < word.length - 1;
  }
  return false;
}

/** The changes that respell `typed` as `meant`: a fix after one slip of the fingers, and else a guess. */
export function respelt(typed: string, meant: string, changes: readonly Fix[] | undefined): Remedy {
  return remedy(changes, isSureSlip(typed, meant));
}
