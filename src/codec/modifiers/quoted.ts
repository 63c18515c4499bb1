import { textOf } from "../../ast/query.js";
import { isImplied, scalarIn } from "../read/arguments.js";
import { Failed } from "../schema/codec.js";
import { writtenCodec } from "../schema/shape.js";
import type { Layer } from "./layer.js";

/** `quoted`: only a string literal is read. */
export const quoted: Layer = (inner) => {
  const { meta, read } = inner;
  if (!meta.quoted) return undefined;
  const { takesTokens } = writtenCodec(inner);
  return {
    read(node, reader) {
      const own = scalarIn(node, reader);
      const text = textOf(own);
      // Source text would else keep the quotes.
      const value = read(takesTokens && own.kind === "string" ? { ...own, quoted: true } : node, reader);
      if (!text || own.kind === "string" || isImplied(own) || !reader.hasQuotes) return value;
      // A wrong choice or an expression has a better message of its own.
      if (value instanceof Failed) return value;
      const { messages } = reader;
      const fix = /["\\]/.test(text) ? undefined : [{ start: own.start, end: own.end, text: `"${text}"` }];
      const message = messages.expected([messages.aQuotedString], reader.describe(own));
      return reader.report("invalid-value", own, message, messages.useDoubleQuotes, fix);
    },
  };
};
