import { entryOf, keyless } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { asWarning } from "../../diagnostics/diagnostic.js";
import { isSureSlip } from "../../diagnostics/slips.js";
import { BLANK, type Codec, FAILED, Failed, partOf, type Read } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { type Arguments, asKeyed, called, endOf, prefixOf } from "./arguments.js";
import { inOtherForm, reportChoice, reportName } from "./choices.js";
import { byKey } from "./groups.js";
import { orAbsent, readOccurrences } from "./occurrences.js";
import { pickerAt } from "./picker.js";
import type { Reader } from "./reader.js";

/** Reads a tag with its payload, in any of the ways to write one. The variant `other` takes the names that are not listed. */
export function variantReader(
  payloads: ReadonlyMap<string, AnySchema | null>,
  other: string | undefined,
  expected: Codec["expected"],
): Read {
  const tags = [...payloads.keys()];
  const isTag = (name: string): boolean => other !== undefined || payloads.has(name);

  function read(node: Value, reader: Reader): unknown {
    const text = textOf(node);
    if (text === "") return BLANK;
    if (text !== undefined) return readTagged(text, node, [entryOf(node, called([], node))], reader);
    if (node.kind !== "group") return reader.mismatch(node, expected(reader.messages), reader.messages.writeOneValue);
    if (node.name !== undefined) return readTagged(node.name, node, [asKeyed(keyless(node))], reader);
    const picked = pickerAt(node, reader)?.tagged(tags, node, reader);
    if (picked) return picked instanceof Failed ? picked : readKeyed(picked, node, reader);
    const first = node.entries.find((entry) => !entry.key);
    if (first) return readLeading(first, node, reader);
    if (node.entries.length > 0) return readKeyed(node.entries, node, reader);
    return reader.report(
      "missing-field",
      endOf(node),
      reader.messages.missingValue,
      reader.messages.validChoices(tags),
    );
  }

  /** `mode(Slow(3))`, or a subcommand and its arguments: `slow 3 --quiet`. */
  function readLeading(first: Entry, group: Arguments, reader: Reader): unknown {
    const others = group.entries.filter((entry) => entry !== first);
    const tag = textOf(first.value);
    if (reader.dialect.hasBareWords && tag !== undefined) {
      if (!isTag(tag)) return reportChoice("unknown-command", first.value, tag, tags, reader);
      reader.payload = payloads.get(payloads.has(tag) ? tag : (other as string)) ?? undefined;
      reader.tags++;
      return readTagged(tag, first.value, [entryOf(first.value, called(others, group))], reader);
    }
    const value = read(first.value, reader);
    return refuseAll(others, reader) ? new Failed(partOf(value)) : value;
  }

  /** `{Slow: 3}`, or `mode.Slow=3`. */
  function readKeyed(entries: readonly Entry[], group: Arguments, reader: Reader): unknown {
    const split = reader.dialect.isFlat || group.prefix !== undefined;
    const before = reader.errors;
    const [first, ...others] = byKey(entries, group, split, reader);
    if (!first) return FAILED;
    const [tag, own] = first;
    const value = readTagged(tag, own[0]?.key as Value, own, reader, prefixOf(group));
    const spell = (name: string): string =>
      reader.dialect.hasOptions ? reader.spellKey(prefixOf(group) + name) : name;
    for (const [second, [entry]] of others) {
      if (!isTag(second)) reportName(entry?.key as Value, second, tags, reader);
      else if (isTag(tag))
        reader.report(
          "rule",
          entry as Entry,
          reader.messages.conflict(spell(second), spell(tag)),
          reader.messages.keepOne,
        );
    }
    return reader.errors > before ? new Failed(partOf(value)) : value;
  }

  function readTagged(tag: string, place: Value, given: readonly Entry[], reader: Reader, prefix = ""): unknown {
    const payload = payloads.get(tag);
    if (payload === undefined) {
      const same = inOtherForm(tag, tags);
      if (same !== undefined && reader.mayStretch()) return readTagged(same, place, given, reader, prefix);
      return other === undefined ? reportName(place, tag, tags, reader) : readOther(other, tag, place, given, reader);
    }
    if (payload === null) {
      const extra = given.flatMap(({ value }) => (value.kind === "group" ? value.entries : [keyless(value)]));
      return refuseAll(extra, reader) ? new Failed({ tag }) : { tag };
    }
    const mark = reader.found.length;
    reader.trail?.holds(place);
    reader.trail?.enter("value", tag, payload, given);
    const value = orAbsent(readOccurrences(payload, given, reader, prefix), payload, given[0] as Entry, reader);
    reader.trail?.leave();
    reader.nest(mark, "value");
    const variant = partOf(value) === undefined ? { tag } : { tag, value: partOf(value) };
    return value instanceof Failed ? new Failed(variant) : variant;
  }

  /** A name that is not listed. Where its variant has no payload, its arguments are passed over. */
  function readOther(tag: string, name: string, place: Value, given: readonly Entry[], reader: Reader): unknown {
    const meant = tags.find((listed) => listed !== tag && isSureSlip(name, listed));
    if (meant !== undefined) {
      const mark = reader.found.length;
      reportName(place, name, [meant], reader);
      reader.addAll(reader.retract(mark).map(asWarning));
    }
    const read = payloads.get(tag) ? readTagged(tag, place, given, reader) : { tag };
    const variant = { ...(partOf(read) as object), name };
    return read instanceof Failed ? new Failed(variant) : variant;
  }

  return read;
}

function refuseAll(entries: readonly Entry[], reader: Reader): boolean {
  for (const { key, value } of entries) {
    const node = key ?? value;
    if (node.kind === "error") reader.adopt(node);
    else if (!reader.full) reader.unexpected(node, reader.messages.removeIt);
  }
  return entries.length > 0;
}
