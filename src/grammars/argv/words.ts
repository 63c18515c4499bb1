import type { ErrorNode, Span } from "../../ast/nodes.js";
import { type Escape, type Scan, scanner } from "../../combinators/index.js";

/** One element of an argument vector. */
export interface Argument extends Span {
  text: string;
  quoted: boolean;
  /** Set if a quote in it never closes. `text` is then what came before the quote. */
  error: ErrorNode | undefined;
}

/** Characters that stand for themselves. */
export const scanPlain: Scan = scanner(/[^ \t\r\n'"\\$]+/);

/** No argument can hold NUL, at which a shell would cut it short. */
const character = (code: number): string | undefined =>
  code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;

/** A run of escaped bytes, such as `xc3\xa9` or `303\251`, if it is valid UTF-8. */
function utf8(escapes: string): string | undefined {
  const bytes = escapes.split("\\").map((each) => Number.parseInt(each.replace("x", ""), each[0] === "x" ? 16 : 8));
  if (bytes.some((byte) => byte === 0 || byte > 255)) return undefined;
  try {
    return decodeURIComponent(bytes.map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""));
  } catch {
    return undefined;
  }
}

/** What may follow a backslash in `$'…'`, by POSIX and bash. */
export const DOLLAR_ESCAPES: readonly Escape[] = [
  ...'abfnrtv"?',
  [/[eE]/, () => "\x1b"],
  [/c[a-zA-Z]/, (match) => character(match.charCodeAt(1) & 31)],
  [/(?:x[\da-fA-F]{1,2}|[0-7]{1,3})(?:\\(?:x[89abAB][\da-fA-F]|2[0-7]{2})){0,3}/, utf8],
  [/u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}/, (match) => character(Number.parseInt(match.slice(1), 16))],
];

/** The elements of an array from `start` on, placed as in `args.join(" ")`. */
export function givenWords(args: readonly string[], start: number): Argument[] {
  const words: Argument[] = [];
  let at = 0;
  for (const text of args) {
    if (at >= start) words.push({ text, quoted: false, error: undefined, start: at, end: at + text.length });
    at += text.length + 1;
  }
  return words;
}

const FARTHEST_PLACED = 256;

/** Where a part of an argument's text is in the input. Past a quote, only the whole argument can be placed. */
export function offsetIn(input: string, { text, start, end }: Argument, at: number, otherwise: number): number {
  if (end - start === text.length) return start + at;
  if (at >= FARTHEST_PLACED) return otherwise;
  let offset = start;
  for (let index = 0; index < at; index++) {
    if (input[offset] === "\\") offset++;
    if (input[offset++] !== text[index]) return otherwise;
  }
  return offset;
}

/** What a real shell might split or expand. */
const UNSAFE = /[^\p{L}\p{N}\p{M}_@%+=:,./-]/gu;

/** zsh takes `=ls` for the path of a command, and fish `%self` for its own process. */
const UNSAFE_WORD = /^(?:=.|%self$|$)/s;
/** Between single quotes, fish takes a backslash for an escape if another one or a quote mark follows. */
const UNQUOTABLE = /'|\\(?=[\\']|$)/g;

/** One word that sh, bash, zsh and fish all read as this text. */
export function shellQuoted(text: string, always = false): string {
  const isSafe = !always && text.search(UNSAFE) < 0 && !UNSAFE_WORD.test(text);
  return isSafe ? text : `'${text.replace(UNQUOTABLE, "'\\$&'")}'`;
}

/** With backslashes, so that it does not count as quoted. Only quotes can hold a line break. */
export function shellEscaped(text: string): string {
  return /[\r\n]/.test(text) ? shellQuoted(text) : text.replace(UNSAFE, "\\$&");
}
