import { quoted } from "../diagnostics/escape.js";
import { Course, type Rescue } from "./course.js";
import { Matcher } from "./matcher.js";
import { cursor, fromStep, hit, type Label, miss, type Parser } from "./parser.js";
import {
  aValue,
  courseOf,
  fromCourse,
  isParser,
  type Lookahead,
  matcherOf,
  quietMatcherOf,
  type Read,
  type Rule,
} from "./rules.js";
import { current } from "./session.js";

/**
 * The first rule that matches. If none does, the error lists what those that got furthest expected.
 *
 * @example
 * const value = choice(stringLiteral, numberLiteral, identifier);
 */
export function choice<const Rules extends readonly Rule[]>(...rules: Rules): Parser<Read<Rules[number]>> {
  type T = Read<Rules[number]>;
  const [first = new Course<T>(() => miss(-1, "")), ...others] = rules.map(courseOf) as Course<T>[];
  const tryOthers: Rescue<T> = (input, start, mark) => {
    let { furthest, expected } = cursor;
    for (const other of others) {
      current.session.rewind(mark);
      const value = other.read(input, start);
      if (cursor.end >= 0) return value;
      if (cursor.furthest >= furthest)
        expected = cursor.furthest > furthest ? cursor.expected : [expected, cursor.expected];
      furthest = Math.max(furthest, cursor.furthest);
    }
    return miss(furthest, expected);
  };
  return fromCourse(first.orElse(tryOthers), { parts: rules });
}

/**
 * Chooses a parser by the next character, which is faster than `choice`. Each key of `table` lists the characters
 * that select it. If that parser fails, or none is selected, `otherwise` is tried.
 *
 * @example
 * const atom = dispatch({ "\"'": stringLiteral, "-0123456789": numberLiteral }, identifier);
 */
export function dispatch<Table extends Record<string, Rule>, Otherwise = never>(
  table: Table,
  otherwise?: Parser<Otherwise>,
): Parser<Read<Table[keyof Table]> | Otherwise> {
  type T = Read<Table[keyof Table]> | Otherwise;
  const firsts = Object.keys(table).join("");
  if (firsts === "" && otherwise) return otherwise;
  const expected = [...firsts].map(quoted);
  const last = (otherwise ? courseOf(otherwise) : new Course((_, start) => miss(start, expected))) as Course<T>;
  const tryLast: Rescue<T> = (input, start, mark) => {
    const { furthest, expected: wanted } = cursor;
    current.session.rewind(mark);
    const value = last.read(input, start);
    return cursor.end < 0 && furthest > cursor.furthest ? miss(furthest, wanted) : value;
  };
  const courses = new Map<number | undefined, Course<T>>();
  for (const [chars, parser] of Object.entries(table) as [string, Rule][]) {
    const own = courseOf(parser) as Course<T>;
    const course = otherwise ? own.orElse(tryLast) : own;
    for (const char of chars) courses.set(char.codePointAt(0), course);
  }
  const startsWith = otherwise ? undefined : (char: string) => firsts.includes(char);
  const course = Course.byFirst((code) => courses.get(code) ?? last);
  return fromCourse(course, { parts: [...Object.values(table), otherwise], startsWith });
}

/**
 * What the rule gives, or `undefined` where it does not match.
 *
 * @example
 * const signed = sequence([optional("-"), /\d+/]);
 */
export function optional<R extends Rule>(rule: R): Parser<Read<R> | undefined> {
  if (!isParser(rule)) {
    const matcher = matcherOf(rule);
    return fromStep((input, start) => {
      const end = matcher.end(input, start);
      return (end < 0 ? hit(start, undefined) : hit(end, input.slice(start, end))) as Read<R> | undefined;
    });
  }
  const course = courseOf(rule).orElse((_, start, mark) => {
    current.session.rewind(mark);
    return hit(start, undefined);
  });
  return fromCourse(course, { parts: [rule] });
}

/**
 * Matches only where `next` follows, which it does not consume. A parser that ends in an error node passes too,
 * so that its mistake is not lost.
 *
 * @example
 * const key = followedBy(identifier, /\s*=/);
 */
export function followedBy<R extends Rule>(rule: R, next: Lookahead): Parser<Read<R>> {
  const [course, follower, own] = [courseOf(rule), matcherOf(next), quietMatcherOf(rule)];
  const matcher =
    own &&
    new Matcher((input, start) => {
      const end = own.end(input, start);
      return end >= 0 && follower.isAt(input, end) ? end : -1;
    });
  return fromStep(
    (input, start) => {
      const mark = current.session.log.length;
      const value = course.read(input, start);
      const { end } = cursor;
      if (end < 0) return value;
      const passes = follower.isAt(input, end) || current.session.errorEndingAt(end, mark);
      return passes ? hit(end, value) : miss(start, aValue);
    },
    { parts: [rule], matcher },
  );
}

/**
 * Gives a rule its name in messages. A mistake past its first character keeps its own message. An empty name leaves the rule out of them.
 *
 * @example
 * parseAll(label(choice(numberLiteral, identifier), "a size"), "?"); // expected a size, found `?`
 */
export function label<R extends Rule>(rule: R, name: Label): Parser<Read<R>> {
  const course = courseOf(rule).orElse((_, start) =>
    cursor.furthest <= start ? miss(start, name) : (undefined as never),
  );
  return fromCourse(course, { parts: [rule], matcher: quietMatcherOf(rule) });
}

/**
 * A parser that is defined later, for a grammar that refers to itself.
 *
 * @example
 * const nested: Parser<unknown> = lazy(() => choice(numberLiteral, delimited("[", nested, "]")));
 */
export function lazy<T>(define: () => Parser<T>): Parser<T> {
  let target: Parser<T> | undefined;
  const resolve = (): Parser<T> => {
    target ??= define();
    return target;
  };
  const course = Course.later(() => courseOf(resolve()) as Course<T>);
  return fromCourse(course, { parts: () => [resolve()] });
}
