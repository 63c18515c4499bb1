import { entryOf, groupNode, inBraces, keyless } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer, textOf } from "../../ast/query.js";
import { asWarning } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { anyOf } from "../../diagnostics/messages/phrases.js";
import { isSureSlip } from "../../diagnostics/slips.js";
import { directVariants } from "../direct/shapes.js";
import { reportName } from "../modifiers/named.js";
import {
  type Arguments,
  argumentsOf,
  asKeyed,
  called,
  endOf,
  flatArgumentsOf,
  isImplied,
  type Pairable,
  prefixOf,
} from "../read/arguments.js";
import { inOtherForm, reportChoice } from "../read/choices.js";
import { byKey } from "../read/groups.js";
import { orAbsent, readOccurrences } from "../read/occurrences.js";
import { pickerAt } from "../read/picker.js";
import type { Reader } from "../read/reader.js";
import { BLANK, type Codec, FAILED, Failed, getOwn, isPlainObject, partOf } from "../schema/codec.js";
import { keyHintsOf, openAt } from "../schema/outline.js";
import { checkSchema } from "../schema/requirements.js";
import { type AnySchema, Schema } from "../schema/schema.js";
import { formOf } from "../schema/shape.js";
import { isIdentifier, type Writer, wordOrString } from "../write/writer.js";
import { flattenedList, flattenedVariants } from "./flattened-variants.js";

declare module "../schema/codec.js" {
  interface Shapes {
    variants: { payloads: ReadonlyMap<string, AnySchema | null>; other?: string | undefined };
  }
}

type Payloads = Readonly<Record<string, AnySchema | null>>;

/** Makes editors and declaration files spell a union out. */
type Spelt<T> = T extends unknown ? T : never;

/** The value of `s.variants`: a union that narrows on `tag`. */
export type VariantValue<P extends Payloads> = Spelt<
  {
    [Tag in keyof P & string]: P[Tag] extends AnySchema
      ? P[Tag]["~types"]["optional"] extends true
        ? { tag: Tag; value?: P[Tag]["~types"]["value"] }
        : { tag: Tag; value: P[Tag]["~types"]["value"] }
      : { tag: Tag };
  }[keyof P & string]
>;

/** The variant that takes unlisted names also has the `name` that was written. */
type WithName<Variant, Other> = Variant extends { tag: Other } ? Variant & { name?: string } : Variant;

function variantsCodec(payloads: ReadonlyMap<string, AnySchema | null>, other: string | undefined): Codec {
  const tags = [...payloads.keys()];
  const expected: Codec["expected"] = (messages) => messages.alternatives(tags.map(quoted));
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
    const split = reader.traits.flat || group.prefix !== undefined;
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

  function write(variant: unknown, writer: Writer): Value {
    if (!isPlainObject(variant)) return writer.mismatch("an object with a tag", variant);
    const listed = getOwn(variant, "tag") as string;
    const value = getOwn(variant, "value");
    const payload = payloads.get(listed);
    if (payload === undefined) return writer.refuse(`expected ${anyOf(tags)}`, "tag");
    const tag = (listed === other && getOwn(variant, "name")) || listed;
    if (typeof tag !== "string") return writer.refuse("expected a string", "name");
    const { flat, root, regular } = writer.traits;
    const isCommand = writer.atRoot && root !== "arguments" && !writer.named;
    const isRegular = regular && !flat;
    if (payload === null || (value === undefined && payload.meta.optional)) {
      return isCommand || isRegular ? groupNode(tag, []) : wordOrString(tag);
    }

    const isSubcommand = flat && writer.takesKeyless;
    if (isSubcommand) [writer.payload, writer.tags, writer.top] = [payload, writer.tags + 1, writer.top + 1];
    const node = writer.child("value", payload, value);
    const form = formOf(payload);
    const inside = node.kind === "group" && (form === "fields" || form === "tuple") ? node.entries : argumentsOf(node);
    if (isSubcommand) return groupNode(undefined, [keyless(wordOrString(tag)), ...flatArgumentsOf(node, true)]);
    if (flat && isContainer(node) && inside.length === 0) return wordOrString(tag);
    if (isImplied(node)) return wordOrString(tag);
    if (isRegular) return { ...groupNode(tag, inside), bracket: "(" };
    const isCall = !flat && (isCommand || isIdentifier(tag));
    const pair = entryOf(wordOrString(tag), node);
    if (!isCall) return inBraces([pair]);
    // Rust's own attributes want `all(feature = "x")`.
    const call: Pairable = groupNode(tag, inside);
    return writer.traits.verbatim && !isCommand && form === "scalar" ? Object.assign(call, { asPair: pair }) : call;
  }

  const codec: Codec = {
    shape: { kind: "variants", payloads, other },
    form: () => "variants",
    keyHints: (search) =>
      [...payloads].flatMap(([tag, payload]) => (payload ? [openAt(tag), ...keyHintsOf(payload, search)] : [])),
    unordered: true,
    expected,
    read,
    write,
    direct: (readers) => directVariants(payloads, readers),
    mapChildren: (change) =>
      variantsCodec(new Map(Array.from(payloads, ([tag, payload]) => [tag, payload && change(payload)])), other),
    flattened: () => flattenedVariants(codec, payloads),
    flattenedInList: (list, item) => flattenedList(list, item, payloads),
  };
  return codec;
}

function refuseAll(entries: readonly Entry[], reader: Reader): boolean {
  for (const { key, value } of entries) {
    const node = key ?? value;
    if (node.kind === "error") reader.adopt(node);
    else if (!reader.full) reader.unexpected(node, reader.messages.removeIt);
  }
  return entries.length > 0;
}

/**
 * A choice by name, each with a payload or `null`. At the root it chooses among commands.
 *
 * @example
 * const Move = s.variants({ STOP: null, GO: s.struct({ speed: s.u8() }), AT: s.tuple([s.int(), s.int()]) });
 * decode(Move, "GO(speed:3)"); // { tag: "GO", value: { speed: 3 } }
 */
export function variants<P extends Payloads>(payloads: P): Schema<VariantValue<P>>;
/**
 * The same, where the variant called `other` also takes every name that is not listed.
 *
 * @example
 * decode(s.variants({ GO: null, skipped: null }, { other: "skipped" }), "FLY(1)"); // { tag: "skipped", name: "FLY" }
 */
export function variants<P extends Payloads, Other extends keyof P & string>(
  payloads: P,
  options: { other: Other },
): Schema<WithName<VariantValue<P>, Other>>;
export function variants(payloads: Payloads, { other }: { other?: string } = {}): Schema<unknown> {
  if (other !== undefined && !Object.hasOwn(payloads, other)) throw new TypeError("`other` must be one of the tags");
  const pairs = Object.entries(payloads);
  if (pairs.length === 0 || Object.hasOwn(payloads, ""))
    throw new TypeError("variants need tags, and none can be empty");
  for (const [tag, payload] of pairs) if (payload !== null) checkSchema(payload, `the payload of ${quoted(tag)}`);
  return new Schema(variantsCodec(new Map(pairs), other));
}
