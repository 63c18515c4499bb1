import { layersOf } from "../modifiers/compose.js";
import { EncodeError, Writer } from "../write/writer.js";
import type { BareSchema } from "./codec.js";

/** Enough to write a scalar on its own. */
class ScalarWriter extends Writer {}

/** Gives the default back, unless it is plain that the schema could never write it. */
export function validDefault({ codec, meta }: BareSchema, value: unknown): unknown {
  if (typeof value !== "function" && codec.selfContained) {
    try {
      const { write } = layersOf(codec, { ...meta, embedded: undefined, name: undefined }).at(-1) ?? codec;
      write(value, new ScalarWriter());
    } catch (thrown) {
      throw thrown instanceof EncodeError ? new TypeError(`invalid default: ${thrown.reason}`) : thrown;
    }
  }
  return value;
}
