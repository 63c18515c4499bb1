import { codeAt, isDigit } from "../../ast/text.js";
import { type Quoting, type Scan, scanner } from "../../combinators/index.js";
import { scanLine, scanName, scanSpace } from "../shared/scans.js";

const HASH = 35;
const MINUS = 45;
const SLASH = 47;
const COLON = 58;
const EQUALS = 61;
const GREATER = 62;
const WIDE_COMMA = 0xff0c;

/** Double, single or curly quotes, with JSON's and Rust's escapes. */
export const STRINGS = {
  marks: { '"': '"', "'": "'", "“": "”", "”": "”", "„": ["“", "”"], "‘": "’" },
  escapes: [..."nrt0bf/\"'", "x7H", "u{H}", "uHHHH", "newline+space"],
} satisfies Quoting;

const scanUnquoted = scanner(/[^\s\u0085,，()[\]{}"]*/);
const scanWideComma = scanner(/，(?![\w.-]{1,64}[:：=])/);

/** A full-width comma is text, but not before a key, where it was meant to part two arguments. */
export const scanBare: Scan = (input, start) => {
  let end = scanUnquoted(input, start);
  while (codeAt(input, end) === WIDE_COMMA && scanWideComma(input, end) > end) end = scanUnquoted(input, end + 1);
  return end;
};

/** A name, but not the hour of `10:30`. */
export const scanKey: Scan = (input, start) => {
  const end = scanName(input, start);
  const first = codeAt(input, start);
  const isTime = (isDigit(first) || first === MINUS) && codeAt(input, end) === COLON && isDigit(codeAt(input, end + 1));
  return isTime ? start : end;
};

/** `=` or `:`, but not the start of `==`, `=>`, `:=`, `::` or `://`. */
export const scanSign: Scan = (input, start) => {
  const code = codeAt(input, start);
  const next = codeAt(input, start + 1);
  if (code !== COLON) return code === EQUALS && next !== EQUALS && next !== GREATER ? start + 1 : start;
  return next === COLON || next === EQUALS || (next === SLASH && codeAt(input, start + 2) === SLASH)
    ? start
    : start + 1;
};

/** Whether a colon with no space after it would make a time, a path, a URL or an operator of a key and its value. */
export function wouldRunTogether(key: string, value: string): boolean {
  const [first, next] = [codeAt(key, 0), codeAt(value, 0)];
  return isDigit(first) || first === MINUS || next === COLON || next === EQUALS || (next === SLASH && value[1] === "/");
}

const scanCommentMark: Scan = (input, start) => {
  const code = codeAt(input, start);
  if (code === HASH) return start + 1;
  return code === SLASH && codeAt(input, start + 1) === SLASH ? start + 2 : start;
};

export const scanCommentOutside: Scan = (input, start) =>
  scanCommentMark(input, start) > start ? scanLine(input, start) : start;

/** Inside brackets a space must follow the mark, since `#ff0000` and `//host/path` are values. */
export const scanComment: Scan = (input, start) => {
  const text = scanCommentMark(input, start);
  return text > start && scanSpace(input, text) > text ? scanLine(input, start) : start;
};
