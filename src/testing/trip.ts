import type { GroupNode } from "../ast/nodes.js";
import type { AnySchema } from "../codec/core/schema.js";
import { EncodeError } from "../codec/core/writer.js";
import { encode } from "../codec/encode.js";
import { PrintError, type Syntax } from "../grammars/syntax.js";

/** What happened when a value was encoded. */
export interface Trip {
  /** The first tree that the printer was given. */
  tree?: GroupNode;
  /** What `encode` gave, or else the first text that was printed and did not read back. */
  text?: string;
  refusal?: EncodeError;
  /** Whether the printer said that it cannot carry the value, by throwing a `PrintError`. */
  isDeclined: boolean;
}

/** Encodes a value, and watches the printer, since `encode` keeps to itself a text that does not read back. */
export function tripOf(schema: AnySchema, value: unknown, syntax: Syntax, width?: number): Trip {
  const trip: Trip = { isDeclined: false };
  const print: Syntax["print"] = (group, options) => {
    trip.tree ??= group;
    try {
      const printed = syntax.print(group, options);
      trip.text ??= printed;
      return printed;
    } catch (thrown) {
      trip.isDeclined ||= thrown instanceof PrintError;
      throw thrown;
    }
  };
  try {
    const text = encode(schema, value, { syntax: { ...syntax, print }, width });
    return { ...trip, text };
  } catch (thrown) {
    if (thrown instanceof EncodeError) return { ...trip, refusal: thrown };
    throw thrown;
  }
}
