import { bareNode, stringNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { FAILED, Failed, type Read } from "../schema/codec.js";
import type { Cursor } from "./cursor.js";
import type { Direct } from "./direct.js";

export const takeText = (cursor: Cursor): string | undefined => (cursor.atQuote() ? cursor.quoted() : cursor.word());

/** The node that the parser would make. Empty text may count as absent, which only the tree knows. */
function takeNode(cursor: Cursor): Value | undefined {
  const { at: start } = cursor;
  const isQuoted = cursor.atQuote();
  const text = takeText(cursor);
  if (!text) return undefined;
  return isQuoted ? stringNode(text, { start, end: cursor.at }) : bareNode(text, start, cursor.at);
}

/**
 * Hands one word or string to the function that reads it from the tree, and gives up if that has anything to say of it.
 * `mustWait` is set where that may run the user's code.
 */
export function asWord(read: Read, mustWait: boolean): Direct {
  const finish = (node: unknown, { reader }: Cursor): unknown => {
    const value = read(node as Value, reader);
    return value instanceof Failed || reader.found.length > 0 ? FAILED : value;
  };
  if (mustWait) return { value: takeNode, finish };
  return {
    value(cursor) {
      const node = takeNode(cursor);
      if (!node) return undefined;
      const { reader } = cursor;
      // Without a key, what only a generous reading accepts may belong to a later field.
      reader.probing = cursor.isKeyless;
      const value = finish(node, cursor);
      reader.probing = false;
      return value === FAILED || reader.unstretched > 0 ? undefined : value;
    },
  };
}
