import { memoized } from "../../ast/memo.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import type { AnySchema } from "../schema/schema.js";
import { mayBeAbsent, nestedPlan, type Plan } from "./plan.js";
import { flattenedTags } from "./tags.js";

/** A key of a struct, at any depth. */
export interface KeyInfo {
  /** Dotted beneath a nested struct, and prefixed inside a flattened one. */
  key: string;
  aliases: readonly string[];
  /** Where its value goes. */
  path: Path;
  schema: AnySchema;
  required: boolean;
}

/** Every key that can be listed, in order. A nested struct comes before its own keys; `lazy` is not entered. */
export const keysOf: (plan: Plan) => readonly KeyInfo[] = memoized((plan: Plan) =>
  plan.fields.flatMap(({ key, property, schema }) => keysOfField(key, [property], schema, !mayBeAbsent(schema))),
);

function keysOfField(key: string, path: Path, schema: AnySchema, required: boolean): KeyInfo[] {
  const { flatten, aliases = [] } = schema.meta;
  const nested = nestedPlan(schema);
  if (flatten !== undefined && !nested) {
    return flattenedTags(schema).flatMap(([tag, payload]) =>
      keysOfField(flatten + tag, [...path, "value"], payload, false),
    );
  }
  const prefix = flatten ?? `${key}.`;
  const prefixes = flatten === undefined ? [key, ...aliases].map((name) => `${name}.`) : [prefix];
  const inside = (nested ? keysOf(nested) : []).map((inner) => ({
    key: prefix + inner.key,
    aliases: prefixes.flatMap((start) => [inner.key, ...inner.aliases].map((name) => start + name)).slice(1),
    path: [...path, ...inner.path],
    schema: inner.schema,
    required: required && inner.required,
  }));
  return flatten === undefined ? [{ key, aliases, path, schema, required }, ...inside] : inside;
}
