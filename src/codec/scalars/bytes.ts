import { stringNode } from "../../ast/build.js";
import { isInstance } from "../../ast/realms.js";
import { scalarIn } from "../read/arguments.js";
import { built, lengthRange, oneOf, type Samples } from "../schema/samples.js";
import { Schema } from "../schema/schema.js";
import { type NoDetails, replaceable, scalarCodec } from "./scalar.js";
import { isCode, textSchema } from "./string.js";

declare module "../schema/codec.js" {
  interface Shapes {
    bytes: NoDetails;
  }
}

export const bytesWording = { writeBytes: 'write them as a string, as in `"key"` or `b"\\x00"`' };
const words = replaceable(bytesWording);

/** Half of a surrogate pair has no UTF-8. Brackets without quotes are an expression, such as `&[1, 2]`. */
const LONE_SURROGATE = /\p{Cs}/u;
const BRACKET = /[([{]/;

/** `b"…"`, or any text as UTF-8. Flat syntaxes carry only bytes that are UTF-8. */
export function bytes(): Schema<Uint8Array> {
  const codec = scalarCodec({
    shape: { kind: "bytes" },
    expected: (messages) => messages.someBytes,
    help: (messages) => words(messages).writeBytes,
    parse(text, node) {
      const isExpression = isCode(node) || (node.kind === "tokens" && BRACKET.test(text));
      return isExpression || LONE_SURROGATE.test(text) ? undefined : new TextEncoder().encode(text);
    },
    print(value, writer) {
      if (!isInstance(value, Uint8Array)) return undefined;
      if (!writer.dialect.isFlat) return { kind: "bytes", value, start: 0, end: 0 };
      return stringNode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(value));
    },
    samples(bounds) {
      const upTo = (max: number): Samples => ({
        from: "arrays",
        of: { from: "integers", min: 0, max },
        ...lengthRange(bounds),
      });
      // Half of them are UTF-8, which is all that a flat syntax carries.
      return built([oneOf(upTo(127), upTo(255))], (all: number[]) => new Uint8Array(all));
    },
    // JSON Schema counts characters, and only in ASCII is each one byte.
    jsonSchema: (bounds) => ({ ...textSchema(bounds, 1), ...(bounds.max !== undefined && { pattern: "^[ -~]*$" }) }),
  });
  return new Schema({
    ...codec,
    selfContained: true,
    read(node, reader) {
      const literal = scalarIn(node, reader);
      return literal.kind === "bytes" ? new Uint8Array(literal.value) : codec.read(node, reader);
    },
  });
}
