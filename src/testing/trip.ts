import type { GroupNode, Value } from "../ast/nodes.js";
import { encode } from "../codec/encode.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { EncodeError } from "../codec/write/writer.js";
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
  /** Whether the value needs quotes, in a syntax that is not known to have any. */
  lacksQuotes: boolean;
}

/** Encodes a value, and watches the printer, since `encode` keeps to itself a text that does not read back. */
export function tripOf(schema: AnySchema, value: unknown, syntax: Syntax, width?: number, locale?: string): Trip {
  const trip: Trip = { isDeclined: false, lacksQuotes: false };
  const print: Syntax["print"] = (group, options) => {
    if (!trip.tree) trip.lacksQuotes = !syntax.description?.quotes?.length && asksForQuotes(group);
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
    const text = encode(schema, value, { syntax: { ...syntax, print }, width, locale });
    return { ...trip, text };
  } catch (thrown) {
    if (thrown instanceof EncodeError) return { ...trip, refusal: thrown };
    throw thrown;
  }
}

/** Whether a string in the tree must be in quotes. That is so for a `quoted` field, and for text that looks like `null`. */
export function asksForQuotes(node: Value): boolean {
  if (node.kind === "list") return node.items.some(asksForQuotes);
  if (node.kind === "group") return node.entries.some(({ value }) => asksForQuotes(value));
  return node.kind === "string" && node.quoted === true;
}
