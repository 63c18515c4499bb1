import { spellIn } from "../codec/plan/key-case.js";
import { type Field, mayBeAbsent, nestedPlan, type Rule } from "../codec/plan/plan.js";
import type { Meta } from "../codec/schema/meta.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { struct } from "../codec/shapes/struct.js";
import type { Path } from "../diagnostics/diagnostic.js";
import { FORMER_WORD_START } from "../grammars/shared/word-starts.js";

/** The variables that every system sets itself. */
export const SYSTEM = /^(?:PATH|HOME|PWD|USER|LANG|MAIL|SHELL|TERM|TEMP|PAGER|EDITOR|DISPLAY|BROWSER|LINES|COLUMNS)$/;

export const startsWith = (path: Path, start: Path): boolean => start.every((step, at) => path[at] === step);

/** A field that one source gives whole. Structs are opened up, so their fields may come from different sources. */
export interface Setting {
  path: Path;
  /** Its dotted key. For a setting without a key of its own, it is what the keys inside it start with. */
  key: string;
  /** Its environment variables, with the main one first. Where `hasKey` is false, these too are only the start. */
  variables(prefix: string): string[];
  /** False for the root, and for a flattened field. */
  hasKey: boolean;
  schema: AnySchema;
}

/** A schema, opened up. */
export interface Layout {
  schema: AnySchema;
  settings: Setting[];
  /** The structs around the settings, each after those inside it. */
  structs: Setting[];
  /** The rules of those structs, each with the paths of its fields. */
  rules: { kind: Rule["kind"]; paths: Path[] }[];
}

/** A key in capitals is a variable's name already, and `I18N` must not become `I18_N`. */
export function variableFor(key: string, wordStart?: RegExp): string {
  const words = key.replace(/[-.]/g, "_");
  return /\p{Ll}/u.test(key)
    ? spellIn("SCREAMING_SNAKE_CASE", words, wordStart) + (words.endsWith("_") ? "_" : "")
    : words;
}

function inside(outer: Setting, { property, key, schema }: Field): Setting {
  const { flatten, aliases = [], env, positional } = schema.meta;
  const own = flatten === undefined ? [key, ...aliases] : [flatten];
  // A key such as `ConnectionString` was surely named after its variable.
  const names = own.flatMap((name) => [
    variableFor(name),
    variableFor(name, FORMER_WORD_START),
    ...(/^\p{Lu}/u.test(name) ? [name] : []),
  ]);
  const derived = (prefix: string): string[] =>
    outer.variables(prefix).flatMap((start) => names.map((name) => start + (outer.hasKey ? "_" : "") + name));
  // An operand named `path` does not mean `$PATH`.
  const isOwn = (name: string): boolean => !(positional && SYSTEM.test(name));
  return {
    path: [...outer.path, property],
    key: outer.key + (outer.hasKey ? "." : "") + (flatten ?? key),
    variables: (prefix) => (env === undefined ? [...new Set(derived(prefix))].filter(isOwn) : [...env]),
    hasKey: flatten === undefined,
    schema: outer.schema.meta.secret ? schema.secret() : schema,
  };
}

export function layoutOf(schema: AnySchema): Layout {
  const layout: Layout = { schema, settings: [], structs: [], rules: [] };
  function add(setting: Setting): void {
    const plan = nestedPlan(setting.schema);
    for (const field of plan?.fields ?? []) add(inside(setting, field));
    for (const { kind, properties } of plan?.rules ?? [])
      layout.rules.push({ kind, paths: properties.map((property) => [...setting.path, property]) });
    (plan ? layout.structs : layout.settings).push(setting);
  }
  add({ path: [], key: "", variables: (prefix) => [prefix], hasKey: false, schema });
  return layout;
}

/** The paths of the fields that a rule of one of these kinds ties to a setting. */
export function tiedTo({ rules }: Layout, { path }: Setting, ...kinds: Rule["kind"][]): Path[] {
  const isOwn = (start: Path): boolean => startsWith(path, start);
  return rules.flatMap(({ kind, paths }) =>
    kinds.includes(kind) && paths.some(isOwn) ? paths.filter((each) => !isOwn(each)) : [],
  );
}

/** The changes that leave an absent field out of the value. */
export const OPTIONAL: Meta = { optional: true, defaultValue: undefined };

/**
 * The schema for one source alone: every field is optional, and nothing looks at a struct as a whole. With
 * `hasOperands`, a positional field stays required, since a list before it must still leave it a word.
 */
export function relaxed(schema: AnySchema, hasOperands = false): AnySchema {
  const plan = nestedPlan(schema);
  if (!plan && hasOperands && schema.meta.positional && !mayBeAbsent(schema)) return schema;
  if (!plan) return schema.with(OPTIONAL);
  const fields = plan.fields.map(({ property, key, schema: field }) => [
    property,
    relaxed(field, hasOperands).rename(key),
  ]);
  const unchecked = { min: undefined, max: undefined, checks: undefined, fallback: undefined };
  return struct(Object.fromEntries(fields)).with({ ...schema.meta, ...OPTIONAL, ...unchecked });
}

/** The schema with something else in the place of each setting, in the order of `layoutOf`. */
export function replaceSettings(schema: AnySchema, next: (setting: AnySchema) => AnySchema): AnySchema {
  const { mapChildren } = schema.codec;
  if (!nestedPlan(schema) || !mapChildren) return next(schema);
  return schema.with(
    {},
    mapChildren((child) => replaceSettings(child, next)),
  );
}
