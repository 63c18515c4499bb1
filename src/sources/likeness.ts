import leven from "leven";
import { foldName } from "../diagnostics/suggest.js";
import { SYSTEM } from "./fields.js";

/** A word before the last one names a thing, and one more `S` makes another thing of it: `HTTP_PORT` and `HTTPS_PORT`. */
const withoutS = (name: string): string => name.replace(/(?<!S)S(?=_)/gi, "");

/** Whether two names differ by one letter, or by two that are swapped. Real environments are full of names that are two apart. */
export function isSlip(name: string, variable: string): boolean {
  // These are one letter from likely settings such as `paths` and `hosts`. Some systems set the last two.
  if (SYSTEM.test(name) || name === "HOST" || name === "NAME") return false;
  if (name !== variable && withoutS(name) === withoutS(variable)) return false;
  const [typed, meant] = [foldName(name), foldName(variable)];
  if (typed === meant) return true;
  // `DB_HOST2` is another variable, and no misspelling.
  if (meant.length < 4 || typed.replace(/\d/g, "") === meant.replace(/\d/g, "")) return false;
  const distance = leven(typed, meant, { maxDistance: 3 });
  return distance === 1 || (distance === 2 && [...typed].sort().join() === [...meant].sort().join());
}

const singular = (word: string): string => word.replace(/IES$/, "Y").replace(/(?<=SS|X|CH|SH)ES$|(?<!S)S$/, "");

/** `PASS` or `PWD` for `PASSWORD`. A word that is only a little longer, as `AUTHOR` is than `AUTH`, is another word. */
function abbreviates(short: string, long: string): boolean {
  if (short.length < 3 || short.length >= long.length) return false;
  if (long.startsWith(short)) return long.length - short.length >= 3;
  const shared = [...short].findIndex((letter, at) => letter !== long[at]);
  const rest = short.slice(shared);
  return (
    shared > 0 && /^[B-DF-HJ-NP-TV-Z]+$/.test(rest) && new RegExp(`${[...rest].join(".*")}$`).test(long.slice(shared))
  );
}

/** Whether two names have the same words, but for plurals and abbreviations. */
export function isRewording(typed: string, meant: string): boolean {
  const [ours = [], theirs = []] = [typed, meant].map((name) => name.toUpperCase().split(/_+/).map(singular));
  const isAlike = (word: string, other = ""): boolean =>
    word === other || abbreviates(word, other) || abbreviates(other, word);
  return ours.length === theirs.length && ours.every((word, at) => isAlike(word, theirs[at]));
}
