import type { BareSchema, Codec } from "../codec.js";
import type { Meta } from "../meta.js";
import { checks } from "./checks.js";
import { withFallback } from "./fallback.js";
import { named } from "./named.js";
import { nullable, optionalNone } from "./nullable.js";
import { reworded } from "./reworded.js";

/** From the inside out. */
const LAYERS = [checks, nullable, named, optionalNone, reworded, withFallback];

/** A codec with what its modifiers add. Without any, `read` and `write` are the codec's own functions. */
export function compose(codec: Codec, meta: Meta): BareSchema {
  let schema: BareSchema = { codec, meta, read: codec.read, write: codec.write };
  for (const layer of LAYERS) {
    const added = layer(schema);
    if (added) schema = { ...schema, ...added };
  }
  return schema;
}
