import { codeAt } from "../ast/text.js";
import { quoted } from "../diagnostics/escape.js";
import { cursor, factsOf, hit, type Label, miss, type Parser, type Scan, type Step, stepOf } from "./parser.js";
import { current } from "./session.js";

/** What a combinator takes: a parser, or exact text, a regular expression or a scan, which give the text that they match. */
export type Rule<T = unknown> = Parser<T> | string | RegExp | Scan;

/** The type of what a rule gives. */
export type Read<R> = R extends Parser<infer T> ? T : string;

/** A rule that is only looked for, or a test of one's own. */
export type Lookahead = Rule | ((input: string, at: number) => boolean);

/** Like a scan, but it gives -1 where there is no match, so that an empty match counts. */
export type Match = (input: string, start: number) => number;

const RUN_OF_CLASS = /^(\[(?:[^\\\]]|\\.)*\]|\\[sSwWdD])([*+])$/;
const [UNKNOWN, MEMBER, STRANGER] = [0, 1, 2];

const SPACE = 32;
const noSpace: Scan = (_, start) => start;

/** For the scans that were made here, whether an ASCII character could start a match. */
const starts = new WeakMap<object, (char: string) => boolean>([[noSpace, () => false]]);

/** Scans a run of one class of characters. ASCII goes through a table, which is faster than a call of the pattern. */
function runOf(member: RegExp): Scan {
  const table = new Uint8Array(128);
  const scan: Scan = (input, start) => {
    let at = start;
    while (at < input.length) {
      const code = input.charCodeAt(at);
      const verdict = code < 128 ? table[code] : UNKNOWN;
      if (verdict === STRANGER) break;
      if (verdict === MEMBER) at++;
      else {
        member.lastIndex = at;
        const isMember = member.test(input);
        if (code < 128) table[code] = isMember ? MEMBER : STRANGER;
        if (!isMember) break;
        at = member.lastIndex;
      }
    }
    return at;
  };
  starts.set(scan, (char) => char.search(member) === 0);
  return scan;
}

/**
 * Makes a test of whether a rule could read anything that starts with a character. That costs much less than a call of
 * the rule. Each answer is worked out when it is first needed.
 */
export function mayStart(rule: Rule): (code: number) => boolean {
  const startsWith = factsOf(rule)?.startsWith ?? starts.get(rule as object);
  const table = new Uint8Array(128).fill(startsWith ? UNKNOWN : MEMBER);
  return (code) => {
    if (code >>> 7 !== 0) return true;
    if (table[code] === UNKNOWN) table[code] = startsWith?.(String.fromCharCode(code)) ? MEMBER : STRANGER;
    return table[code] === MEMBER;
  };
}

const spaces = new WeakMap<Scan, Scan>();

/** A rule for what may stand between the parts of something, which is most often nothing or one space. */
export function spaceScanner(rule: Rule): Scan {
  const scan = scanner(rule);
  const known = spaces.get(scan);
  if (known) return known;
  const isThere = mayStart(isParser(rule) ? rule : scan);
  const isRun = starts.has(scan) || factsOf(rule)?.scan !== undefined;
  const space: Scan = (input, start) => {
    const code = codeAt(input, start);
    if (!isThere(code)) return start;
    return code === SPACE && isRun && !isThere(codeAt(input, start + 1)) ? start + 1 : scan(input, start);
  };
  spaces.set(scan, space);
  return space;
}

const sticky = (source: string, { flags }: RegExp): RegExp => new RegExp(source, `${flags.replace(/[gy]/g, "")}y`);

export function matchOf(rule: Lookahead): Match {
  if (typeof rule === "string") {
    if (rule === "") return noSpace;
    if (rule.length !== 1) return (input, start) => (input.startsWith(rule, start) ? start + rule.length : -1);
    const code = rule.charCodeAt(0);
    return (input, start) => (start < input.length && input.charCodeAt(start) === code ? start + 1 : -1);
  }
  if (typeof rule === "function") {
    return (input, start) => {
      const end = rule(input, start);
      return end === true ? start : end !== false && end > start ? end : -1;
    };
  }
  if (rule instanceof RegExp) {
    const times = RUN_OF_CLASS.exec(rule.source)?.[2];
    if (times !== undefined) return times === "*" ? scanner(rule) : matchOf(scanner(rule));
    const pattern = sticky(rule.source, rule);
    return (input, start) => {
      pattern.lastIndex = start;
      return pattern.test(input) ? pattern.lastIndex : -1;
    };
  }
  const step = stepOf(rule);
  return (
    factsOf(rule)?.scan ??
    factsOf(rule)?.match ??
    ((input, start) => {
      const { session } = current;
      const mark = session.log.length;
      step(input, start);
      session.rewind(mark);
      return cursor.end;
    })
  );
}

/** The same, only for a rule that can report nothing. */
export const quietMatchOf = (rule: Rule): Match | undefined => (isParser(rule) ? factsOf(rule)?.match : matchOf(rule));

/**
 * A rule as a scan, which builds no value and reports no mistake. Write scans of your own from these.
 *
 * @example
 * const digits = scanner(/\d+/);
 * digits("a12b", 1); // 3
 */
export function scanner(rule: Rule): Scan {
  if (typeof rule === "function") return rule;
  const member = rule instanceof RegExp ? RUN_OF_CLASS.exec(rule.source)?.[1] : undefined;
  if (member !== undefined) return runOf(sticky(member, rule as RegExp));
  if (rule === "") return noSpace;
  const match = matchOf(rule);
  return factsOf(rule)?.scan ?? ((input, start) => Math.max(start, match(input, start)));
}

export const scanSpace: Scan = scanner(/[\s\u0085]*/);
export const scanBlanks: Scan = scanner(/[^\S\r\n]*/);
export const scanNameChars: Scan = scanner(/[\p{XID_Continue}]*/u);

export const isParser = <T>(rule: Rule<T>): rule is Parser<T> => typeof rule === "object" && !(rule instanceof RegExp);

/** What a message calls a pattern that has no label. */
export function labelOf(pattern: string | RegExp | Scan): Label {
  return typeof pattern === "function"
    ? (say) => say.aValue
    : quoted(typeof pattern === "string" ? pattern : pattern.source);
}

/** A pattern as a function, and the least that it must read to count as a match. A scan needs no wrapper this way. */
export function matcherOf(pattern: Rule): [match: Match, least: number] {
  const isScan =
    typeof pattern === "function" || (pattern instanceof RegExp && RUN_OF_CLASS.exec(pattern.source)?.[2] === "+");
  return isScan ? [scanner(pattern), 1] : [matchOf(pattern), 0];
}

/** A step that gives the text that a pattern matches. */
export function textStep(pattern: string | RegExp | Scan, label: Label = labelOf(pattern)): Step<string> {
  const [match, least] = matcherOf(pattern);
  const exact = typeof pattern === "string" ? pattern : undefined;
  return (input, start) => {
    const end = match(input, start);
    return end < start + least ? miss(start, label) : hit(end, exact ?? input.slice(start, end));
  };
}

export function stepFor<R extends Rule>(rule: R): Step<Read<R>> {
  return (isParser(rule) ? stepOf(rule) : textStep(rule)) as Step<Read<R>>;
}
