import type { Value, WordNode } from "../../ast/nodes.js";
import { bare, dispatch, type Parser, type Quoting, quoted, word } from "../../combinators/index.js";

/** A character beyond ASCII as the escapes of its bytes, less the first backslash: `303\251` or `xc3\xa9`. */
const UTF_8 = /(?:3[0-7]{2}|x[c-fC-F][\da-fA-F])(?:\\(?:2[0-7]{2}|x[89abAB][\da-fA-F])){1,3}/;

/** Bytes that are no character have no place in a string, so their escapes stay as text. */
function characterOf(escapes: string): string | undefined {
  const bytes = Uint8Array.from(escapes.split("\\"), (each) => Number(each[0] === "x" ? `0${each}` : `0o${each}`));
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Go's escapes, JSON's and Rust's. Any other backslash is text, as in a Windows path. */
export const GO_STRINGS: Quoting = {
  marks: '"',
  escapes: [..."abfnrtv/'", "x7H", "uHHHH", "u{H}", "UHHHHHHHH", [/[01][0-7]{2}|0/, characterOf], [UTF_8, characterOf]],
  otherEscapes: "keep",
  oneLine: true,
};

const text = quoted(GO_STRINGS);

export const plainKey: Parser<WordNode> = word(/[^ \t\r\n="]+/, (say) => say.aKey);
export const key: Parser<Value> = dispatch({ '"': text }, plainKey);
export const value: Parser<Value> = dispatch({ '"': text }, bare(/[^ \t\r\n]*/));

export const endsField = (input: string, at: number): boolean => input[at] !== '"';
