/** The conventions for keys, each spelt in itself. */
export type KeyCase = "camelCase" | "PascalCase" | "snake_case" | "kebab-case" | "SCREAMING_SNAKE_CASE";

const BOUNDARY = /[-_\s]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

const capital = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

const JOIN: Record<KeyCase, (words: string[]) => string> = {
  camelCase: (words) => words.map((word, at) => (at > 0 ? capital(word) : word)).join(""),
  PascalCase: (words) => words.map(capital).join(""),
  snake_case: (words) => words.join("_"),
  "kebab-case": (words) => words.join("-"),
  SCREAMING_SNAKE_CASE: (words) => words.join("_").toUpperCase(),
};

export function spellIn(keyCase: KeyCase | undefined, name: string): string {
  if (keyCase === undefined) return name;
  if (!Object.hasOwn(JOIN, keyCase)) throw new TypeError(`the key cases are ${Object.keys(JOIN).join(", ")}`);
  const words = name.split(BOUNDARY).filter((word) => word !== "");
  return JOIN[keyCase](words.map((word) => word.toLowerCase())) || name;
}
