import type { Value } from "../../ast/nodes.js";
import { dispatch } from "../../combinators/choice.js";
import { type Escapes, jsonAndRustEscapes, lenient } from "../../combinators/escapes.js";
import { word } from "../../combinators/names.js";
import { type Parser, primitive, succeed } from "../../combinators/parser.js";
import { codeAt, isLineEnd, runOf, type Scan, scanBlanks, scanLine, scanSpace } from "../../combinators/scan.js";
import { DOUBLE_QUOTES, quotedText } from "../../combinators/strings.js";
import { scanName } from "../command-words.js";
import { bareValue } from "./entries.js";

const HASH = 35;
const COLON = 58;
const EQUALS = 61;
const LOWER_E = 101;

/** White space and comments. */
export const space: Scan = (input, start) => {
  let at = scanSpace(input, start);
  while (codeAt(input, at) === HASH) at = scanSpace(input, scanLine(input, at));
  return at;
};

/** Whether only blanks, and a comment after them, are left of the line. */
export function endsLine(input: string, at: number): boolean {
  const next = scanBlanks(input, at);
  const code = codeAt(input, next);
  return isLineEnd(code) || (code === HASH && next > at);
}

/** `export` and the blanks after it, unless it is itself the key. */
export const scanExport: Scan = (input, start) => {
  if (codeAt(input, start) !== LOWER_E || !input.startsWith("export", start)) return start;
  const gap = start + "export".length;
  const key = scanBlanks(input, gap);
  return key > gap && scanName(input, key) > key ? key : start;
};

/** `=`, or a colon that white space follows. */
export const scanSign: Scan = (input, start) => {
  const code = codeAt(input, start);
  const isSign = code === EQUALS || (code === COLON && (input[start + 1] ?? "").trim() === "");
  return isSign ? start + 1 : start;
};

const scanWord = runOf(/\S/);

/** The rest of the line, less its comment and trailing blanks. */
export const scanText: Scan = (input, start) => {
  let end = scanWord(input, start);
  while (!endsLine(input, end)) end = scanWord(input, scanBlanks(input, end));
  return end;
};

/** Fewer than JSON has, so that `"C:\bin"` and `"\d+"` stay as they are. */
const escapes: Escapes = (input, start) => {
  const char = input.charAt(start + 1);
  if (char === "$" || char === "`") return [char, start + 2];
  return "nrtu\\".includes(char) ? jsonAndRustEscapes(input, start) : undefined;
};

function blanksBefore(input: string, end: number): number {
  let at = end;
  while (at > 0 && input.charAt(at - 1).trim() === "") at--;
  return at;
}

const unquoted: Parser<Value> = primitive((input, start) => {
  // Before a comment, an empty value stands against its sign, so that an edit leaves the space before `#`.
  const sign = codeAt(input, start) === HASH ? blanksBefore(input, start) : start;
  if (sign < start) return succeed(sign, word("", sign, sign));
  const end = scanText(input, start);
  return succeed(end, bareValue(input.slice(start, end), start, end));
});

export const value: Parser<Value> = dispatch(
  {
    '"': quotedText({ marks: DOUBLE_QUOTES, escapes: lenient(escapes) }),
    "'`": quotedText({ marks: { "'": "'", "`": "`" }, escapes: undefined }),
  },
  unquoted,
);
