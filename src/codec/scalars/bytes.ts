import { stringNode } from "../../ast/build.js";
import { LONE_SURROGATE } from "../../grammars/shared/literals.js";
import { scalarIn } from "../core/arguments.js";
import { Schema } from "../core/schema.js";
import { scalarCodec } from "./scalar.js";

/** `b"…"`, or any text as UTF-8. Flat syntaxes carry only bytes that are UTF-8. */
export function bytes(): Schema<Uint8Array> {
  const codec = scalarCodec({
    shape: { kind: "bytes" },
    expected: (messages) => messages.someBytes,
    parse: (text) => (LONE_SURROGATE.test(text) ? undefined : new TextEncoder().encode(text)),
    print(value, writer) {
      if (!(value instanceof Uint8Array)) return undefined;
      if (!writer.traits.flat) return { kind: "bytes", value, start: 0, end: 0 };
      return stringNode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(value));
    },
  });
  return new Schema({
    ...codec,
    read(node, reader) {
      const literal = scalarIn(node, reader);
      return literal.kind === "bytes" ? new Uint8Array(literal.value) : codec.read(node, reader);
    },
  });
}
