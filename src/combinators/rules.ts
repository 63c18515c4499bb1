import { isInstance } from "../ast/realms.js";
import { quoted } from "../diagnostics/escape.js";
import { Course } from "./course.js";
import { type Match, Matcher, NO_MATCH, UNKNOWN } from "./matcher.js";
import {
  cursor,
  type Facts,
  factsOf,
  fromStep,
  hit,
  type Label,
  miss,
  type Parser,
  type Scan,
  type Step,
  stepOf,
} from "./parser.js";
import { patternMatcher, textMatcher } from "./patterns.js";
import { current } from "./session.js";

/** What a combinator takes: a parser, or exact text, a regular expression or a scan, which give the text that they match. */
export type Rule<T = unknown> = Parser<T> | string | RegExp | Scan;

export type Pattern = string | RegExp | Scan;

/** The type of what a rule gives. */
export type Read<R> = R extends Parser<infer T> ? T : string;

/** A rule that is only looked for, or a test of one's own. */
export type Lookahead = Rule | ((input: string, at: number) => boolean);

const matchers = new WeakMap<object, Matcher>();

/** A rule that is only matched: it builds no value, and reports no mistake. */
export function matcherOf(rule: Lookahead): Matcher {
  if (typeof rule === "string") return textMatcher(rule);
  const matcher = matchers.get(rule) ?? factsOf(rule)?.matcher ?? newMatcher(rule);
  matchers.set(rule, matcher);
  return matcher;
}

function newMatcher(rule: Exclude<Lookahead, string>): Matcher {
  if (isInstance(rule, RegExp)) return patternMatcher(rule);
  if (typeof rule === "function") return new Matcher(rule, { isSolid: true });
  return parserMatcher(rule, false);
}

function parserMatcher(parser: Parser<unknown>, reports: boolean): Matcher {
  const [step, startsWith] = [stepOf(parser), factsOf(parser)?.startsWith];
  const match: Match = (input, start) => {
    const { session } = current;
    const mark = session.log.length;
    step(input, start);
    if (!reports || cursor.end < 0) session.rewind(mark);
    return cursor.end;
  };
  return new Matcher(match, { verdictOf: startsWith && ((char) => (startsWith(char) ? UNKNOWN : NO_MATCH)) });
}

/** A rule whose text is read and whose value is dropped, such as a sign or a separator. A mistake in it still counts. */
export const readingMatcherOf = (rule: Rule): Matcher =>
  quietMatcherOf(rule) ?? parserMatcher(rule as Parser<unknown>, true);

/** The matcher of a rule that can report nothing. */
export const quietMatcherOf = (rule: Rule): Matcher | undefined =>
  isParser(rule) ? factsOf(rule)?.matcher : matcherOf(rule);

/**
 * A rule as a scan, which builds no value and reports no mistake. Write scans of your own from these.
 *
 * @example
 * const digits = scanner(/\d+/);
 * digits("a12b", 1); // 3
 */
export function scanner(rule: Rule): Scan {
  return typeof rule === "function" ? rule : scanBy(matcherOf(rule));
}

/** A combinator that is given this scan gets its matcher back. */
export function scanBy(source: Matcher): Scan {
  const [scan, matcher] = source.asScan();
  matchers.set(scan, matcher);
  return scan;
}

export const scanSpace: Scan = scanner(/[\s\u0085]*/);
export const scanBlanks: Scan = scanner(/[^\S\r\n]*/);
export const scanNameChars: Scan = scanner(/[\p{XID_Continue}]*/u);

export const isParser = <T>(rule: Rule<T>): rule is Parser<T> => typeof rule === "object" && !isInstance(rule, RegExp);

export const aValue: Label = (say) => say.aValue;

/** What a message calls a pattern that has no label. */
export function labelOf(pattern: Pattern): Label {
  if (typeof pattern === "function") return aValue;
  return quoted(typeof pattern === "string" ? pattern : pattern.source);
}

/** A step that gives the text that a pattern matches. */
export function textStep(pattern: Pattern, label: Label = labelOf(pattern)): Step<string> {
  const matcher = matcherOf(pattern);
  const exact = typeof pattern === "string" ? pattern : undefined;
  return (input, start) => {
    const end = matcher.end(input, start);
    return end < 0 ? miss(start, label) : hit(end, exact ?? input.slice(start, end));
  };
}

export function courseOf<R extends Rule>(rule: R): Course<Read<R>> {
  return (factsOf(rule)?.course ?? new Course(isParser(rule) ? stepOf(rule) : textStep(rule))) as Course<Read<R>>;
}

export function fromCourse<T>(course: Course<T>, facts: Facts): Parser<T> {
  return fromStep((input, start) => course.read(input, start), { ...facts, course });
}

export const parserOf = <T>(rule: Rule<T>): Parser<T> =>
  isParser(rule) ? rule : (fromStep(textStep(rule)) as Parser<T>);
