import { FORMER_WORD_START, WORD_START } from "../../grammars/shared/word-starts.js";
import type { AnySchema } from "../schema/schema.js";

/** The conventions for keys, each spelt in itself. */
export type KeyCase = "camelCase" | "PascalCase" | "snake_case" | "kebab-case" | "SCREAMING_SNAKE_CASE";

const capital = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

const JOIN: Record<KeyCase, (words: string[]) => string> = {
  camelCase: (words) => words.map((word, at) => (at > 0 ? capital(word) : word)).join(""),
  PascalCase: (words) => words.map(capital).join(""),
  snake_case: (words) => words.join("_"),
  "kebab-case": (words) => words.join("-"),
  SCREAMING_SNAKE_CASE: (words) => words.join("_").toUpperCase(),
};

export function spellIn(keyCase: KeyCase | undefined, name: string, wordStart = WORD_START): string {
  if (keyCase === undefined) return name;
  if (!Object.hasOwn(JOIN, keyCase)) throw new TypeError(`the key cases are ${Object.keys(JOIN).join(", ")}`);
  const words = name.replace(wordStart, " ").match(/[^-_\s]+/g) ?? [];
  return JOIN[keyCase](words.map((word) => word.toLowerCase())) || name;
}

/** The field's schema, which also reads the key that an earlier release printed for it: `admin_i_ds` for `adminIDs`. */
export function withFormerKey(schema: AnySchema, keyCase: KeyCase | undefined, name: string): AnySchema {
  const { key, aliases } = schema.meta;
  const former = spellIn(keyCase, name, FORMER_WORD_START);
  return key !== undefined || former === spellIn(keyCase, name) || aliases?.includes(former)
    ? schema
    : schema.alias(former);
}
