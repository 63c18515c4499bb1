import type { AnySchema } from "../schema/schema.js";

/** Far more than a schema that is written by hand has. A `lazy` that builds a new schema each time never ends. */
const MOST_SCHEMAS = 10_000;

function childrenOf({ codec: { shape } }: AnySchema): readonly AnySchema[] {
  if ("plan" in shape) return shape.plan.fields.map(({ schema }) => schema);
  if (shape.kind === "list") return [shape.item];
  if (shape.kind === "record") return [shape.value];
  if (shape.kind === "entries") return [shape.key, shape.value];
  if (shape.kind === "variants") return [...shape.payloads.values()].filter((payload) => payload !== null);
  if (shape.kind === "union") return shape.members;
  if (shape.kind === "lazy") return [shape.resolve()];
  return shape.kind === "via" ? [shape.inner] : [];
}

/** The schema, and each of its parts at any depth. */
export function partsOf(root: AnySchema): AnySchema[] {
  const all = new Set([root]);
  for (const schema of all) if (all.size < MOST_SCHEMAS) for (const child of childrenOf(schema)) all.add(child);
  return [...all];
}
