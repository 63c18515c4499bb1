import type { AnySchema } from "../schema/schema.js";
import { baseShape, groupName } from "../schema/shape.js";

/** The names that may stand before the brackets of a schema's value. */
export function callNames(schema: AnySchema, seen = new Set<object>()): string[] {
  const [name, shape] = [groupName(schema), baseShape(schema)];
  if (name !== undefined) return [name, ...(schema.meta.aliases ?? [])];
  if (shape.kind === "variants") return [...shape.payloads.keys()];
  if (shape.kind !== "union" || seen.has(shape)) return [];
  seen.add(shape);
  return shape.members.flatMap((member) => callNames(member, seen));
}
