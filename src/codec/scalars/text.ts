import { boolNode, stringNode } from "../../ast/build.js";
import { Schema } from "../core/schema.js";
import { lacksComma, scalarCodec } from "./scalar.js";

/** In an attribute, `concat!("a")` is not the text meant, and `a b` may have lost a comma. */
const LIKE_CODE = /["'“”„‘’]|\w\s+\w/;

/** Any text, quoted or not. `007` is `"007"`, and empty text is `""`. */
export function string(): Schema<string> {
  return new Schema(
    scalarCodec({
      shape: { kind: "string" },
      expected: (messages) => messages.aString,
      takesEmpty: true,
      parse: (text, node) => (node.kind === "tokens" && (LIKE_CODE.test(text) || lacksComma(node)) ? undefined : text),
      help: (messages) => messages.useDoubleQuotes,
      print: (value) => (typeof value === "string" ? stringNode(value) : undefined),
    }),
  );
}

const ONE_CHARACTER = /^.$/su;

/** Exactly one code point. */
export function char(): Schema<string> {
  return new Schema(
    scalarCodec({
      shape: { kind: "char" },
      expected: (messages) => messages.aCharacter,
      parse: (text) => (ONE_CHARACTER.test(text) ? text : undefined),
      print: (value) =>
        typeof value === "string" && ONE_CHARACTER.test(value) ? { kind: "char", value, start: 0, end: 0 } : undefined,
    }),
  );
}

const BOOLS = new Map([
  ...["true", "yes", "on", "1"].map((text) => [text, true] as const),
  ...["false", "no", "off", "0"].map((text) => [text, false] as const),
]);

/** true/false, yes/no, on/off or 1/0, in any letter case. */
export function bool(): Schema<boolean> {
  return new Schema(
    scalarCodec({
      shape: { kind: "bool" },
      expected: (messages) => messages.aBool,
      parse: (text, node) => (node.kind === "bool" ? node.value : BOOLS.get(text.toLowerCase())),
      print: (value) => (typeof value === "boolean" ? boolNode(value) : undefined),
    }),
  );
}

/** A bool that is false when absent, and true when its key stands alone: `force`, `--force`. */
export function flag(): Schema<boolean> {
  return bool().with({ flag: true, defaultValue: () => false });
}
