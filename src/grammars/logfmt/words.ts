import type { Value, WordNode } from "../../ast/nodes.js";
import { bare, dispatch, type Parser, type Quoting, quoted, word } from "../../combinators/index.js";

/** Go's escapes and JSON's. Any other backslash is text, as in a Windows path. */
export const GO_STRINGS: Quoting = {
  marks: '"',
  escapes: [..."abfnrtv0/'", "x7H", "uHHHH", "u{H}", "UHHHHHHHH"],
  otherEscapes: "keep",
  oneLine: true,
};

const text = quoted(GO_STRINGS);

export const plainKey: Parser<WordNode> = word(/[^ \t\r\n="]+/, (say) => say.aKey);
export const key: Parser<Value> = dispatch({ '"': text }, plainKey);
export const value: Parser<Value> = dispatch({ '"': text }, bare(/[^ \t\r\n]*/));

export const endsField = (input: string, at: number): boolean => input[at] !== '"';
