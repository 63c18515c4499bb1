import { groupNode, keyless, stringNode } from "../../ast/build.js";
import type { TokensNode, Value } from "../../ast/nodes.js";
import { isContainer } from "../../ast/query.js";
import { rustLineEnds } from "../../ast/text.js";
import { printArguments } from "../../grammars/attribute/print.js";
import { isCall, scalarIn } from "../read/arguments.js";
import type { Reader } from "../read/reader.js";
import type { Bounds } from "../schema/meta.js";
import { among, built, lengthRange, type Samples } from "../schema/samples.js";
import { Schema } from "../schema/schema.js";
import { type NoDetails, scalarCodec } from "./scalar.js";
import { textSchema } from "./string.js";

declare module "../schema/codec.js" {
  interface Shapes {
    tokens: NoDetails;
  }
}

declare module "../read/dialect.js" {
  interface Dialect {
    /** Looks at tokens that were read as source text, and may add a warning. */
    doubtTokens?(node: TokensNode, reader: Reader): void;
  }
}

const ATOMS = ["T", "u8", "a::b", "String", "1", "0..=1", '"a, b"', "&'a str", "[u8; 4]", "-x"];
const FORMS = ["A", "Vec<A>", "Map<A, B>", "f(A, B)", "A + B", "|x, y| A"];

/** Balanced source text: a type or an expression. A name stands in where the length does not suit. */
function sourceSamples(bounds: Bounds): Samples {
  const { min, max } = lengthRange(bounds);
  return built([among(...FORMS), among(...ATOMS), among(...ATOMS)], (form: string, a: string, b: string) => {
    const text = form.replace(/[AB]/g, (hole) => (hole === "A" ? a : b));
    return text.length >= min && text.length <= max ? text : "T".repeat(Math.max(1, min));
  });
}

/** A value as it was written, where that is source text: any value in an attribute, and brackets elsewhere. */
function sourceOf(node: Value, reader: Reader): TokensNode | undefined {
  const { source, dialect } = reader;
  const isSource = dialect.isVerbatim || (isContainer(scalarIn(node, reader)) && !dialect.isFlat);
  const entries = isCall(node, reader) ? node.entries : [keyless(node)];
  const [first, last] = [entries[0], entries.at(-1)];
  if (node.kind === "error" || !isSource || !first || !last) return undefined;
  const [start, end] = [first.start, last.end];
  const text = source === undefined ? printArguments(groupNode(undefined, entries), {}) : source.slice(start, end);
  return { kind: "tokens", text: rustLineEnds(text), start, end };
}

/** The node for a scalar that parses source text. A string stands for its content, as serde's `with = "a::b"` does. */
export function asSourceText(node: Value, reader: Reader): Value {
  const { kind } = scalarIn(node, reader);
  return (kind !== "string" && kind !== "error" && sourceOf(node, reader)) || node;
}

/**
 * Source text, such as a type or an expression. In attributes it is taken verbatim, quotes included, unless it is
 * `.quoted()`. In other syntaxes it is a word or the content of a string.
 *
 * @example
 * decode(s.struct({ as: s.tokens() }), "as = Map<K, V>", { syntax: attributeArgs });
 */
export function tokens(): Schema<string> {
  const codec = scalarCodec({
    shape: { kind: "tokens" },
    expected: (messages) => messages.aValue,
    parse: (text) => text,
    print(text, writer) {
      if (typeof text !== "string" || text === "") return undefined;
      return writer.dialect.isVerbatim ? { kind: "tokens", text, start: 0, end: 0 } : stringNode(text);
    },
    samples: sourceSamples,
    jsonSchema: (bounds) => textSchema(bounds, 1),
  });
  return new Schema({
    ...codec,
    takesTokens: true,
    read(node, reader) {
      const isContent = node.kind === "string" && node.quoted === true;
      const source = isContent ? undefined : sourceOf(node, reader);
      if (!source) return codec.read(node, reader);
      if (node.kind === "tokens") reader.dialect.doubtTokens?.(node, reader);
      return source.text;
    },
  });
}
