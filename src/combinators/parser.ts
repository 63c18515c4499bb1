import Parsimmon from "parsimmon";

/** Every combinator here is a real Parsimmon parser, and takes stock ones as arguments. */
export type Parser<T> = Parsimmon.Parser<T>;
export type Reply<T> = Parsimmon.Reply<T>;

// Parsimmon copies expectations before it changes them, so successes can share one list.
const NO_EXPECTATIONS: string[] = [];

export function primitive<T>(action: (input: string, start: number) => Reply<T>): Parser<T> {
  return Parsimmon(action);
}

/** Runs a parser from a position. This is the only use of Parsimmon's undocumented `_` method. */
export function runAt<T>(parser: Parser<T>, input: string, start: number): Reply<T> {
  return (parser as unknown as { _(input: string, start: number): Reply<T> })._(input, start);
}

export function succeed<T>(index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: -1, expected: NO_EXPECTATIONS };
}

export function fail(furthest: number, expected: string): Parsimmon.FailureReply {
  return { status: false, index: -1, value: null, furthest, expected: [expected] };
}
