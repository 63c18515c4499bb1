import { matched, type Parser } from "../../combinators/index.js";
import { type Argument, scanPlain } from "./words.js";

const SPACE = 32;

/** Most words are one plain piece, which this reads in a single step. */
export const plainWord: Parser<Argument> = matched((input, start) => {
  const end = scanPlain(input, start);
  const isWhole = end > start && (end === input.length || input.charCodeAt(end) === SPACE);
  return isWhole ? { text: input.slice(start, end), quoted: false, error: undefined, start, end } : undefined;
}, "");
