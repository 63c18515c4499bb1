// Most of a message has no mark in it that could make a key, a string or markup. These two parsers read such parts in
// one step, and give what the general ones would.
import { bareNode, keyless } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { matched, type Parser, scanner } from "../../combinators/index.js";
import { scanProse } from "./words.js";

const SPACE = 32;
const scanLettersAndDigits = scanner(/\w*/);

export const plainWord: Parser<Entry> = matched((input, start) => {
  const end = scanLettersAndDigits(input, start);
  const isWhole = end > start && (end === input.length || input.charCodeAt(end) === SPACE);
  return isWhole ? keyless(bareNode(input.slice(start, end), start, end)) : undefined;
}, "");

/** Free text that is prose to the end of the message. */
export const plainText: Parser<Entry> = matched((input, start) => {
  const end = scanProse(input, start);
  const isWhole = end > start && end === input.length;
  return isWhole ? keyless({ kind: "word", text: input.slice(start), start, end }) : undefined;
}, "");
