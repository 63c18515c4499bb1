import { bareNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { matched, type Parser } from "../../combinators/index.js";

/** The parts of a syntax's commonest entries. None has a group that captures. */
export interface PlainEntry {
  key: RegExp;
  /** With the space around it. */
  sign: RegExp;
  /** An unquoted value. */
  word: RegExp;
  /** A string with no escape in it, and one mark at each end. */
  string?: RegExp;
  /** What must follow the value. */
  before: RegExp;
}

/**
 * Most entries are a simple key, a sign, and a word or a string. This reads such a one in a single step. A grammar tries
 * it before its general rule, and a test checks that the two agree.
 */
export function plainPair({ key, sign, word, string = /(?!)/, before }: PlainEntry): Parser<Entry> {
  const source = `(${key.source})(?:${sign.source})(?:(${word.source})|(${string.source}))(?=${before.source})`;
  const pattern = new RegExp(source, "y");
  return matched((input, start) => {
    pattern.lastIndex = start;
    const found = pattern.exec(input);
    if (found === null) return undefined;
    const { 1: name = "", 2: bare, 3: quoted = "" } = found;
    const end = pattern.lastIndex;
    const value: Value =
      bare === undefined
        ? { kind: "string", value: quoted.slice(1, -1), start: end - quoted.length, end }
        : bareNode(bare, end - bare.length, end);
    return { key: { kind: "word", text: name, start, end: start + name.length }, value, start, end };
  }, "");
}
