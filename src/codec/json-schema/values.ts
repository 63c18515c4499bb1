import { printJson } from "../../grammars/json/print.js";
import { VALUE_TRAITS } from "../dialects/typed/json.js";
import type { AnySchema } from "../schema/schema.js";
import { writeRoot } from "../write/root.js";
import { TreeWriter } from "../write/tree-writer.js";

/** A JSON Schema describes the parts of a value, even of one that is printed as one text or with its key repeated. */
const unpacked = (schema: AnySchema): AnySchema =>
  schema.with({ split: undefined, embedded: undefined, repeated: false }, schema.codec.mapChildren?.(unpacked));

/** A value as the JSON that stands for it in a field. Undefined if there is none. */
export function jsonOf(schema: AnySchema, value: unknown): unknown {
  const writer = new TreeWriter(VALUE_TRAITS);
  writer.path.push("default");
  try {
    return JSON.parse(printJson(writeRoot(unpacked(schema), value, writer), {}));
  } catch {
    // A conversion may throw anything.
    return undefined;
  }
}
