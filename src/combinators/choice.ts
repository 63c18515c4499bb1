import type { Span } from "../ast/nodes.js";
import { quoted } from "../diagnostics/escape.js";
import { type Parser, primitive, runAt } from "./parser.js";
import { codeAt, type Scan } from "./scan.js";
import { cursor, fromStep, hit, miss, type Step, stepOf } from "./step.js";

type Parsed<P> = P extends Parser<infer T> ? T : never;

/**
 * Chooses a parser by the next character. Each key of `table` lists the characters that select it.
 * If that parser fails, or none is selected, `otherwise` is tried.
 *
 * @example
 * const atom = dispatch({ "\"'": stringLiteral, "-0123456789": numberLiteral }, identifier);
 */
export function dispatch<Table extends Record<string, Parser<unknown>>, Otherwise = never>(
  table: Table,
  otherwise?: Parser<Otherwise>,
): Parser<Parsed<Table[keyof Table]> | Otherwise> {
  type T = Parsed<Table[keyof Table]> | Otherwise;
  const last = otherwise && stepOf<T>(otherwise);
  const expected = [...Object.keys(table).join("")].map(quoted);
  const fallback: Step<T> = last ?? ((_, start) => miss(start, expected));
  const ascii = new Array<Step<T> | undefined>(128).fill(undefined);
  const others = new Map<number, Step<T>>();
  for (const [chars, parser] of Object.entries(table) as [string, Parser<T>][]) {
    for (const char of chars) {
      const code = char.codePointAt(0) ?? 0;
      if (code < 128) ascii[code] = stepOf(parser);
      else others.set(code, stepOf(parser));
    }
  }

  return fromStep<T>((input, start) => {
    const code = codeAt(input, start);
    const chosen = code < 0 ? undefined : code < 128 ? ascii[code] : others.get(input.codePointAt(start) ?? code);
    if (chosen === undefined) return fallback(input, start);
    const value = chosen(input, start);
    return cursor.end >= 0 || last === undefined ? value : orElse(last, input, start);
  });
}

/** The first of two parsers that succeeds. Unlike the stock `alt`, it sorts no expectations. */
export function either<A, B>(first: Parser<A>, second: Parser<B>): Parser<A | B> {
  const [preferred, other] = [stepOf(first), stepOf(second)];
  return fromStep<A | B>((input, start) => {
    const value = preferred(input, start);
    return cursor.end >= 0 ? value : orElse(other, input, start);
  });
}

/** A token that one of the ASCII `marks` follows at once, and else what `otherwise` reads. */
export function tokenBefore<T>(
  marks: string,
  scan: Scan,
  build: (text: string, start: number, end: number) => T,
  otherwise: Parser<T>,
): Parser<T> {
  const isMark = new Uint8Array(128);
  for (const mark of marks) isMark[mark.charCodeAt(0)] = 1;
  const other = stepOf(otherwise);
  return fromStep((input, start) => {
    const end = scan(input, start);
    const next = end > start && end < input.length ? input.charCodeAt(end) : 128;
    return next < 128 && isMark[next] === 1
      ? hit(end, build(input.slice(start, end), start, end))
      : other(input, start);
  });
}

/** Tries a step after a miss. If it misses too, the one that got further is the reason. */
function orElse<T>(step: Step<T>, input: string, start: number): T {
  const { furthest, expected } = cursor;
  const value = step(input, start);
  return cursor.end < 0 && furthest > cursor.furthest ? miss(furthest, expected) : value;
}

/** A value with the span of the text that it was read from. */
export interface Spanned<T> extends Span {
  value: T;
}

/**
 * Adds offsets to a parser's value. Use it in place of Parsimmon's `.mark()` and `.node()`.
 *
 * @example
 * parseAll(spanned(Parsimmon.digits), "42"); // { value: "42", start: 0, end: 2 }
 */
export function spanned<T>(parser: Parser<T>): Parser<Spanned<T>> {
  return primitive((input, start) => {
    const reply = runAt(parser, input, start);
    return reply.status ? { ...reply, value: { value: reply.value, start, end: reply.index } } : reply;
  });
}

/** Builds a node from a parser's value and span. */
export function located<T, U>(
  parser: Parser<T>,
  build: (value: T, start: number, end: number, input: string) => U,
): Parser<U> {
  const step = stepOf(parser);
  return fromStep((input, start) => {
    const value = step(input, start);
    const { end } = cursor;
    return end < 0 ? (undefined as never) : hit(end, build(value, start, end, input));
  });
}
