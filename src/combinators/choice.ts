import { codeAt } from "../ast/text.js";
import { quoted } from "../diagnostics/escape.js";
import { cursor, type Expected, fromStep, hit, type Label, miss, type Parser, type Step, stepOf } from "./parser.js";
import { type Lookahead, type Match, matchOf, quietMatchOf, type Read, type Rule, stepFor } from "./rules.js";
import { current } from "./session.js";

/**
 * The first rule that matches. If none does, the error lists what those that got furthest expected.
 *
 * @example
 * const value = choice(stringLiteral, numberLiteral, identifier);
 */
export function choice<const Rules extends readonly Rule[]>(...rules: Rules): Parser<Read<Rules[number]>> {
  const steps = rules.map(stepFor) as Step<Read<Rules[number]>>[];
  return fromStep(
    (input, start) => {
      const { session } = current;
      const mark = session.log.length;
      let furthest = -1;
      let expected: Expected = "";
      for (let index = 0; index < steps.length; index++) {
        session.rewind(mark);
        const value = (steps[index] as Step<Read<Rules[number]>>)(input, start);
        if (cursor.end >= 0) return value;
        if (cursor.furthest >= furthest)
          expected = cursor.furthest > furthest ? cursor.expected : [expected, cursor.expected];
        furthest = Math.max(furthest, cursor.furthest);
      }
      return miss(furthest, expected);
    },
    { parts: rules },
  );
}

/**
 * Chooses a parser by the next character, which is faster than `choice`. Each key of `table` lists the characters
 * that select it. If that parser fails, or none is selected, `otherwise` is tried.
 *
 * @example
 * const atom = dispatch({ "\"'": stringLiteral, "-0123456789": numberLiteral }, identifier);
 */
export function dispatch<Table extends Record<string, Parser<unknown>>, Otherwise = never>(
  table: Table,
  otherwise?: Parser<Otherwise>,
): Parser<Read<Table[keyof Table]> | Otherwise> {
  type T = Read<Table[keyof Table]> | Otherwise;
  const firsts = Object.keys(table).join("");
  if (firsts === "" && otherwise) return otherwise;
  const last = otherwise && stepOf<T>(otherwise);
  const expected = [...firsts].map(quoted);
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

  const step: Step<T> = (input, start) => {
    const code = codeAt(input, start);
    const chosen = code < 0 ? undefined : code < 128 ? ascii[code] : others.get(input.codePointAt(start) ?? code);
    if (chosen === undefined) return fallback(input, start);
    const mark = current.session.log.length;
    const value = chosen(input, start);
    if (cursor.end >= 0 || last === undefined) return value;
    const { furthest, expected: wanted } = cursor;
    current.session.rewind(mark);
    const other = last(input, start);
    return cursor.end < 0 && furthest > cursor.furthest ? miss(furthest, wanted) : other;
  };
  const startsWith = otherwise ? undefined : (char: string) => firsts.includes(char);
  return fromStep(step, { parts: [...Object.values(table), otherwise], startsWith });
}

/**
 * What the rule gives, or `undefined` where it does not match.
 *
 * @example
 * const signed = sequence([optional("-"), /\d+/]);
 */
export function optional<R extends Rule>(rule: R): Parser<Read<R> | undefined> {
  const step = stepFor(rule);
  return fromStep(
    (input, start) => {
      const mark = current.session.log.length;
      const value = step(input, start);
      if (cursor.end >= 0) return value;
      current.session.rewind(mark);
      return hit(start, undefined);
    },
    { parts: [rule] },
  );
}

/**
 * Matches only where `next` follows, which it does not consume. A parser that ends in an error node passes too,
 * so that its mistake is not lost.
 *
 * @example
 * const key = followedBy(identifier, /\s*=/);
 */
export function followedBy<R extends Rule>(rule: R, next: Lookahead): Parser<Read<R>> {
  const [step, follows] = [stepFor(rule), matchOf(next)];
  const aValue: Label = (say) => say.aValue;
  const own = quietMatchOf(rule);
  const match: Match = (input, start) => {
    const end = own?.(input, start) ?? -1;
    return end >= 0 && follows(input, end) >= 0 ? end : -1;
  };
  return fromStep(
    (input, start) => {
      const mark = current.session.log.length;
      const value = step(input, start);
      const { end } = cursor;
      if (end < 0) return value;
      return follows(input, end) >= 0 || current.session.errorEndingAt(end, mark)
        ? hit(end, value)
        : miss(start, aValue);
    },
    { parts: [rule], match: own && match },
  );
}

/**
 * Gives a rule its name in messages. A mistake past its first character keeps its own message. An empty name leaves the rule out of them.
 *
 * @example
 * parseAll(label(choice(numberLiteral, identifier), "a size"), "?"); // expected a size, found `?`
 */
export function label<R extends Rule>(rule: R, name: Label): Parser<Read<R>> {
  const step = stepFor(rule);
  return fromStep(
    (input, start) => {
      const value = step(input, start);
      return cursor.end < 0 && cursor.furthest <= start ? miss(start, name) : value;
    },
    { parts: [rule], match: quietMatchOf(rule) },
  );
}

/**
 * A parser that is defined later, for a grammar that refers to itself.
 *
 * @example
 * const nested: Parser<unknown> = lazy(() => choice(numberLiteral, delimited("[", nested, "]")));
 */
export function lazy<T>(define: () => Parser<T>): Parser<T> {
  let target: Parser<T> | undefined;
  let step: Step<T> | undefined;
  const resolve = (): Parser<T> => {
    target ??= define();
    return target;
  };
  return fromStep(
    (input, start) => {
      step ??= stepOf(resolve());
      return step(input, start);
    },
    { parts: () => [resolve()], target: resolve },
  );
}
