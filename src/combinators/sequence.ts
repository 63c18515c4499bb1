import type { ErrorNode } from "../ast/nodes.js";
import { ANYWHERE, type Matcher } from "./matcher.js";
import { cursor, forStock, fromStep, hit, inWords, type Parser, type Reply, runAt, stepOf } from "./parser.js";
import type { Route } from "./route.js";
import { parserOf, type Read, type Rule, readingMatcherOf, routeOf, scanSpace } from "./rules.js";
import { current, errorNode, isErrorNode, unexpected } from "./session.js";

/** Options of `sequence`, `committed` and `repeat`. */
export interface SequenceOptions {
  /** What may stand between the parts, and need not. Default: nothing. */
  space?: Rule | undefined;
}

const spaceOf = (options: SequenceOptions | undefined): Matcher => readingMatcherOf(options?.space ?? "");

type ReadEach<Rules extends readonly Rule[]> = { -readonly [At in keyof Rules]: Read<Rules[At]> };

/**
 * Rules one after another, as a tuple of their values.
 *
 * @example
 * const range = sequence([numberLiteral, "to", numberLiteral], { space: /\s+/ });
 */
export function sequence<const Rules extends readonly Rule[]>(
  rules: Rules,
  options?: SequenceOptions,
): Parser<ReadEach<Rules>> {
  const [routes, space] = [rules.map(routeOf), spaceOf(options)];
  return fromStep(
    (input, start) => {
      const values = new Array(routes.length);
      let end = start;
      for (let index = 0; index < routes.length; index++) {
        const at = index > 0 && space !== ANYWHERE ? space.skip(input, end) : end;
        values[index] = (routes[index] as Route<unknown>).read(input, at);
        if (cursor.end < 0) return undefined as never;
        // The space before a part that matches nothing is not ours.
        if (cursor.end > at) end = cursor.end;
      }
      return hit(end, values as ReadEach<Rules>);
    },
    { parts: rules },
  );
}

/**
 * Like `sequence`, but once its first part has matched it does not fail. At a mistake it gives what it has read and
 * an error node, and the list around it skips the rest of the item.
 *
 * @example
 * const move = committed(["move", numberLiteral, "steps"], { space: /\s+/ });
 * parseAll(move, "move 3"); // one error, and the partial value keeps the 3
 */
export function committed<const Rules extends readonly Rule[]>(
  rules: Rules,
  options?: SequenceOptions,
): Parser<(Read<Rules[number]> | ErrorNode)[]> {
  const [routes, space] = [rules.map(routeOf), spaceOf(options)];
  return fromStep(
    (input, start) => {
      const { session } = current;
      const { log } = session;
      const values: unknown[] = [];
      let end = start;
      let at = start;
      for (let index = 0; index < routes.length; index++) {
        const mark = log.length;
        let value: unknown = (routes[index] as Route<unknown>).read(input, at);
        if (cursor.end < 0 && index === 0) return undefined as never;
        if (cursor.end < 0) {
          session.rewind(mark);
          const cause = unexpected(cursor.furthest, inWords());
          value = errorNode(cause, cause);
        }
        values.push(value);
        const last = log.length > mark ? session.latest : undefined;
        const hasRead = cursor.end > at;
        if (last && isErrorNode(value)) [last.cut, last.reach] = [true, end];
        else if (hasRead) end = cursor.end;
        if (last?.cut) break;
        if ((hasRead || index === 0) && index + 1 < routes.length) at = space.skip(input, end);
      }
      return hit(end, values as never);
    },
    { parts: rules },
  );
}

/**
 * A parser that depends on what came before it. It gives both values. Make the second parsers once, and choose among them.
 *
 * @example
 * const field = chain(token(/[ns]:/), (type) => (type === "n:" ? numberLiteral : stringLiteral));
 */
export function chain<A, B>(first: Parser<A>, choose: (value: A) => Parser<B>): Parser<[A, B]> {
  const step = stepOf(first);
  return fromStep(
    (input, start) => {
      const a = step(input, start);
      const { end } = cursor;
      return end < 0 ? (undefined as never) : [a, stepOf(choose(a))(input, end)];
    },
    { parts: [first] },
  );
}

/**
 * A rule as many times as it matches, which may be none. It stops at the first mistake; `series` reads on.
 *
 * @example
 * const digits = repeat(/\d/);
 */
export function repeat<R extends Rule>(rule: R, options?: SequenceOptions): Parser<Read<R>[]> {
  const [route, space] = [routeOf(rule), spaceOf(options)];
  return fromStep(
    (input, start) => {
      const { session } = current;
      const values: Read<R>[] = [];
      for (let end = start, at = start; ; at = space.skip(input, end)) {
        if (at >= input.length) return hit(end, values);
        const mark = session.log.length;
        const value = route.read(input, at);
        if (cursor.end <= at) {
          session.rewind(mark);
          return hit(end, values);
        }
        values.push(value);
        end = cursor.end;
      }
    },
    { parts: [rule] },
  );
}

/** Options of `punctuated`. */
export interface PunctuatedOptions {
  /** What may stand around separators. Default: white space. */
  space?: Rule | undefined;
}

/**
 * Zero or more items with a separator between them, and optionally after the last. It stops at the first mistake.
 *
 * @example
 * parseAll(punctuated(identifier, operator("+")), "a + b +"); // ok
 * parseAll(punctuated(identifier, operator("+")), "a + 1"); // expected a name
 */
export function punctuated<T = string>(
  itemRule: Rule<T>,
  separatorRule: Rule,
  options?: PunctuatedOptions,
): Parser<T[]> {
  const [item, separator] = [parserOf(itemRule), parserOf(separatorRule)];
  const space = readingMatcherOf(options?.space ?? scanSpace);
  return forStock((input, start) => {
    const items: T[] = [];
    for (let end = start, at = start; ; at = space.skip(input, end)) {
      const mark = current.session.log.length;
      const reply = runAt(item, input, at);
      // A recovering item matches nothing after a trailing separator; that is no item.
      if (!reply.status || (reply.index === at && !runAt(separator, input, at).status)) {
        current.session.rewind(mark);
        return endedBy(reply, end, items);
      }
      items.push(reply.value);
      const next = runAt(separator, input, space.skip(input, reply.index));
      if (!next.status || next.index === end) return endedBy(next, reply.index, items);
      end = next.index;
    }
  });
}

/** A success that remembers what ended it, so that a later error can say what else would have done. */
function endedBy<T>({ furthest, expected }: Reply<unknown>, index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: furthest as -1, expected };
}
