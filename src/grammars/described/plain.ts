import { type Description, markOf, pairOf } from "../description.js";
import { vouchFor } from "../plain.js";
import { quoteMarks } from "../shared/literals.js";
import type { Syntax, Traits } from "../syntax.js";
import type { DescribedSyntax } from "./syntax.js";

const IN_WORD = /[\w.-]/;
const PUNCTUATION = /^[!-,/:-@[\]^`{-~]$/;

/** Lets a user's syntax be read directly, if its marks say all that there is to its plain text. */
export function vouchedIfPlain(described: DescribedSyntax, syntax: Syntax): Syntax {
  const { words, read, namePrefix, shorthands, operators, emptyValues, quotes, booleans } = described;
  const hasMore =
    words || read || namePrefix || shorthands || operators || emptyValues || quotes?.some(({ doubled }) => doubled);
  const hasPlainWords = [...(booleans ?? []), syntax.traits.none ?? "null"].every((word) => /^[A-Za-z]+$/.test(word));
  if (hasMore || !hasPlainWords || !hasDistinctMarks(described, syntax.traits)) return syntax;
  return vouchFor({ word: { first: IN_WORD, rest: IN_WORD }, booleans }, syntax);
}

/** Whether each mark is one character of punctuation that can mean nothing else. */
function hasDistinctMarks(description: Description, traits: Traits): boolean {
  const { signs, separator, groupSign, brackets = {}, quotes = [], comments = [] } = description;
  const [call, ...otherCalls] = [brackets.call ?? []].flat();
  const containers = [brackets.group, brackets.tuple, brackets.list].flatMap((each) => each ?? []);
  const calls = [...(call === undefined ? [] : [call]), ...otherCalls].filter((each) => !containers.includes(each));
  const isBlank = separator === " " || separator === "\n";
  const marks = [
    ...signs.map(markOf),
    ...(isBlank ? [] : [markOf(separator)]),
    ...(groupSign === undefined || signs.map(markOf).includes(markOf(groupSign)) ? [] : [markOf(groupSign)]),
    ...[...calls, ...containers].flatMap(pairOf),
    ...new Set(comments.map(({ open }) => open.charAt(0))),
    // Other strings, such as `r"…"`, only have to fail as plain text.
    ...quotes.flatMap(quoteMarks).flatMap(([open]) => (/^\w.*\W$|^[^\0-~]/.test(open) ? [] : open)),
  ];
  const isClear = (mark: string): boolean => PUNCTUATION.test(mark) && !IN_WORD.test(mark);
  // With white space between entries, `a (b)` or `a =b` could be one entry or two.
  const isAmbiguous = isBlank && !(traits.flat && !traits.positional && calls.length + containers.length === 0);
  return marks.every(isClear) && new Set(marks).size === marks.length && !isAmbiguous;
}
