import { fail, type Parser, primitive, runAt, succeed } from "./parser.js";
import { session } from "./session.js";
import { fromStep, hit, type Label, miss } from "./step.js";

/** Gives the offset where its match ends: `start` itself if there is none. Scans allocate nothing. */
export type Scan = (input: string, start: number) => number;

export function failFor(at: number, label: Label): ReturnType<typeof fail> {
  return fail(at, session.settings.messages[label]);
}

/** The code unit at an offset, or -1 past the end. Reading past the end would slow every later read. */
export function codeAt(input: string, at: number): number {
  return at < input.length ? input.charCodeAt(at) : -1;
}

/**
 * Scans a run of the characters that match a class. ASCII goes through a table.
 * `beyondAscii` spares compiling a Unicode class until a text needs it.
 */
export function runOf(ascii: RegExp, beyondAscii: RegExp = ascii): Scan {
  const table = new Uint8Array(128);
  for (let code = 0; code < 128; code++) table[code] = Number(ascii.test(String.fromCharCode(code)));
  return (input, start) => {
    let at = start;
    while (at < input.length) {
      const code = input.charCodeAt(at);
      if (code < 128) {
        if (table[code] === 0) break;
        at++;
      } else {
        const width = widthIfMatched(beyondAscii, input, at);
        if (width === 0) break;
        at += width;
      }
    }
    return at;
  };
}

function widthIfMatched(pattern: RegExp, input: string, at: number): number {
  const char = String.fromCodePoint(input.codePointAt(at) ?? 0);
  return pattern.test(char) ? char.length : 0;
}

/** Scans one match of a sticky pattern. */
export function matchOf(pattern: RegExp): Scan {
  return (input, start) => {
    pattern.lastIndex = start;
    return pattern.test(input) ? pattern.lastIndex : start;
  };
}

const SPACE = /[\s\u0085]/;

export const scanSpace: Scan = runOf(SPACE);
export const scanBlanks: Scan = runOf(/[^\S\r\n]/);
export const scanLine: Scan = runOf(/[^\r\n]/);

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13 || code === -1;
}

/** Steps back over white space, no further than `floor`. */
export function trimmedEnd(input: string, floor: number, end: number): number {
  let at = end;
  while (at > floor && SPACE.test(input.charAt(at - 1))) at--;
  return at;
}

export function unixLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** A parser for what a scan matches, which must not be empty. */
export function token<T>(scan: Scan, label: Label, build: (text: string, start: number, end: number) => T): Parser<T> {
  return fromStep((input, start) => {
    const end = scan(input, start);
    return end === start ? miss(start, label) : hit(end, build(input.slice(start, end), start, end));
  });
}

const scans = new WeakMap<Parser<unknown>, Scan>();

/** A parser that skips what a scan matches, and never fails. */
export function skipping(scan: Scan): Parser<undefined> {
  const parser = primitive((input, start) => succeed(scan(input, start), undefined));
  scans.set(parser, scan);
  return parser;
}

/** Any parser as a scan. For one made by `skipping`, that is the scan itself. */
export function scanOf(parser: Parser<unknown> | undefined, otherwise: Scan): Scan {
  if (parser === undefined) return otherwise;
  return scans.get(parser) ?? ((input, start) => Math.max(start, runAt(parser, input, start).index));
}
