import type { BareSchema } from "../schema/codec.js";

/** What one modifier adds to reading and writing, around the layers beneath it. Undefined where it is not in use. */
export type Layer = (inner: BareSchema) => Partial<Pick<BareSchema, "read" | "write">> | undefined;
