import type { Quoting } from "../../combinators/index.js";
import { SHORT_ESCAPES, UNPRINTABLE } from "../../diagnostics/escape.js";
import { scanRawOpening } from "./scans.js";

export const LONE_SURROGATE = /\p{Cs}/u;

export const RUST_STRINGS: Quoting = { marks: '"', escapes: [..."nrt0'", "x7H", "u{H}", "newline+space"] };

/** The marks of Rust's raw strings, as far as a description can list them. */
export const RAW_STRINGS: Quoting = { marks: { 'r"': '"', 'r#"': '"#' } };

const BYTES: Quoting = { marks: { 'b"': '"', "b'": "'" }, escapes: [] };

/** The marks of a byte literal, or of a raw string with any number of hashes. */
export function prefixedQuotesAt(input: string, start: number): Quoting | undefined {
  const raw = input[start] === "b" ? start + 1 : start;
  const body = input[raw] === "r" ? scanRawOpening(input, raw) : raw;
  if (body > raw) return { marks: { [input.slice(start, body)]: `"${input.slice(raw + 1, body - 1)}` } };
  return raw > start ? BYTES : undefined;
}

/** Each opening mark with the closing one that is printed. */
export function quoteMarks({ marks }: Quoting): [open: string, close: string][] {
  if (typeof marks === "string") return [...marks].map((mark) => [mark, mark]);
  return Object.entries(marks).map(([open, close]) => [open, typeof close === "string" ? close : (close[0] as string)]);
}

/** How a character that must not be printed as it is can be spelt, if at all. */
function escapeFor(char: string, { escapes = [], oneLine }: Quoting): string | undefined {
  const [code, short] = [char.charCodeAt(0), SHORT_ESCAPES[char]];
  const hex = code.toString(16);
  if (short && escapes.includes(short.charAt(1))) return short;
  if (code < 256 && escapes.includes("xHH")) return `\\x${hex.padStart(2, "0")}`;
  if (escapes.includes("u{H}") && !LONE_SURROGATE.test(char)) return `\\u{${hex}}`;
  if (escapes.includes("uHHHH")) return `\\u${hex.padStart(4, "0")}`;
  return char === "\t" || (char === "\n" && !oneLine) ? char : undefined;
}

/** Printable ASCII with a backslash before each backslash and closing mark. Other text needs more care. */
function escapedAscii(text: string, close: string, mayEscape: boolean): string | undefined {
  const mark = close.charCodeAt(0);
  let escaped = "";
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 32 || code > 126) return undefined;
    if (code !== mark && code !== 92) continue;
    if (!mayEscape) return undefined;
    escaped += `${text.slice(from, at)}\\`;
    from = at;
  }
  return escaped + text.slice(from);
}

/** Text between the first of the marks that can hold it, if any can. */
export function printQuoted(text: string, quoting: Quoting, marks = quoteMarks(quoting)): string | undefined {
  for (const [open, close] of marks) {
    const ascii = escapedAscii(text, close, quoting.escapes !== undefined && !quoting.doubled);
    if (ascii !== undefined) return open + ascii + close;
    if (!quoting.escapes && !quoting.doubled && (text + close).indexOf(close) < text.length) continue;
    const [mark, escaped] = quoting.doubled ? [close, close + close] : [close.charAt(0), `\\${close.charAt(0)}`];
    const plain = quoting.escapes ? text.replaceAll("\\", "\\\\") : text;
    const inert = quoting.escapes || quoting.doubled ? plain.replaceAll(mark, () => escaped) : text;
    if (inert.match(UNPRINTABLE)?.some((char) => escapeFor(char, quoting) === undefined)) return undefined;
    return open + inert.replace(UNPRINTABLE, (char) => escapeFor(char, quoting) ?? char) + close;
  }
  return undefined;
}

const ANY_TEXT: Quoting = { marks: '"', escapes: [..."nrt", "u{H}", "uHHHH"] };

/** Quotes text with Rust's escapes. Only JSON's `\uD800` can spell half of a surrogate pair. */
export function printString(text: string, mark: '"' | "'" = '"'): string {
  return printQuoted(text, ANY_TEXT, [[mark, mark]]) as string;
}

export function printBytes(bytes: Uint8Array, single = false): string {
  const mark = single && bytes.length === 1 ? "'" : '"';
  let text = "";
  for (const byte of bytes) {
    const char = String.fromCharCode(byte);
    if (char === mark || char === "\\") text += `\\${char}`;
    else text += byte >= 32 && byte < 127 ? char : (SHORT_ESCAPES[char] ?? `\\x${byte.toString(16).padStart(2, "0")}`);
  }
  return `b${mark}${text}${mark}`;
}
