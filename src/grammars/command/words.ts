import { codeAt, isDigit } from "../../ast/text.js";
import { type Quoting, type Scan, scanner } from "../../combinators/index.js";
import { scanLine, scanName, scanSpace } from "../shared/scans.js";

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
  while (input[end] === "，" && scanWideComma(input, end) > end) end = scanUnquoted(input, end + 1);
  return end;
};

const mayBeNumber = (input: string, at: number): boolean => isDigit(codeAt(input, at)) || input[at] === "-";

/** A name, but not the hour of `10:30`. */
export const scanKey: Scan = (input, start) => {
  const end = scanName(input, start);
  const isTime = mayBeNumber(input, start) && input[end] === ":" && isDigit(codeAt(input, end + 1));
  return isTime ? start : end;
};

const joinsColon = (input: string, at: number): boolean =>
  input[at] === ":" || input[at] === "=" || (input[at] === "/" && input[at + 1] === "/");

/** `=` or `:`, but not the start of `==`, `=>`, `:=`, `::` or `://`. */
export const scanSign: Scan = (input, start) => {
  const char = input.charAt(start);
  if (char === "=") return input[start + 1] === "=" || input[start + 1] === ">" ? start : start + 1;
  return char === ":" && !joinsColon(input, start + 1) ? start + 1 : start;
};

/** Whether a colon with no space after it would make a time, a path, a URL or an operator of a key and its value. */
export const wouldRunTogether = (key: string, value: string): boolean => mayBeNumber(key, 0) || joinsColon(value, 0);

const scanCommentMark: Scan = (input, start) =>
  start + (input[start] === "#" ? 1 : input.startsWith("//", start) ? 2 : 0);

export const scanCommentOutside: Scan = (input, start) =>
  scanCommentMark(input, start) > start ? scanLine(input, start) : start;

/** Inside brackets a space must follow the mark, since `#ff0000` and `//host/path` are values. */
export const scanComment: Scan = (input, start) => {
  const text = scanCommentMark(input, start);
  return text > start && scanSpace(input, text) > text ? scanLine(input, start) : start;
};
