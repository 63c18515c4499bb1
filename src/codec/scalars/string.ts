import { stringNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { anyText } from "../direct/scalars.js";
import { doubtJsonType } from "../read/json-types.js";
import type { JsonSchema } from "../schema/codec.js";
import type { Bounds } from "../schema/meta.js";
import { lengthRange, wholeRange } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    string: NoDetails;
  }
}

/** In an attribute, `concat!("a")` is not the text meant, and `a b` or `f() b = 1` may have lost a comma. */
const LIKE_CODE = /["'“”„‘’]|\w\s+\w|\s\w{1,64}\s?[=(]/;

export const isCode = (node: Value): boolean => node.kind === "tokens" && LIKE_CODE.test(node.text);

export function textSchema(bounds: Bounds, shortest: number): JsonSchema {
  const { min, max } = wholeRange(bounds, shortest, Number.POSITIVE_INFINITY);
  return { type: "string", ...(min > 0 && { minLength: min }), ...(Number.isFinite(max) && { maxLength: max }) };
}

/** Any text, quoted or not. `007` is `"007"`, and empty text is `""`. */
export function string(): Schema<string> {
  return builtIn({
    shape: { kind: "string" },
    expected: (messages) => messages.aString,
    help: (messages) => messages.useDoubleQuotes,
    takesEmpty: true,
    parse(text, node, reader) {
      reader.dialect.doubtText?.(node, reader);
      if (text === "null") doubtJsonType(node, text, reader);
      return isCode(node) ? undefined : text;
    },
    direct: ({ tables }) => anyText(tables),
    print: (value) => (typeof value === "string" ? stringNode(value) : undefined),
    samples: (bounds) => ({ from: "text", ...lengthRange(bounds) }),
    jsonSchema: (bounds) => textSchema(bounds, 0),
  });
}
