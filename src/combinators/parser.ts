import Parsimmon from "parsimmon";
import type { CoreMessages } from "../diagnostics/messages/core.js";
import type { Course } from "./course.js";
import type { Matcher } from "./matcher.js";
import { current, inSession, Session } from "./session.js";

/** Every combinator here is a real Parsimmon parser, and takes stock ones as arguments. */
export type Parser<T> = Parsimmon.Parser<T>;
export type Reply<T> = Parsimmon.Reply<T>;

/** Words for a message, such as `"a colour"`. A function picks them from the catalogue, so that they can be translated. */
export type Label = string | ((messages: CoreMessages) => string);

/** Gives the offset where its match ends, which is `start` itself if there is none. */
export type Scan = (input: string, start: number) => number;

/**
 * A parser without its reply object: it returns the value, and leaves the rest in `cursor`. The combinators call
 * each other this way, and make a reply only where stock code calls them.
 */
export type Step<T> = (input: string, start: number) => T;

export type Expected = Label | readonly Expected[];

/** Where the last step ended. After a miss `end` is -1, and the other two say why. */
export const cursor: { end: number; furthest: number; expected: Expected } = { end: 0, furthest: 0, expected: [] };

export function hit<T>(end: number, value: T): T {
  cursor.end = end;
  return value;
}

/** What a step that misses has put in the log stays there. Whoever goes on after the miss rewinds it. */
export function miss(furthest: number, expected: Expected): never {
  cursor.end = -1;
  cursor.furthest = furthest;
  cursor.expected = expected;
  return undefined as never;
}

export function inWords(expected: Expected = cursor.expected): string[] {
  if (typeof expected === "object") return [...new Set(expected.flatMap((each) => inWords(each)))];
  if (expected === "") return [];
  return [typeof expected === "string" ? expected : expected(current.session.settings.messages)];
}

/** What is known of one of our parsers. Recovery learns a grammar's quotes and brackets from these. */
export interface Facts {
  parts?: readonly unknown[] | (() => readonly unknown[]);
  brackets?: readonly [open: string, close: string];
  /** For a string or a comment: where it ends, or -1 if it opens and does not close. */
  whole?: Scan;
  /** Set for a parser of white space and comments. */
  isSpace?: true;
  /** For a parser that reports nothing: where it ends, without the cost of its value. */
  matcher?: Matcher | undefined;
  /** Whether it could read anything that starts with this ASCII character. Without this, it could at any. */
  startsWith?: ((char: string) => boolean) | undefined;
  course?: Course<unknown>;
}

const known = new WeakMap<object, Facts & { step: Step<unknown> }>();

export const factsOf = (rule: unknown): (Facts & { step: Step<unknown> }) | undefined => known.get(rule as object);

/** Runs a parser from a position. This is the only use of Parsimmon's undocumented `_` method. */
export function runAt<T>(parser: Parser<T>, input: string, start: number): Reply<T> {
  return (parser as unknown as { _(input: string, start: number): Reply<T> })._(input, start);
}

// Parsimmon copies expectations before it changes them, so successes can share one list.
const NO_EXPECTATIONS: string[] = [];

export function replyOf<T>(value: T): Reply<T> {
  const { end, furthest } = cursor;
  if (end >= 0) return { status: true, index: end, value, furthest: -1, expected: NO_EXPECTATIONS };
  return { status: false, index: -1, value: null, furthest, expected: inWords() };
}

/** A parser that stock code can call, and whose findings outlast that code only if it does not backtrack. */
export function forStock<T>(action: (input: string, start: number) => Reply<T>): Parser<T> {
  function run(input: string, start: number): Reply<T> {
    const { session } = current;
    if (session.input !== input) return inSession(new Session(input), () => run(input, start));
    const { log } = session;
    while ((session.latest?.reach ?? 0) > start) log.pop();
    const [mark, errors] = [log.length, session.errors];
    const reply = action(input, start);
    if (log.length === mark) return reply;

    session.crossed = true;
    for (const finding of log.slice(mark)) finding.reach = reply.index;
    if (reply.status && !(session.rehearsal && session.errors > errors)) return reply;
    session.rewind(mark);
    return reply.status ? replyOf(miss(start, [])) : reply;
  }
  return Parsimmon(run);
}

export function fromStep<T>(step: Step<T>, facts: Facts = {}): Parser<T> {
  const parser = forStock((input, start) => replyOf(step(input, start)));
  known.set(parser, { step, ...facts });
  return parser;
}

/** Any parser as a step. For one made by `fromStep`, that is the step itself. */
export function stepOf<T>(parser: Parser<T>): Step<T> {
  return (
    (known.get(parser)?.step as Step<T> | undefined) ??
    ((input, start) => {
      const reply = runAt(parser, input, start);
      if (!reply.status) return miss(reply.furthest, reply.expected);
      const { session } = current;
      while ((session.latest?.reach ?? 0) > reply.index) session.log.pop();
      return hit(reply.index, reply.value);
    })
  );
}
