import type { ErrorNode, Span } from "../../ast/nodes.js";
import { dispatch } from "../../combinators/choice.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { series } from "../../combinators/repeat.js";
import { failFor, matchOf, runOf, type Scan, token } from "../../combinators/scan.js";
import { errorNode, unclosed } from "../../combinators/session.js";

/** One element of an argument vector. */
export interface Argument extends Span {
  text: string;
  quoted: boolean;
  /** Set if a quote in it never closes. `text` is then what came before the quote. */
  error: ErrorNode | undefined;
}

const scanBlank = runOf(/[ \t\r\n]/);
const scanUnquoted = runOf(/[^ \t\r\n'"\\]/);
const scanLiteral = runOf(/[^"\\]/);
const scanContinuation = matchOf(/\\(?:\r\n?|\n)/y);

const scanSeparator: Scan = (input, start) => {
  let at = scanBlank(input, start);
  while (input[at] === "\\" && scanContinuation(input, at) > at) at = scanBlank(input, scanContinuation(input, at));
  return at;
};

/** What the backslash at `start` stands for with the character after it, and where the pair ends. */
function escapeAt(input: string, start: number, escapable?: string): [text: string, end: number] {
  const joined = scanContinuation(input, start);
  if (joined > start) return ["", joined];
  const next = input.charAt(start + 1);
  return next !== "" && (escapable?.includes(next) ?? true) ? [next, start + 2] : ["\\", start + 1];
}

const escaped = primitive<string>((input, start) => {
  const [text, end] = escapeAt(input, start);
  return succeed(end, text);
});

function neverClosed(input: string, start: number) {
  const { diagnostic } = unclosed(input, { start, end: start + 1 }, input.charAt(start));
  return succeed(input.length, errorNode(input, { start, end: input.length }, diagnostic));
}

const singleQuoted = primitive<string | ErrorNode>((input, start) => {
  const close = input.indexOf("'", start + 1);
  return close < 0 ? neverClosed(input, start) : succeed(close + 1, input.slice(start + 1, close));
});

const doubleQuoted = primitive<string | ErrorNode>((input, start) => {
  let value = "";
  for (let at = start + 1; ; ) {
    const stop = scanLiteral(input, at);
    value += input.slice(at, stop);
    if (stop === input.length) return neverClosed(input, start);
    if (input[stop] === '"') return succeed(stop + 1, value);
    const [text, end] = escapeAt(input, stop, '$`"\\');
    value += text;
    at = end;
  }
});

const piece = dispatch(
  { "'": singleQuoted, '"': doubleQuoted, "\\": escaped },
  token(scanUnquoted, "aValue", (text) => text),
);

/** Pieces with nothing between them. */
const shellWord = primitive<Argument>((input, start) => {
  const word: Argument = { text: "", quoted: false, error: undefined, start, end: start };
  for (let reply = runAt(piece, input, start); reply.status; reply = runAt(piece, input, word.end)) {
    word.quoted ||= input[word.end] === "'" || input[word.end] === '"';
    if (typeof reply.value === "string") word.text += reply.value;
    else word.error = reply.value;
    word.end = reply.index;
  }
  return word.end > start ? succeed(word.end, word) : failFor(start, "aValue");
});

/** Splits text as a POSIX shell would. Nothing is expanded, and `#` starts no comment. */
export const shellWords: Parser<Argument[]> = series({
  item: shellWord,
  space: scanSeparator,
  skip: scanUnquoted,
  broken: (error) => ({ text: "", quoted: false, error, start: error.start, end: error.end }),
});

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

/** Quotes what a real shell would split or expand. */
export function shellQuoted(text: string, always = false): string {
  const isSafe = text !== "" && !/[^\p{L}\p{N}\p{M}_@%+=:,./-]/u.test(text);
  return isSafe && !always ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
