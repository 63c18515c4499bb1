import type { BareSchema, Codec } from "../schema/codec.js";
import type { Meta } from "../schema/meta.js";
import { alone } from "./alone.js";
import { checks } from "./checks.js";
import { embedded } from "./embedded.js";
import { withFallback } from "./fallback.js";
import { named } from "./named.js";
import { nullable, optionalNone } from "./nullable.js";
import { quoted } from "./quoted.js";
import { reworded } from "./reworded.js";
import { split } from "./split.js";

/** From the inside out. */
const LAYERS = [split, embedded, quoted, checks, nullable, alone, named, optionalNone, reworded, withFallback];

/** A codec with what its modifiers add. Without any, `read` and `write` are the codec's own functions. */
export function compose(codec: Codec, meta: Meta): BareSchema {
  let schema: BareSchema = { codec, meta, read: codec.read, write: codec.write };
  for (const layer of LAYERS) {
    const added = layer(schema);
    if (added) schema = { ...schema, ...added };
  }
  return schema;
}
