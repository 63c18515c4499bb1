import { entryOf, groupNode, wordNode } from "../ast/build.js";
import type { Span } from "../ast/nodes.js";
import { impliedTrue } from "../codec/read/arguments.js";
import { dialectOf } from "../codec/read/dialect.js";
import { orAbsent } from "../codec/read/occurrences.js";
import { type MappingOptions, Reader } from "../codec/read/reader.js";
import { BLANK, Failed, partOf } from "../codec/schema/codec.js";
import { type AnySchema, Schema } from "../codec/schema/schema.js";
import { formOf } from "../codec/schema/shape.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { optionName } from "../grammars/argv/keys.js";
import { DEFAULT_TRAITS } from "../grammars/syntax.js";
import type { Given } from "./contribution.js";
import { type Layout, replaceSettings, type Setting, startsWith, tiedTo, variableFor } from "./fields.js";
import type { OpenSource } from "./source.js";

/** How a source spells a key, if it can give it. */
function keyIn({ prefix, syntax: { traits } }: OpenSource, key: string, setting?: Setting): string | undefined {
  if (prefix !== undefined) return setting ? setting.variables(prefix)[0] : prefix + variableFor(key);
  const isOperand = setting?.schema.meta.positional && dialectOf(traits).hasOptions;
  return isOperand ? `<${optionName(key)}>` : traits.spellKey(key);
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
  layout: Layout,
  chosen: ReadonlyMap<Setting, Given>,
  sources: readonly OpenSource[],
  options: MappingOptions,
): { value: unknown; diagnostics: Diagnostic[] } {
  const { schema, settings } = layout;
  const pending = settings.toReversed();
  const settled = replaceSettings(schema, (field) => {
    const setting = pending.pop() as Setting;
    return standIn(setting, field, chosen.get(setting));
  });
  const given = [...settings, ...layout.structs].filter((setting) => chosen.has(setting));
  const entries = given.map((setting, at) => {
    const span = { start: at, end: at + 1 };
    // A stand-in reads any node. A struct that is given whole reads these two as its source did.
    const node = chosen.get(setting)?.value === null ? wordNode("null", span) : impliedTrue(span);
    return entryOf(wordNode(setting.key + ownKey(setting), span), node);
  });
  const root = groupNode(undefined, entries, { start: 0, end: entries.length });
  const originOf = ({ start, end }: Span): Given | undefined =>
    end > start ? chosen.get(given[start] as Setting) : undefined;

  /** As the source that gave it spells it, or else one that gave a field which it goes with, or else all of them. */
  function spellKey(key: string): string {
    const setting = [...settings, ...layout.structs].find((each) => each.key === key);
    const paths = setting ? [setting.path, ...tiedTo(layout, setting, "requires")] : [];
    const [witness] = paths.flatMap((path) => given.filter((each) => startsWith(each.path, path)));
    const spellers = witness ? [(chosen.get(witness) as Given).source] : sources;
    const [first, ...others] = new Set(spellers.map((source) => keyIn(source, key, setting)));
    return first === undefined || others.length > 0 ? key : first;
  }
  const reader = new Reader(root, { ...DEFAULT_TRAITS, spellKey }, undefined, settingsOf(options), options);
  const isAbsent = entries.length === 0 && (schema.meta.optional || schema.meta.defaultValue);
  const value = orAbsent(isAbsent ? BLANK : settled.read(root, reader), schema, root, reader);

  function placed({ related = [], fix: _, guess: __, hidden: ___, ...found }: Diagnostic): Diagnostic {
    const origin = found.code === "missing-field" ? undefined : originOf(found);
    if (origin) {
      const beside = related.flatMap((other) => {
        const { source, span } = originOf(other) ?? {};
        return span && source?.name === origin.source.name ? { ...other, start: span.start, end: span.end } : [];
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
  if (!setting.hasKey && formOf(setting.schema) !== "scalar") return undefined;
  const places = new Map<string, string[]>();
  for (const source of sources) {
    const key = keyIn(source, setting.key, setting);
    if (key !== undefined) places.set(key, [...(places.get(key) ?? []), source.name]);
  }
  if (places.size === 0) return undefined;
  return withOverrides(sourceMessages, options.messages).whereToGive([...places]);
}
