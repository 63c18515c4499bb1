import { groupNode, keyless, stringNode } from "../../ast/build.js";
import { isContainer } from "../../ast/query.js";
import { rustLineEnds } from "../../ast/text.js";
import { asWarning } from "../../diagnostics/diagnostic.js";
import { printArguments } from "../../grammars/attribute/print.js";
import { lostComma } from "../advice/run-on.js";
import { isCall, scalarIn } from "../read/arguments.js";
import { BLANK } from "../schema/codec.js";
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
      return writer.traits.verbatim ? { kind: "tokens", text, start: 0, end: 0 } : stringNode(text);
    },
    samples: sourceSamples,
    jsonSchema: (bounds) => textSchema(bounds, 1),
  });
  return new Schema({
    ...codec,
    takesTokens: true,
    read(node, reader) {
      const { source, traits } = reader;
      const isBracketed = isContainer(scalarIn(node, reader));
      const isContent = node.kind === "string" && node.quoted === true;
      if (node.kind === "error" || isContent || !(traits.verbatim || (isBracketed && !traits.flat)))
        return codec.read(node, reader);
      const entries = isCall(node, reader) ? node.entries : [keyless(node)];
      const [first, last] = [entries[0], entries.at(-1)];
      if (!first || !last) return BLANK;
      // The struct around it knows its own keys, and has refused those. Any other name before `=` is only doubtful.
      const doubt = node.kind === "tokens" ? lostComma(node, ({ after }) => after === "=", reader) : undefined;
      if (doubt) reader.add(asWarning(doubt));
      if (source === undefined) return printArguments(groupNode(undefined, entries), {});
      return rustLineEnds(source.slice(first.start, last.end));
    },
  });
}
