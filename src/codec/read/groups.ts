import { wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { nameOf, textOf } from "../../ast/query.js";
import { BLANK, type Failed } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { type Arguments, addUnder, gathered, prefixOf } from "./arguments.js";
import { expectation, keyedFor } from "./occurrences.js";
import type { Reader } from "./reader.js";

/** The answer to a node that is no group, where one is needed. */
export function refuseGroup(node: Value, reader: Reader): Failed {
  return textOf(node) === "" ? BLANK : reader.mismatch(node, reader.messages.aGroup, groupHelp(reader));
}

export function groupHelp({ messages, dialect }: Reader): string {
  return dialect.isFlat ? messages.writeDottedKeys : messages.writeBrackets;
}

/** An entry with a key, for values of this schema. If it can have none, that is reported. */
export function withKey(entry: Entry, schema: AnySchema, reader: Reader): (Entry & { key: Value }) | undefined {
  const { key, value } = entry;
  const { messages, dialect } = reader;
  const name = value.kind === "group" || dialect.hasBareFlags ? nameOf(entry) : undefined;
  const keyed = key || name !== undefined ? keyedFor(schema, entry) : undefined;
  if (keyed) return keyed as Entry & { key: Value };
  if (value.kind === "error") reader.adopt(value);
  else if (name !== undefined)
    reader.report("invalid-value", value, messages.needsValue(name), expectation(schema, reader));
  else reader.unexpected(value, messages.writePair);
  return undefined;
}

/**
 * Sorts keyed entries by key, in order of first use. With `split`, a key ends at its first dot, and the
 * entries beneath it are gathered into one group.
 */
export function byKey(
  entries: readonly Entry[],
  group: Arguments,
  split: boolean,
  reader: Reader,
): Map<string, Entry[]> {
  const sorted = new Map<string, Entry[]>();
  const pools = new Map<string, Arguments>();
  const add = (key: string, entry: Entry): void => {
    if (!sorted.get(key)?.push(entry)) sorted.set(key, [entry]);
  };
  for (const entry of entries) {
    const node = entry.key ?? entry.value;
    const key = textOf(node);
    const dot = split ? (key?.indexOf(".") ?? -1) : -1;
    if (key === undefined) reader.mismatch(node, reader.messages.aKey);
    else if (dot < 0) add(key, entry);
    else {
      const head = key.slice(0, dot);
      const pool = pools.get(head) ?? gathered(`${prefixOf(group)}${head}.`, entry, group.outer);
      if (pool.entries.length === 0)
        add(head, { key: wordNode(head, node), value: pool, start: entry.start, end: entry.end });
      pools.set(head, pool);
      addUnder(pool, key.slice(dot + 1), entry);
    }
  }
  return sorted;
}
