import type { Value } from "../../ast/nodes.js";
import { codeAt, isLineEnd } from "../../ast/text.js";
import {
  bare,
  build,
  choice,
  dispatch,
  type Parser,
  type Place,
  type Quoting,
  quoted,
  type Scan,
  scanner,
  word,
} from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { lineMessages } from "../../diagnostics/messages/lines.js";
import { withOverrides } from "../../diagnostics/settings.js";
import { scanBlanks } from "../shared/scans.js";

const HASH = 35;

export const scanComment: Scan = scanner(/#[^\r\n]*/);

/** Whether only blanks, and a comment after them, are left of the line. */
function endsLine(input: string, at: number): boolean {
  const next = scanBlanks(input, at);
  const code = codeAt(input, next);
  return isLineEnd(code) || (code === HASH && next > at);
}

/** Those blanks, and the line break if there is no comment. */
export const scanLineEnd: Scan = scanner(/[^\S\r\n]*(?:[\r\n]|$|(?=#))/);

/** `export` and the blanks after it, unless it is itself the key. */
export const scanExport: Scan = scanner(/export[^\S\r\n]+(?=[\p{XID_Continue}.-])/u);

/**
 * `=`, or a colon that white space follows, with the blanks around it. Before a comment, an empty value stands against
 * its sign, so that an edit leaves the space before `#`.
 */
export const scanSign: Scan = scanner(/[^\S\r\n]*(?:=|:(?!\S))(?:[^\S\r\n]*(?=[\r\n]|$|[^\s#]))?/);

const scanWord = scanner(/\S*/);

/** The rest of the line, less its comment and trailing blanks. */
const scanText: Scan = (input, start) => {
  let end = scanWord(input, start);
  while (!endsLine(input, end)) end = scanWord(input, scanBlanks(input, end));
  return end;
};

/** Fewer escapes than JSON has, so that `"C:\bin"` and `"\d+"` stay as they are. */
export const DOUBLE: Quoting = { marks: '"', escapes: [..."nrt$`", "uHHHH", "u{H}"], otherEscapes: "keep" };
export const LITERAL: Quoting = { marks: "'`" };

/** Unquoted text with a mark at its edge that was probably not meant to be part of it. */
function doubted(node: Value, place: Place): Value {
  if (node.kind !== "word") return node;
  const { text, start, end } = node;
  const { curlyQuotesKept, straightenQuotes, markKept, keepMark, commentOrValue } = withOverrides(
    lineMessages,
    place.messages,
  );
  const [first, last] = [
    { start, end: start + 1 },
    { start: end - 1, end },
  ];
  const inside = text.slice(1, -1);
  let warning: Diagnostic | undefined;
  if (/^[“”„‘].*["“”’']$/s.test(text) && !/["“”„]/.test(inside)) {
    const fix = /[\\$`]/.test(inside) ? undefined : [first, last].map((mark) => ({ ...mark, text: '"' }));
    warning = place.warn(curlyQuotesKept, { help: straightenQuotes, fix });
  } else if (/^[^"]*[^"\d\\]"$/.test(text)) {
    warning = place.warn(markKept('"'), {
      at: last,
      help: keepMark,
      guess: text.includes("\\") ? undefined : [{ start, end: start, text: '"' }],
    });
  } else if (/^#\S*\s/.test(text)) {
    // `#fff` is a value, but words after the mark are most likely a comment.
    warning = place.warn(markKept("#"), { at: first, help: commentOrValue, guess: [{ start, end: start, text: " " }] });
  } else if (/^=[^=]/.test(text)) {
    warning = place.warn(markKept("="), { at: first, help: keepMark, guess: [{ ...first, text: "" }] });
  }
  return warning ? { ...node, warnings: [warning] } : node;
}

const EDGE_MARKS = new Set([...'"“”„‘’=#'].map((mark) => mark.charCodeAt(0)));
const unquoted = build(choice(bare(scanText), word("")), (node, place) => {
  const { input, start, end } = place;
  const hasMark = end > start && (EDGE_MARKS.has(input.charCodeAt(start)) || input.charCodeAt(end - 1) === 34);
  return hasMark ? doubted(node, place) : node;
});

export const value: Parser<Value> = dispatch({ '"': quoted(DOUBLE), "'`": quoted(LITERAL) }, unquoted);
