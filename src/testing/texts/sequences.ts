import type { AnySchema } from "../../codec/schema/schema.js";
import { baseShape, hasParts } from "../../codec/schema/shape.js";
import type { Traits } from "../../grammars/syntax.js";
import { partsOf, type Typed, written } from "../parts.js";

/** Whether it is a flattened list, whose items are entries of the struct around it, in their order. */
export const isSequence = (schema: AnySchema): boolean =>
  schema.meta.flatten !== undefined && baseShape(schema).kind === "list";

/** Whether a field gives its struct entries whose order counts, as such a list does, and a repeated one. */
export function holdsSequence(schema: AnySchema): boolean {
  if (schema.meta.flatten === undefined) return schema.meta.repeated === true;
  const shape = baseShape(schema);
  return shape.kind === "struct" ? shape.plan.fields.some((field) => holdsSequence(field.schema)) : isSequence(schema);
}

/**
 * Whether only a key that comes again shows where an item ends, as in `go.x=1 go.y=2 go.x=3`. To move, rename,
 * add or drop a key would then deal the others to different items.
 */
export function runsTogether(typed: Typed, { flat }: Traits): boolean {
  if (!flat || !isSequence(typed.schema)) return false;
  const { shape, value } = written(typed);
  const dottedTags = partsOf(shape, value).map((item) => {
    const variant = written(item);
    const [payload] = partsOf(variant.shape, variant.value);
    return payload && hasParts(payload.schema) ? (variant.value as { tag: string }).tag : undefined;
  });
  return dottedTags.some((tag, at) => tag !== undefined && tag === dottedTags[at + 1]);
}
