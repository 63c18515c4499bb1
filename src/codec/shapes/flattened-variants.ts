import { inBraces } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { type Arguments, called, endOf, prefixOf } from "../read/arguments.js";
import { isExplained } from "../read/missing.js";
import type { Reader } from "../read/reader.js";
import { bool } from "../scalars/bool.js";
import { BLANK, type Codec, FAILED, Failed, partOf } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { variantEntry } from "../write/variants.js";

type Payloads = ReadonlyMap<string, AnySchema | null>;

/** Variants whose tags are keys of the struct around them: `fast`, `cap = 3` or `slow(n = 1)`. */
export function flattenedVariants(variants: Codec, payloads: Payloads): Codec {
  return {
    ...variants,
    direct: undefined,
    read(node, reader) {
      if (node.kind !== "group") return variants.read(node, reader);
      const { errors } = reader;
      const entries = switchedOn(node.entries, payloads, reader);
      if (entries.length > 0) return variants.read({ ...node, entries }, reader);
      if (reader.errors > errors) return FAILED;
      return node.entries.length > 0 ? BLANK : reportNone(node, payloads, reader);
    },
    write: (value, writer) => inBraces([variantEntry(value, variants, payloads, writer)]),
    mapChildren: (change) => variants.mapChildren?.(change).flattened?.() as Codec,
  };
}

/** A list whose items are such keys, in the order of the text. */
export function flattenedList(list: Codec, item: AnySchema, payloads: Payloads): Codec {
  return {
    ...list,
    direct: undefined,
    read(node, reader) {
      if (node.kind !== "group") return list.read(node, reader);
      const { errors } = reader;
      const items = itemsIn(
        node,
        switchedOn(node.entries, payloads, reader).sort((a, b) => a.start - b.start),
      );
      const value = list.read({ kind: "list", items, start: node.start, end: node.end }, reader);
      return reader.errors > errors ? new Failed(partOf(value)) : value;
    },
    write(value, writer) {
      if (!Array.isArray(value)) return writer.mismatch("an array", value);
      const entryAt = (variant: unknown, index: number): Entry => {
        writer.path.push(index);
        const entry = variantEntry(variant, item.codec, payloads, writer);
        writer.path.pop();
        return entry;
      };
      return inBraces(Array.from(value, entryAt));
    },
    mapChildren: (change) => list.mapChildren?.(change).flattened?.() as Codec,
  };
}

/** A tag with no payload is a flag, so `fast = true` chooses it and `fast = false` does not. */
function switchedOn(entries: readonly Entry[], payloads: Payloads, reader: Reader): Entry[] {
  return entries.flatMap((entry) => {
    const payload = payloads.get(nameOf(entry) ?? "");
    if (payload !== null || entry.value.kind === "group") return [entry];
    return bool().read(entry.value, reader) === true ? [{ ...entry, value: called([], entry.value) }] : [];
  });
}

/** Each entry is an item, except that dotted keys of one tag stay together until one of them comes again. */
function itemsIn(group: Arguments, entries: readonly Entry[]): Arguments[] {
  const items: Arguments[] = [];
  let open: { tag: string; keys: Set<string> } | undefined;
  for (const entry of entries) {
    const key = nameOf(entry) ?? "";
    const tag = key.includes(".") ? key.slice(0, key.indexOf(".")) : undefined;
    const last = items.at(-1);
    if (last && open && open.tag === tag && !open.keys.has(key)) {
      last.entries.push(entry);
      last.end = entry.end;
    } else {
      items.push({ ...group, entries: [entry], start: entry.start, end: entry.end });
      open = tag === undefined ? undefined : { tag, keys: new Set() };
    }
    open?.keys.add(key);
  }
  return items;
}

function reportNone(group: Arguments, payloads: Payloads, reader: Reader): Failed {
  const prefix = prefixOf(group);
  const tags = [...payloads.keys()];
  if (tags.some((tag) => isExplained(prefix + tag, tag, false, group.outer, reader))) return FAILED;
  const message = reader.messages.oneRequired(tags.map((tag) => reader.spellKey(prefix + tag)));
  return reader.report("missing-field", endOf(group), message);
}
