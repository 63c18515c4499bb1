import type { ErrorNode } from "../ast/nodes.js";
import type { Course } from "./course.js";
import { ANYWHERE, type Matcher } from "./matcher.js";
import { cursor, forStock, fromStep, hit, inWords, type Parser, type Reply, runAt, stepOf } from "./parser.js";
import { courseOf, matcherOf, parserOf, type Read, type Rule, readingMatcherOf, scanSpace } from "./rules.js";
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
  const [courses, space] = [rules.map(courseOf), spaceOf(options)];
  return fromStep(
    (input, start) => {
      const { log } = current.session;
      const values = new Array(courses.length);
      let end = start;
      for (let index = 0; index < courses.length; index++) {
        const mark = log.length;
        const at = index > 0 && space !== ANYWHERE ? space.skip(input, end) : end;
        const afterSpace = log.length;
        values[index] = (courses[index] as Course<unknown>).read(input, at);
        if (cursor.end < 0) return undefined as never;
        // The space before a part that matches nothing is not ours, and nor is a mistake in it.
        if (cursor.end > at) end = cursor.end;
        else if (afterSpace > mark && log.length === afterSpace) log.length = mark;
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
  const [courses, space] = [rules.map(courseOf), spaceOf(options)];
  return fromStep(
    (input, start) => {
      const { session } = current;
      const { log } = session;
      const values: unknown[] = [];
      let end = start;
      for (let index = 0; index < courses.length; index++) {
        const beforeSpace = log.length;
        const at = index > 0 ? space.skip(input, end) : end;
        const mark = log.length;
        let value: unknown = (courses[index] as Course<unknown>).read(input, at);
        if (cursor.end < 0 && index === 0) return undefined as never;
        if (cursor.end < 0) {
          session.rewind(mark);
          const cause = unexpected(cursor.furthest, inWords());
          value = errorNode(cause, cause);
        }
        values.push(value);
        const last = log.length > mark ? session.latest : undefined;
        if (last && isErrorNode(value)) [last.cut, last.reach] = [true, end];
        else if (cursor.end > at) end = cursor.end;
        else if (!last) session.rewind(beforeSpace);
        if (last?.cut) break;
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
  const [course, space] = [courseOf(rule), spaceOf(options)];
  return fromStep(
    (input, start) => {
      const { session } = current;
      const values: Read<R>[] = [];
      for (let end = start; ; ) {
        const mark = session.log.length;
        const at = end > start ? space.skip(input, end) : end;
        const value = at < input.length ? course.read(input, at) : hit(at, undefined as never);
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
  /** Whether a separator may follow the last item. Default: yes. */
  trailing?: boolean | undefined;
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
  const [separatorMatcher, mayTrail] = [matcherOf(separatorRule), options?.trailing ?? true];
  return forStock((input, start) => {
    const { session } = current;
    const items: T[] = [];
    /** The end of the last item, and the length of the log there. */
    let [itemEnd, itemMark] = [start, session.log.length];
    for (let end = start; ; ) {
      const mark = session.log.length;
      const at = items.length > 0 ? space.skip(input, end) : end;
      const reply = runAt(item, input, at);
      // An item that matches nothing is one only where a separator shows its place.
      if (!reply.status || (reply.index === at && separatorMatcher.end(input, at) <= at)) {
        session.rewind(mayTrail ? mark : itemMark);
        return endedBy(reply, mayTrail ? end : itemEnd, items);
      }
      items.push(reply.value);
      [itemEnd, itemMark] = [reply.index, session.log.length];
      const next = runAt(separator, input, space.skip(input, itemEnd));
      if (!next.status || next.index === end) {
        session.rewind(itemMark);
        return endedBy(next, itemEnd, items);
      }
      end = next.index;
    }
  });
}

/** A success that remembers what ended it, so that a later error can say what else would have done. */
function endedBy<T>({ furthest, expected }: Reply<unknown>, index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: furthest as -1, expected };
}
