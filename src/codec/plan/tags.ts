import { flag } from "../scalars/bool.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";

/** The keys that flattened variants, or a flattened list of them, add to a struct. A tag with no payload is a flag. */
export function flattenedTags(schema: AnySchema): [tag: string, payload: AnySchema][] {
  const shape = baseShape(schema);
  if (shape.kind === "list") return flattenedTags(shape.item);
  return shape.kind === "variants" ? Array.from(shape.payloads, ([tag, payload]) => [tag, payload ?? flag()]) : [];
}
