import { groupNode, keyless, stringNode } from "../../ast/build.js";
import { isContainer } from "../../ast/query.js";
import { rustLineEnds } from "../../combinators/rust-lexer.js";
import { printArguments } from "../../grammars/attribute/print.js";
import { isCall, scalarIn } from "../core/arguments.js";
import { BLANK } from "../core/codec.js";
import { Schema } from "../core/schema.js";
import { scalarCodec } from "./scalar.js";

/**
 * Source text, such as a type or an expression. In attributes it is taken verbatim, quotes included.
 * In other syntaxes it is a word or the content of a string.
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
      return writer.traits.verbatim ? { kind: "tokens", text, start: 0, end: 0 } : stringNode(text);
    },
  });
  return new Schema({
    ...codec,
    read(node, reader) {
      const { source, traits } = reader;
      const isBracketed = isContainer(scalarIn(node, reader));
      if (node.kind === "error" || !(traits.verbatim || (isBracketed && !traits.flat))) return codec.read(node, reader);
      const entries = isCall(node, reader) ? node.entries : [keyless(node)];
      const [first, last] = [entries[0], entries.at(-1)];
      if (!first || !last) return BLANK;
      if (source === undefined) return printArguments(groupNode(undefined, entries), {});
      return rustLineEnds(source.slice(first.start, last.end));
    },
  });
}
