import { scanSpace } from "./scan.js";

/** Reads the escape whose backslash is at `start`: its text and end, or nothing if it is invalid. */
export type Escapes = (input: string, start: number) => [text: string, end: number] | undefined;

const COMMON: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\", '"': '"', "'": "'", 0: "\0" };
const JSON_ONLY: Record<string, string> = { b: "\b", f: "\f", "/": "/" };

const ASCII = /x([0-7][\da-fA-F])/y;
const BYTE = /x([\da-fA-F]{2})/y;
const UTF16_UNIT = /u([\da-fA-F]{4})/y;
const CODE_POINT = /u\{((?:[\da-fA-F]_*){1,6})\}/y;

function numeric(pattern: RegExp, input: string, start: number): [string, number] | undefined {
  pattern.lastIndex = start + 1;
  const digits = pattern.exec(input)?.[1];
  if (digits === undefined) return undefined;
  const code = Number.parseInt(digits.replaceAll("_", ""), 16);
  const invalid = pattern === CODE_POINT && (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff));
  return invalid ? undefined : [String.fromCodePoint(code), pattern.lastIndex];
}

function tabled(table: Record<string, string>, input: string, start: number): [string, number] | undefined {
  const text = table[input.charAt(start + 1)];
  return text === undefined ? undefined : [text, start + 2];
}

function continuation(input: string, start: number): [string, number] | undefined {
  const next = input[start + 1];
  return next === "\n" || next === "\r" ? ["", scanSpace(input, start + 1)] : undefined;
}

export const rustEscapes: Escapes = (input, start) =>
  tabled(COMMON, input, start) ??
  numeric(ASCII, input, start) ??
  numeric(CODE_POINT, input, start) ??
  continuation(input, start);

export const byteEscapes: Escapes = (input, start) =>
  tabled(COMMON, input, start) ?? numeric(BYTE, input, start) ?? continuation(input, start);

export const jsonAndRustEscapes: Escapes = (input, start) =>
  rustEscapes(input, start) ?? tabled(JSON_ONLY, input, start) ?? numeric(UTF16_UNIT, input, start);

/** For syntaxes where a backslash that starts no escape is just a backslash, as in a Windows path. */
export function lenient(escapes: Escapes): Escapes {
  return (input, start) => escapes(input, start) ?? ["\\", start + 1];
}
