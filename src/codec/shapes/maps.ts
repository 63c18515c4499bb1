import { entryOf, inBraces } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { directRecord } from "../direct/fields.js";
import { prefixOf } from "../read/arguments.js";
import { byKey, withKey } from "../read/groups.js";
import { orAbsent, readAbsent, readOccurrences } from "../read/occurrences.js";
import type { Reader } from "../read/reader.js";
import { BLANK, type Codec, Failed, isPlainObject, partOf, setOwn } from "../schema/codec.js";
import { checkSchema } from "../schema/requirements.js";
import { type AnySchema, type Infer, Schema } from "../schema/schema.js";
import { hasParts, writtenCodec } from "../schema/shape.js";
import { wordOrString } from "../write/writer.js";
import { takingPairs } from "./pair-texts.js";

declare module "../schema/codec.js" {
  interface Shapes {
    record: { value: AnySchema };
    entries: { key: AnySchema; value: AnySchema };
  }
}

/** Empty text leaves a key out. A `null` does so only where the value may be absent. */
function readValue(schema: AnySchema, entries: readonly Entry[], prefix: string, reader: Reader): unknown {
  const read = readOccurrences(schema, entries, reader, prefix);
  const value = read === BLANK ? readAbsent(schema) : read;
  const { value: node } = entries[0] as Entry;
  return value === BLANK && reader.isNone(node) ? reader.mismatch(node, schema.codec.expected(reader.messages)) : value;
}

function recordCodec(schema: AnySchema): Codec {
  return {
    shape: { kind: "record", value: schema },
    form: () => "fields",
    expected: (messages) => messages.aGroup,
    takesPairs: () => true,
    read: takingPairs((node, reader) => {
      const before = reader.errors;
      const keyed = node.entries.flatMap((entry) => (reader.full ? [] : (withKey(entry, schema, reader) ?? [])));
      reader.trail?.holds(node, schema);
      const result = {};
      let failed = false;
      for (const [key, entries] of byKey(keyed, node, reader.dialect.isFlat && hasParts(schema), reader)) {
        if (reader.full) break;
        const mark = reader.found.length;
        reader.trail?.enter(key, key, schema, entries);
        const read = readValue(schema, entries, prefixOf(node), reader);
        reader.trail?.leave();
        reader.nest(mark, key);
        const value = partOf(read);
        if (value !== undefined) setOwn(result, key, value);
        failed ||= read !== BLANK && read instanceof Failed;
      }
      return failed || reader.errors > before || reader.full ? new Failed(result) : result;
    }),
    write(value, writer) {
      if (!isPlainObject(value)) return writer.mismatch("an object", value);
      const pairs = Object.entries(value).filter(([, item]) => item !== undefined);
      return inBraces(pairs.map(([key, item]) => entryOf(wordOrString(key), writer.child(key, schema, item))));
    },
    direct: (readers) => directRecord(schema, readers),
    flattened: () => recordCodec(schema),
    mapChildren: (change) => recordCodec(change(schema)),
  };
}

/**
 * Any keys, with values of one kind.
 *
 * @example
 * decode(s.record(s.int()), "LIMITS(cpu:2, disk:40)"); // { cpu: 2, disk: 40 }
 */
export function record<Item extends AnySchema>(value: Item): Schema<Record<string, Item["~types"]["value"]>> {
  checkSchema(value, "a record's value");
  return new Schema(recordCodec(value));
}

function entriesCodec(keySchema: AnySchema, valueSchema: AnySchema): Codec {
  return {
    shape: { kind: "entries", key: keySchema, value: valueSchema },
    form: () => "fields",
    expected: (messages) => messages.aGroup,
    takesPairs: () => true,
    read: takingPairs((node, reader) => {
      const pairs: unknown[][] = [];
      let failed = false;
      for (const entry of node.entries) {
        const split = writtenCodec(keySchema).takesTokens ? entry.asPair?.() : undefined;
        const keyed = reader.full ? undefined : withKey(split ?? entry, valueSchema, reader);
        const sides = keyed
          ? ([
              [keySchema, keyed.key],
              [valueSchema, keyed.value],
            ] as const)
          : [];
        const pair = sides.map(([schema, side], index) => {
          const mark = reader.found.length;
          const read = orAbsent(schema.read(side, reader), schema, side, reader);
          reader.nest(mark, index);
          reader.nest(mark, pairs.length);
          return read;
        });
        failed ||= !keyed || pair.some((read) => read instanceof Failed);
        if (keyed) pairs.push(pair.map(partOf));
      }
      return failed ? new Failed(pairs) : pairs;
    }),
    write(value, writer) {
      if (!Array.isArray(value)) return writer.mismatch("an array of pairs", value);
      return inBraces(
        Array.from(value, (pair: unknown, index) => {
          writer.path.push(index);
          if (!Array.isArray(pair) || pair.length !== 2) return writer.mismatch("a pair", pair);
          const entry = entryOf(writer.child(0, keySchema, pair[0]), writer.child(1, valueSchema, pair[1]));
          writer.path.pop();
          return entry;
        }),
      );
    },
    mapChildren: (change) => entriesCodec(change(keySchema), change(valueSchema)),
  };
}

/**
 * Pairs in their order. Keys can be of any kind, and can repeat.
 *
 * @example
 * decode(s.entries(s.int(), s.string()), "CODES(404: gone, 200: fine)"); // [[404, "gone"], [200, "fine"]]
 */
export function entries<Key extends AnySchema, Item extends AnySchema>(
  key: Key,
  value: Item,
): Schema<[Infer<Key>, Infer<Item>][]> {
  for (const side of [key, value]) checkSchema(side, "a key or value of entries");
  return new Schema(entriesCodec(key, value));
}
