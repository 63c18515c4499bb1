import leven from "leven";
import { isSwap } from "./suggest.js";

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
