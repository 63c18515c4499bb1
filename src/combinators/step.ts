import { type Parser, primitive, type Reply, runAt, succeed } from "./parser.js";
import { session } from "./session.js";

/**
 * A parser without its reply object: it returns the value, and leaves the rest in `cursor`. The hot
 * combinators call each other this way, and make a reply only where a stock parser or a user calls them.
 */
export type Step<T> = (input: string, start: number) => T;

/** The catalogue entries that name a thing expected. */
export type Label = "aName" | "aKey" | "aValue" | "aCommand" | "anAttribute" | "aQuotedString" | "aNumber" | "aBool";

/** Where the last step ended. After a miss `end` is -1, and the other two say why. */
export const cursor: { end: number; furthest: number; expected: Label | string[] } = {
  end: 0,
  furthest: 0,
  expected: [],
};

export function hit<T>(end: number, value: T): T {
  cursor.end = end;
  return value;
}

export function miss(furthest: number, expected: Label | string[]): never {
  cursor.end = -1;
  cursor.furthest = furthest;
  cursor.expected = expected;
  return undefined as never;
}

/** What the last miss wanted, in words. */
export function expectations(): string[] {
  const { expected } = cursor;
  return typeof expected === "string" ? [session.settings.messages[expected]] : expected;
}

/** The outcome of the last step, as Parsimmon has it. */
export function replyOf<T>(value: T): Reply<T> {
  const { end, furthest } = cursor;
  if (end >= 0) return succeed(end, value);
  return {
    status: false,
    index: -1,
    value: null,
    furthest,
    expected: expectations(),
  };
}

const steps = new WeakMap<Parser<unknown>, Step<unknown>>();
const targets = new WeakMap<Parser<unknown>, () => Parser<unknown>>();

export function fromStep<T>(step: Step<T>): Parser<T> {
  const parser = primitive((input, start) => replyOf(step(input, start)));
  steps.set(parser, step);
  return parser;
}

/** Any parser as a step. For one made by `fromStep`, that is the step itself. */
export function stepOf<T>(parser: Parser<T>): Step<T> {
  const own = steps.get(parser) as Step<T> | undefined;
  if (own) return own;
  return (input, start) => {
    const reply = runAt(parser, input, start);
    return reply.status ? hit(reply.index, reply.value) : miss(reply.furthest, reply.expected);
  };
}

/** A parser that is defined later, as with `Parsimmon.lazy`. A list calls its definition directly. */
export function deferred<T>(define: () => Parser<T>): Parser<T> {
  let step: Step<T> | undefined;
  let target: Parser<T> | undefined;
  const parser: Parser<T> = fromStep((input, start) => {
    step ??= finalStepOf(parser);
    return step(input, start);
  });
  targets.set(parser, () => {
    target ??= define();
    return target;
  });
  return parser;
}

/** Like `stepOf`, but through `deferred`. Call it only once parsing has begun. */
export function finalStepOf<T>(parser: Parser<T>): Step<T> {
  return stepOf((targets.get(parser)?.() ?? parser) as Parser<T>);
}
