import type { Codec } from "../schema/codec.js";
import type { Meta } from "../schema/meta.js";
import { alone } from "./alone.js";
import { checks } from "./checks.js";
import { throughDialect } from "./dialect.js";
import { embedded } from "./embedded.js";
import { withFallback } from "./fallback.js";
import type { Addition } from "./layer.js";
import { named } from "./named.js";
import { nullable, optionalNone } from "./nullable.js";
import { quoted } from "./quoted.js";
import { reworded } from "./reworded.js";
import { split } from "./split.js";

/** From the inside out. */
const LAYERS = [
  throughDialect,
  split,
  embedded,
  quoted,
  checks,
  nullable,
  alone,
  named,
  optionalNone,
  reworded,
  withFallback,
];

/** What the modifiers in use add to a codec, from the inside out. Each has the `read` so far. */
export function layersOf(codec: Codec, meta: Meta): Addition[] {
  const layers: Addition[] = [];
  for (const layer of LAYERS) {
    const added = layer({ codec, meta, read: (layers.at(-1) ?? codec).read });
    if (added) layers.push(added);
  }
  return layers;
}
