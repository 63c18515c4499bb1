import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type CoreMessages, coreMessages } from "../../diagnostics/messages/core.js";
import { isCall, soleValue } from "../core/arguments.js";
import { BLANK, type Codec, type Failed, type Read } from "../core/codec.js";
import type { Reader } from "../core/reader.js";
import type { Shape } from "../core/shape.js";
import type { Writer } from "../core/writer.js";

/** A kind of value that is one piece of text. */
export interface Scalar<T> {
  shape: Shape;
  expected(messages: CoreMessages): string;
  /** Gives undefined for text that is not of this kind, or reports a better reason itself. */
  parse(text: string, node: Value, reader: Reader): T | Failed | undefined;
  /** Gives undefined for a value that is not of this kind. */
  print(value: unknown, writer: Writer): Value | undefined;
  /** How to write one, for text that is not of this kind. */
  help?(messages: CoreMessages): string;
  /** Set where empty text is a value. */
  takesEmpty?: boolean;
}

export function scalarCodec<T>({ shape, expected, parse, print, help, takesEmpty = false }: Scalar<T>): Codec<T> {
  const read: Read<T> = (node, reader) => {
    const text = textOf(node);
    if (text === undefined) {
      if (isCall(node, reader) && node.entries.length === 0) return BLANK;
      const inner = isCall(node, reader) ? soleValue(node) : undefined;
      return inner ? read(inner, reader) : refuseBrackets(node, expected(reader.messages), reader);
    }
    if (text === "" && !takesEmpty) return BLANK;
    const value = parse(text, node, reader);
    if (value !== undefined) return value;
    const { messages } = reader;
    return reader.mismatch(node, expected(messages), lacksComma(node) ? messages.commaMissing : help?.(messages));
  };
  return {
    shape,
    expected,
    read,
    write: (value, writer) => print(value, writer) ?? writer.mismatch(expected(coreMessages), value),
  };
}

/** `NOTE(hello, world)` has no named fields, but too many values. */
function refuseBrackets(node: Value, expected: string, reader: Reader): Failed {
  const { messages } = reader;
  if (!isCall(node, reader) || node.entries.some(({ key }) => key)) return reader.mismatch(node, expected);
  return reader.report(
    "invalid-value",
    node,
    messages.expected([expected], messages.severalValues),
    messages.quoteThisText,
  );
}

/** In an attribute, `a = 1 b = 2` is one run of tokens. */
export function lacksComma(node: Value): boolean {
  return node.kind === "tokens" && /\s\w{1,64}\s?[=(]/.test(node.text);
}

export function numberNode(text: string): Value {
  return { kind: "number", text, start: 0, end: 0 };
}
