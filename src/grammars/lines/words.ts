import type { Value } from "../../ast/nodes.js";
import { type Escapes, jsonAndRustEscapes, lenient } from "../../combinators/escapes.js";
import { word } from "../../combinators/names.js";
import { runAt } from "../../combinators/parser.js";
import { codeAt, isLineEnd, runOf, type Scan, scanBlanks, scanLine, scanSpace } from "../../combinators/scan.js";
import { DOUBLE_QUOTES, quotedText } from "../../combinators/strings.js";
import { bare, scanName } from "../command/words.js";

const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const COLON = 58;
const EQUALS = 61;
const BACKTICK = 96;
const LOWER_E = 101;
const DELETE = 127;

/** White space and comments. */
export const space: Scan = (input, start) => {
  let at = scanSpace(input, start);
  while (codeAt(input, at) === HASH) at = scanSpace(input, scanLine(input, at));
  return at;
};

/** Whether only blanks, and a comment after them, are left of the line. */
export function endsLine(input: string, at: number): boolean {
  const next = scanGap(input, at);
  const code = codeAt(input, next);
  return isLineEnd(code) || (code === HASH && next > at);
}

/** `export` and the blanks after it, unless it is itself the key. */
export const scanExport: Scan = (input, start) => {
  if (codeAt(input, start) !== LOWER_E || !input.startsWith("export", start)) return start;
  const gap = start + "export".length;
  const key = scanGap(input, gap);
  return key > gap && scanName(input, key) > key ? key : start;
};

/** `=`, or a colon that white space follows. */
export const scanSign: Scan = (input, start) => {
  const code = codeAt(input, start);
  const isSign = code === EQUALS || (code === COLON && (input[start + 1] ?? "").trim() === "");
  return isSign ? start + 1 : start;
};

const scanOtherWord = runOf(/\S/);

/** Up to white space. Visible ASCII, which is nearly all, needs no table. */
const scanWord: Scan = (input, start) => {
  let at = start;
  let code = codeAt(input, at);
  while (code > SPACE && code < DELETE) code = codeAt(input, ++at);
  return isLineEnd(code) ? at : scanOtherWord(input, at);
};

/** `scanBlanks`, without the call where there are plainly none. */
export const scanGap: Scan = (input, start) => {
  const code = codeAt(input, start);
  return (code > SPACE && code < DELETE) || isLineEnd(code) ? start : scanBlanks(input, start);
};

/** The rest of the line, less its comment and trailing blanks. */
export const scanText: Scan = (input, start) => {
  let end = scanWord(input, start);
  while (!endsLine(input, end)) end = scanWord(input, scanGap(input, end));
  return end;
};

/** Fewer than JSON has, so that `"C:\bin"` and `"\d+"` stay as they are. */
const escapes: Escapes = (input, start) => {
  const char = input.charAt(start + 1);
  if (char === "$" || char === "`") return [char, start + 2];
  return "nrtu\\".includes(char) ? jsonAndRustEscapes(input, start) : undefined;
};

const doubleQuoted = quotedText({ marks: DOUBLE_QUOTES, escapes: lenient(escapes) });
const literallyQuoted = quotedText({ marks: { "'": "'", "`": "`" }, escapes: undefined });

/** The value after a sign that ends at `from`. */
export function valueAt(input: string, from: number): Value {
  const start = scanGap(input, from);
  const code = codeAt(input, start);
  // Before a comment, an empty value stands against its sign, so that an edit leaves the space before `#`.
  if (code === HASH && start > from) return word("", from, from);
  if (code === QUOTE || code === APOSTROPHE || code === BACKTICK) {
    const reply = runAt(code === QUOTE ? doubleQuoted : literallyQuoted, input, start);
    if (reply.status) return reply.value;
  }
  const end = scanText(input, start);
  return bare(input.slice(start, end), start, end);
}
