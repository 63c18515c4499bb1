// In JSON and in Python a value has a type before any schema reads it: `"7"` is text, and `7` is a number.
import { memoized } from "../../../ast/memo.js";
import type { Value } from "../../../ast/nodes.js";
import type { BareSchema, Codec, JsonSchema } from "../../schema/codec.js";
import { formOf } from "../../schema/outline.js";

/** A node's type, by its name in JSON Schema. A word has none, and neither has a group that reading pieced together. */
export function typeOfNode(node: Value): string | undefined {
  if (node.kind === "group") return node.bracket === "[" ? "array" : node.bracket === "{" ? "object" : undefined;
  if (node.kind === "list") return "array";
  if (node.kind === "bool") return "boolean";
  return node.kind === "string" || node.kind === "number" ? node.kind : undefined;
}

const BY_FORM = { list: ["array"], tuple: ["array"], fields: ["object"], variants: ["string", "object"] };

/** Undefined for a kind that only stands for other schemas, or takes any form. */
const typesOf = memoized((codec: Codec): readonly unknown[] | undefined => {
  const form = formOf({ codec, meta: {} });
  if (form === "any" || codec.converts || codec.resolve) return undefined;
  if (form !== "scalar") return BY_FORM[form];
  const own = codec.jsonSchema?.({}) ?? { type: "string" };
  return ((own.anyOf ?? [own]) as JsonSchema[]).map(({ type }) => (type === "integer" ? "number" : type));
});

/** Whether a schema's values are written with this type. One that only stands for other schemas leaves it to those. */
export const hasType = ({ codec }: BareSchema, type: string): boolean => typesOf(codec)?.includes(type) ?? true;
