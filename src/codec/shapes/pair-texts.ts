import { entryOf, groupNode, stringNode, wordNode } from "../../ast/build.js";
import type { GroupNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { isRepeats, mergeGroups } from "../read/arguments.js";
import { groupHelp } from "../read/groups.js";
import { placerOf } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import { BLANK, Failed, partOf, type Read } from "../schema/codec.js";

/** Lets a reader of groups take `K=V` as a group of one entry, and the values of a repeated key as one group. */
export function takingPairs(read: (group: GroupNode, reader: Reader) => unknown): Read {
  return (node, reader) => {
    if (node.kind === "group") {
      reader.dialect.doubtGroup?.(node, reader);
      return read(node, reader);
    }
    const given = (isRepeats(node) ? node.items : [node]).filter((each) => textOf(each) !== "");
    if (given.length === 0) return BLANK;
    const groups = given.flatMap((each) => asGroup(each, reader) ?? []);
    if (groups.length === 0) return new Failed();
    const merged = mergeGroups(groups, node);
    if (!merged) return reader.mismatch(node, reader.messages.aGroup);
    // The parts of a text cannot be edited as if they were entries.
    const { trail } = reader;
    reader.trail = undefined;
    const value = read(merged, reader);
    reader.trail = trail;
    return groups.length < given.length ? new Failed(partOf(value)) : value;
  };
}

/** Reports a node that is neither a group nor a pair. */
function asGroup(node: Value, reader: Reader): GroupNode | undefined {
  if (node.kind === "group") return node;
  const text = textOf(node) ?? "";
  const sign = text.indexOf("=");
  // Among Rust's tokens, `a = b` is an expression or has lost a comma.
  if (sign <= 0 || node.kind === "tokens" || !reader.mayStretch()) {
    const { aGroup, writePair } = reader.messages;
    reader.mismatch(node, aGroup, reader.dialect.isFlat ? writePair : groupHelp(reader));
    return undefined;
  }
  const place = placerOf(node, text, reader.source);
  const word = wordNode(text.slice(sign + 1), place({ start: sign + 1, end: text.length }));
  const value = reader.isNone(word) ? stringNode(word.text, word) : word;
  return groupNode(undefined, [entryOf(stringNode(text.slice(0, sign), place({ start: 0, end: sign })), value)], node);
}
