import type { Value } from "../../ast/nodes.js";
import { isDigit, scanDottedName, word, wordOrBool } from "../../combinators/names.js";
import { number, scanNumber } from "../../combinators/numbers.js";
import { codeAt, matchOf, runOf, type Scan, scanLine, scanSpace } from "../../combinators/scan.js";
import { ANY_QUOTES } from "../../combinators/strings.js";

const HASH = 35;
const MINUS = 45;
const SLASH = 47;
const COLON = 58;
const EQUALS = 61;
const GREATER = 62;
const WIDE_COMMA = 0xff0c;

export const QUOTES = Object.keys(ANY_QUOTES).join("");

const scanUnquoted = runOf(/[^\s\u0085,，()[\]{}"]/);
const scanWideComma = matchOf(/，(?![\w.-]{1,64}[:：=])/y);

/** A full-width comma is text, but not before a key, where it was meant to part two arguments. */
export const scanBare: Scan = (input, start) => {
  let end = scanUnquoted(input, start);
  while (codeAt(input, end) === WIDE_COMMA && scanWideComma(input, end) > end) end = scanUnquoted(input, end + 1);
  return end;
};

/** Letters, digits, `_`, `.` and `-`, in segments joined by `::`. */
export const scanName: Scan = (input, start) => {
  let end = scanDottedName(input, start);
  while (end > start && codeAt(input, end) === COLON && codeAt(input, end + 1) === COLON) {
    const next = scanDottedName(input, end + 2);
    if (next === end + 2) break;
    end = next;
  }
  return end;
};

export const isName = (text: string): boolean => text !== "" && scanName(text, 0) === text.length;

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

/** Only digits and signs start a number, and all of them come before the letters. */
function isNumber(text: string): boolean {
  return codeAt(text, 0) < COLON && text !== "" && scanNumber(text, 0) === text.length;
}

/** Unquoted text as a number, a bool or a word. */
export function bare(text: string, start: number, end: number): Value {
  return isNumber(text) ? number(text, start, end) : wordOrBool(text, start, end);
}

export function bareKey(text: string, start: number, end: number): Value {
  return isNumber(text) ? number(text, start, end) : word(text, start, end);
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

function spaceWith(comment: Scan): Scan {
  return (input, start) => {
    let at = scanSpace(input, start);
    for (let end = comment(input, at); end > at; end = comment(input, at)) at = scanSpace(input, end);
    return at;
  };
}

const anySpace = spaceWith(scanComment);

const anySpaceOutside = spaceWith(scanCommentOutside);
const startsNoSpace = (code: number): boolean => code > 32 && code < 127 && code !== HASH && code !== SLASH;

/** Between arguments there is nearly always nothing, or one space. */
export const space: Scan = (input, start) => {
  const code = codeAt(input, start);
  if (startsNoSpace(code)) return start;
  return code === 32 && startsNoSpace(codeAt(input, start + 1)) ? start + 1 : anySpace(input, start);
};

export const spaceOutside: Scan = (input, start) =>
  start === input.length || startsNoSpace(input.charCodeAt(start)) ? start : anySpaceOutside(input, start);
