import type { Direct, Readers } from "../direct/direct.js";
import type { BareSchema, Read } from "../schema/codec.js";

/** What one modifier adds to reading. What it adds to writing is in `write/modifiers.ts`. */
export interface Addition {
  read: Read;
  /** What it adds to the direct reader. Without this, or if it gives nothing, the schema is read as one word. */
  direct?: ((inner: Direct, readers: Readers) => Direct | undefined) | undefined;
}

/** Makes a modifier's addition around the layers beneath it. Undefined where the modifier is not in use. */
export type Layer = (inner: BareSchema) => Addition | undefined;
