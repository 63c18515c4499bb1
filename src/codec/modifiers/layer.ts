import type { Direct, Readers } from "../direct/direct.js";
import type { BareSchema } from "../schema/codec.js";

/** What one modifier adds to reading and writing. */
export interface Addition extends Partial<Pick<BareSchema, "read" | "write">> {
  /** What it adds to the direct reader. Without this, or if it gives nothing, the schema is read as one word. */
  direct?: ((inner: Direct, readers: Readers) => Direct | undefined) | undefined;
}

/** Makes a modifier's addition around the layers beneath it. Undefined where the modifier is not in use. */
export type Layer = (inner: BareSchema) => Addition | undefined;
