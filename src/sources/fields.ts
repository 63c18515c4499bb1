import { spellIn } from "../codec/plan/key-case.js";
import type { Field, Plan } from "../codec/plan/plan.js";
import type { Meta } from "../codec/schema/meta.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { writtenShape } from "../codec/schema/shape.js";
import { struct } from "../codec/shapes/struct.js";
import type { Path } from "../diagnostics/diagnostic.js";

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

/** The plan of a struct whose fields stand apart in the text. */
function planOf(schema: AnySchema): Plan | undefined {
  const shape = writtenShape(schema);
  const { split, embedded } = schema.meta;
  return shape.kind === "struct" && split === undefined && !embedded ? shape.plan : undefined;
}

/** A key in capitals is a variable's name already, and `I18N` must not become `I18_N`. */
export function variableFor(key: string): string {
  const words = key.replace(/[-.]/g, "_");
  return /\p{Ll}/u.test(key) ? spellIn("SCREAMING_SNAKE_CASE", words) + (words.endsWith("_") ? "_" : "") : words;
}

function inside(outer: Setting, { property, key, schema }: Field): Setting {
  const { flatten, aliases = [], env } = schema.meta;
  const own = flatten === undefined ? [key, ...aliases] : [flatten];
  // A key such as `ConnectionString` was surely named after its variable.
  const names = own.flatMap((name) => (/^\p{Lu}/u.test(name) ? [variableFor(name), name] : variableFor(name)));
  const derived = (prefix: string): string[] =>
    outer.variables(prefix).flatMap((start) => names.map((name) => start + (outer.hasKey ? "_" : "") + name));
  return {
    path: [...outer.path, property],
    key: outer.key + (outer.hasKey ? "." : "") + (flatten ?? key),
    variables: (prefix) => (env === undefined ? [...new Set(derived(prefix))] : [...env]),
    hasKey: flatten === undefined,
    schema: outer.schema.meta.secret ? schema.secret() : schema,
  };
}

export function settingsIn(schema: AnySchema): Setting[] {
  function within(setting: Setting): Setting[] {
    return planOf(setting.schema)?.fields.flatMap((field) => within(inside(setting, field))) ?? [setting];
  }
  return within({ path: [], key: "", variables: (prefix) => [prefix], hasKey: false, schema });
}

/** The changes that leave an absent field out of the value. */
export const OPTIONAL: Meta = { optional: true, defaultValue: undefined };

/** The schema for one source alone: every field is optional, and nothing looks at a struct as a whole. */
export function relaxed(schema: AnySchema): AnySchema {
  const plan = planOf(schema);
  if (!plan) return schema.with(OPTIONAL);
  const fields = plan.fields.map(({ property, key, schema: field }) => [property, relaxed(field).rename(key)]);
  const unchecked = { min: undefined, max: undefined, checks: undefined, fallback: undefined };
  return struct(Object.fromEntries(fields)).with({ ...schema.meta, ...OPTIONAL, ...unchecked });
}

/** The schema with something else in the place of each setting, in the order of `settingsIn`. */
export function replaceSettings(schema: AnySchema, next: (setting: AnySchema) => AnySchema): AnySchema {
  const { mapChildren } = schema.codec;
  if (!planOf(schema) || !mapChildren) return next(schema);
  return schema.with(
    {},
    mapChildren((child) => replaceSettings(child, next)),
  );
}
