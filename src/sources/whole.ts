import { entryOf, groupNode, wordNode } from "../ast/build.js";
import type { Span } from "../ast/nodes.js";
import { orAbsent } from "../codec/read/occurrences.js";
import { type MappingOptions, Reader } from "../codec/read/reader.js";
import { BLANK, Failed, partOf } from "../codec/schema/codec.js";
import { type AnySchema, Schema } from "../codec/schema/schema.js";
import { formOf } from "../codec/schema/shape.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { DEFAULT_TRAITS } from "../grammars/syntax.js";
import { replaceSettings, type Setting } from "./fields.js";
import { type Given, startsWith } from "./reading.js";
import type { OpenSource } from "./source.js";

/** How a source spells a setting's key. */
function keyIn({ prefix, syntax }: OpenSource, { key, variables }: Setting): string {
  return prefix === undefined ? syntax.traits.spellKey(key) : (variables(prefix)[0] ?? key);
}

/** Where only a part of the key is a setting's own, the stand-in needs a key for the whole. */
const ownKey = ({ path, hasKey }: Setting): string => (hasKey ? "" : `(${path.at(-1)})`);

/** A schema that has a setting's place and default, but reads as what a source gave. */
function standIn(setting: Setting, schema: AnySchema, given: Given | undefined): AnySchema {
  if (!given) return schema;
  const { key, flatten, secret = false } = schema.meta;
  const read = (): unknown => (given.isValid ? given.value : new Failed(given.value));
  const ownName = flatten === undefined ? key : flatten + ownKey(setting);
  return new Schema({ ...schema.codec, shape: { kind: "custom" }, read }, { secret, ...(ownName && { key: ownName }) });
}

/**
 * Puts the settings together as `decode` would: defaults are filled in, and required fields, rules and conversions are
 * dealt with. It does so by reading a tree that has one entry for each setting, at the offset of its index.
 */
export function readWhole(
  schema: AnySchema,
  settings: readonly Setting[],
  chosen: ReadonlyMap<Setting, Given>,
  sources: readonly OpenSource[],
  options: MappingOptions,
): { value: unknown; diagnostics: Diagnostic[] } {
  const pending = settings.toReversed();
  const settled = replaceSettings(schema, (field) => {
    const setting = pending.pop() as Setting;
    return standIn(setting, field, chosen.get(setting));
  });
  const given = settings.filter((setting) => chosen.has(setting));
  const entries = given.map((setting, at) => {
    const span = { start: at, end: at + 1 };
    return entryOf(wordNode(setting.key + ownKey(setting), span), wordNode("given", span));
  });
  const root = groupNode(undefined, entries, { start: 0, end: entries.length });
  const originOf = ({ start, end }: Span): Given | undefined =>
    end > start ? chosen.get(given[start] as Setting) : undefined;

  function spellKey(key: string): string {
    const setting = given.find((each) => each.key === key);
    return setting ? keyIn((chosen.get(setting) as Given).source, setting) : key;
  }
  const reader = new Reader(root, { ...DEFAULT_TRAITS, spellKey }, undefined, settingsOf(options), options);
  const isAbsent = entries.length === 0 && (schema.meta.optional || schema.meta.defaultValue);
  const value = orAbsent(isAbsent ? BLANK : settled.read(root, reader), schema, root, reader);

  function placed({ related = [], fix: _, hidden: __, ...found }: Diagnostic): Diagnostic {
    const origin = found.code === "missing-field" ? undefined : originOf(found);
    if (origin) {
      const beside = related.flatMap((other) => {
        const { source, span } = originOf(other) ?? {};
        return span && source === origin.source ? { ...other, start: span.start, end: span.end } : [];
      });
      const { start, end } = origin.span;
      return { ...found, start, end, source: origin.source.name, ...(beside.length > 0 && { related: beside }) };
    }
    const last = sources.at(-1);
    const end = last?.text.length ?? 0;
    const missing = found.code === "missing-field" && settings.find(({ path }) => startsWith(found.path, path));
    const advice = missing ? whereToGive(missing, sources, options) : undefined;
    const help = [found.help, advice].filter((part) => part !== undefined).join("; ");
    return { ...found, start: end, end, placeless: true, ...(last && { source: last.name }), ...(help && { help }) };
  }
  return { value: partOf(value), diagnostics: reader.found.map(placed) };
}

function whereToGive(setting: Setting, sources: readonly OpenSource[], options: MappingOptions): string | undefined {
  if (sources.length === 0 || (!setting.hasKey && formOf(setting.schema) !== "scalar")) return undefined;
  const places = new Map<string, string[]>();
  for (const source of sources) {
    const key = keyIn(source, setting);
    places.set(key, [...(places.get(key) ?? []), source.name]);
  }
  return withOverrides(sourceMessages, options.messages).whereToGive([...places]);
}
