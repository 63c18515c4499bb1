import type { Entry, ErrorNode, Value } from "../ast/nodes.js";
import { type Parser, primitive, runAt, succeed } from "./parser.js";
import { junkUntil, skipped } from "./recovery.js";
import { scanOf, scanSpace } from "./scan.js";
import { unexpected } from "./session.js";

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
  const alone = options?.alone ?? value;
  const scanSign = scanOf(sign, scanSpace);
  return primitive<Entry>((input, start) => {
    const first = runAt(key, input, start);
    if (first.status) {
      const signStart = space(input, first.index);
      const signEnd = scanSign(input, signStart);
      if (signEnd > signStart) {
        const at = space(input, signEnd);
        const reply = runAt(value, input, at);
        const node = reply.status ? reply.value : missing(input, at, reply.furthest, reply.expected);
        const end = reply.status ? reply.index : node.end;
        return succeed(end, { key: first.value, value: node, start, end });
      }
    }
    // A bracketed key stands as the value: parsing it again at each level would take exponential time.
    const isWhole = first.status && (first.value.kind === "group" || first.value.kind === "list");
    const reply = isWhole ? first : runAt(alone, input, start);
    if (!reply.status) return reply;
    return succeed(reply.index, { key: undefined, value: reply.value, start, end: reply.index });
  });
}

function missing(input: string, start: number, stop: number, wanted: string[]): ErrorNode {
  return skipped(input, start, scanJunk(input, start), unexpected(input, stop, wanted));
}

/** Puts an error in place of an entry's value. The key stays, so that its field is not also missing. */
export function brokenEntry(error: ErrorNode, entry?: Entry): Entry {
  const start = entry?.key ? Math.min(entry.value.start, error.end) : error.start;
  const value = { ...error, start, text: error.text.slice(start - error.start) };
  return { key: entry?.key, value, start: error.start, end: error.end };
}
