import { printJson } from "../../grammars/json/print.js";
import { VALUE_TRAITS } from "../dialects/typed/json.js";
import type { JsonSchema } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { holdsSecret } from "../secrets/names.js";
import { difference } from "../write/difference.js";
import { writeRoot } from "../write/root.js";
import { TreeWriter } from "../write/tree-writer.js";

/** A JSON Schema describes the parts of a value, even of one that is printed as one text or with its key repeated. */
const unpacked = (schema: AnySchema): AnySchema =>
  schema.with({ split: undefined, embedded: undefined, repeated: false }, schema.codec.mapChildren?.(unpacked));

/** The `default` keyword of a field, if it has a default that may be shown and that JSON can hold. */
export function defaultOf(schema: AnySchema): JsonSchema | undefined {
  const supply = schema.meta.defaultValue ?? (schema.meta.optional ? undefined : schema.meta.fallback);
  if (!supply || holdsSecret(schema)) return undefined;
  const value = supply();
  // A default that is new each time, such as a random one, is not one to hand out.
  if (value === undefined || difference(value, supply())) return undefined;
  const writer = new TreeWriter(VALUE_TRAITS);
  writer.path.push("default");
  try {
    return { default: JSON.parse(printJson(writeRoot(unpacked(schema), value, writer), {})) };
  } catch {
    // A conversion may throw anything.
    return undefined;
  }
}
