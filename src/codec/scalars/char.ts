import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    char: NoDetails;
  }
}

export const charWording = { aCharacter: "one character" };
const words = replaceable(charWording);

const ONE_CHARACTER = /^.$/su;

/** Exactly one code point. */
export function char(): Schema<string> {
  return builtIn({
    shape: { kind: "char" },
    unordered: true,
    expected: (messages) => words(messages).aCharacter,
    parse: (text) => (ONE_CHARACTER.test(text) ? text : undefined),
    print: (value) =>
      typeof value === "string" && ONE_CHARACTER.test(value) ? { kind: "char", value, start: 0, end: 0 } : undefined,
    samples: () => ({ from: "character" }),
    jsonSchema: () => ({ type: "string", minLength: 1, maxLength: 1 }),
  });
}
