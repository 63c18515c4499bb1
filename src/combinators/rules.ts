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

/** Scans a run of one class of characters. ASCII goes through a table, which is faster than a call of the pattern. */
function runOf(member: RegExp): Scan {
  const table = new Uint8Array(128);
  return (input, start) => {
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
}

const sticky = (source: string, { flags }: RegExp): RegExp => new RegExp(source, `${flags.replace(/[gy]/g, "")}y`);

export function matchOf(rule: Lookahead): Match {
  if (typeof rule === "string") {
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
    ((input, start) => {
      const { session } = current;
      const mark = session.log.length;
      step(input, start);
      session.rewind(mark);
      return cursor.end;
    })
  );
}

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

/** A step that makes a value of the text that a pattern matches. */
export function tokenStep<T>(
  pattern: string | RegExp | Scan,
  label: Label = labelOf(pattern),
  make: (text: string, start: number, end: number) => T,
): Step<T> {
  const match = matchOf(pattern);
  return (input, start) => {
    const end = match(input, start);
    return end < 0 ? miss(start, label) : hit(end, make(input.slice(start, end), start, end));
  };
}

export function stepFor<R extends Rule>(rule: R): Step<Read<R>> {
  return (isParser(rule) ? stepOf(rule) : tokenStep(rule, undefined, (text) => text)) as Step<Read<R>>;
}
