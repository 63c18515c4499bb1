import leven from "leven";
import { type Fix, type Remedy, remedy } from "./diagnostic.js";
import { ENDINGS, KEY_ROWS, VOWELS } from "./messages/spelling.js";
import { foldName, isSwap } from "./suggest.js";

/** Among words of so few letters, most changes of one letter give another word. */
const SHORT = 4;

const withoutDoubles = (word: string): string => word.replace(/(.)\1+/gu, "$1");
const withoutVowels = (word: string): string => [...word].filter((letter) => !VOWELS.includes(letter)).join("");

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

/** The words of a name such as `maxSize`, `DB_HOST` or `us-east-1`. */
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|[^-_]/gu;

const withoutLetters = (name: string): string => name.replace(/[\p{L}\p{M}]+/gu, "");
const areMixedUp = (a: string, b: string): boolean =>
  KEY_ROWS.includes(a + b) || KEY_ROWS.includes(b + a) || (VOWELS.includes(a) && VOWELS.includes(b));

/**
 * Whether `typed` can only be `meant` with one slip of the fingers. There is no dictionary to ask, so this goes by
 * where real words differ: in digits, at their ends (`sync`, `async`), and by any one letter if they are short.
 */
export function isSureSlip(typed: string, meant: string): boolean {
  const [wrong, right] = [foldName(typed), foldName(meant)];
  if (wrong === right) return true;
  if (withoutLetters(wrong) !== withoutLetters(right)) return false;
  if (isSwap(wrong, right)) return right.length > 2;
  if (leven(wrong, right) > 1) return false;
  let at = 0;
  while (wrong[at] === right[at]) at++;
  const isMixedUp = areMixedUp(wrong.charAt(at), right.charAt(at));

  // The slip is judged within its word of the longer spelling.
  const words = (wrong.length > right.length ? typed : meant).match(WORD) ?? [];
  let word = "";
  for (word of words.map((each) => each.toLowerCase())) {
    if (at < word.length) break;
    at -= word.length;
  }
  const isLast = at === word.length - 1;
  if (wrong.length === right.length) return isMixedUp && word.length > SHORT + 1 && at > 0 && !isLast;
  if (word[at] === word[at - 1]) return word.length > SHORT;
  if (!isLast) return word.length > SHORT + 1 && at > 0;
  return wrong.length < right.length && word.length > SHORT + 2 && !ENDINGS.includes(word.charAt(at));
}

/** The changes that respell `typed` as `meant`: a fix after one slip of the fingers, and else a guess. */
export function respelt(typed: string, meant: string, changes: readonly Fix[] | undefined): Remedy {
  return remedy(changes, isSureSlip(typed, meant));
}
