import type { Entry, ErrorNode, Value } from "../ast/nodes.js";
import type { Parser } from "./parser.js";
import { junkUntil, skipped } from "./recovery.js";
import { scanOf, scanSpace } from "./scan.js";
import { unexpected } from "./session.js";
import { cursor, expectations, fromStep, hit, stepOf } from "./step.js";

/** Options of `keyValue`. */
export interface KeyValueOptions {
  /** What may stand around the sign. Default: white space. */
  space?: Parser<unknown>;
  /** What may stand without a key. Default: any value. */
  alone?: Parser<Value>;
}

const scanJunk = junkUntil(",;\r\n");

/**
 * `key = value`, or a value alone, as an entry of the tree. A sign with no value after it gives an
 * entry whose value is an error node.
 *
 * @example
 * const setting = keyValue(identifier, operator("="), numberLiteral);
 * parseAll(setting, "a = 1"); // ok
 * parseAll(setting, "a ="); // expected a number
 */
export function keyValue(
  key: Parser<Value>,
  sign: Parser<unknown>,
  value: Parser<Value>,
  options?: KeyValueOptions,
): Parser<Entry> {
  const space = scanOf(options?.space, scanSpace);
  const scanSign = scanOf(sign, scanSpace);
  const [readKey, readValue, readAlone] = [stepOf(key), stepOf(value), stepOf(options?.alone ?? value)];

  function withoutKey(first: Value, keyEnd: number, input: string, start: number): Entry {
    // A bracketed key stands as the value: parsing it again at each level would take exponential time.
    const isWhole = keyEnd >= 0 && (first.kind === "group" || first.kind === "list");
    const node = isWhole ? hit(keyEnd, first) : readAlone(input, start);
    return { key: undefined, value: node, start, end: cursor.end };
  }

  return fromStep<Entry>((input, start) => {
    const first = readKey(input, start);
    const keyEnd = cursor.end;
    const signStart = keyEnd < 0 ? keyEnd : space(input, keyEnd);
    const signEnd = keyEnd < 0 ? keyEnd : scanSign(input, signStart);
    if (signEnd === signStart) return withoutKey(first, keyEnd, input, start);
    const at = space(input, signEnd);
    const read = readValue(input, at);
    const node = cursor.end >= 0 ? read : missing(input, at);
    return { key: first, value: node, start, end: cursor.end };
  });
}

/** An error node in place of the value that was just missed. */
function missing(input: string, start: number): ErrorNode {
  const cause = unexpected(input, cursor.furthest, expectations());
  const node = skipped(input, start, scanJunk(input, start), cause);
  return hit(node.end, node);
}

/** Puts an error in place of an entry's value. The key stays, so that its field is not also missing. */
export function brokenEntry(error: ErrorNode, entry?: Entry): Entry {
  const start = entry?.key ? Math.min(entry.value.start, error.end) : error.start;
  const value = { ...error, start, text: error.text.slice(start - error.start) };
  return { key: entry?.key, value, start: error.start, end: error.end };
}
