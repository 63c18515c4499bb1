import type { Span } from "../ast/nodes.js";
import { quoted } from "../diagnostics/escape.js";
import { type Parser, primitive, type Reply, runAt, succeed } from "./parser.js";
import { codeAt } from "./scan.js";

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
  const ascii = new Array<Parser<T> | undefined>(128).fill(undefined);
  const others = new Map<number, Parser<T>>();
  for (const [chars, parser] of Object.entries(table) as [string, Parser<T>][]) {
    for (const char of chars) {
      const code = char.codePointAt(0) ?? 0;
      if (code < 128) ascii[code] = parser;
      else others.set(code, parser);
    }
  }

  return primitive<T>((input, start) => {
    const code = codeAt(input, start);
    const chosen = code < 0 ? undefined : code < 128 ? ascii[code] : others.get(input.codePointAt(start) ?? code);
    const reply = chosen && runAt(chosen, input, start);
    if (reply?.status) return reply;
    if (otherwise) return further(reply, runAt<T>(otherwise, input, start));
    const expected = [...Object.keys(table).join("")].map(quoted);
    return reply ?? { status: false, index: -1, value: null, furthest: start, expected };
  });
}

/** The first of two parsers that succeeds. Unlike the stock `alt`, it sorts no expectations. */
export function either<A, B>(first: Parser<A>, second: Parser<B>): Parser<A | B> {
  return primitive<A | B>((input, start) => {
    const reply = runAt(first, input, start);
    return reply.status ? reply : further<A | B>(reply, runAt(second, input, start));
  });
}

function further<T>(failed: Reply<T> | undefined, next: Reply<T>): Reply<T> {
  return failed && !next.status && failed.furthest > next.furthest ? failed : next;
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
  return primitive((input, start) => {
    const reply = runAt(parser, input, start);
    return reply.status ? succeed(reply.index, build(reply.value, start, reply.index, input)) : reply;
  });
}
