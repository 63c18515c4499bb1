import fc from "fast-check";
import { ShrinkingByCharacter } from "./shrink-text.js";

const PLAIN = [..."abcxyzAZ019_", "web", "Oslo", "two words"];
const MARKS = [..." \"'`\\,;:=#$%&|<>()[]{}/*@!?~.-+\n\t", "\r", "\r\n", ", ", "--", "//", "::", "\\n", '\\"', "```"];
const LOOKALIKES = ["true", "false", "no", "null", "007", "-1", "1.5", "1e3", "0x1F", "1,5", "10:30", "-x", "--help"];
const MARKUP = ["k=v", "k:v", "r#", 'b"', "<@1>", "https://example.org/?a=1", "C:\\dir", "$HOME", "__proto__"];
const SCRIPTS = [..."éßİжשع中😀“”‘’«»「」—", "e\u0301", "👩‍💻"];
const UNSEEN = [..."\0\u001b\u007f\u0085\u00a0\u200b\u2028\u202e\ufeff", "\ud800"];

const CHARACTERS = [...PLAIN, ...MARKS, ...SCRIPTS, ...UNSEEN].filter((piece) => [...piece].length === 1);

/** Lengths to try: mostly near the least, and now and then the greatest. */
export function ofLength<T>(
  build: (lengths: { minLength: number; maxLength: number }) => fc.Arbitrary<T>,
  min: number,
  max: number,
  spread: number,
): fc.Arbitrary<T> {
  const short = build({ minLength: min, maxLength: Math.min(max, min + spread) });
  if (max <= min + spread || max > 64 * spread) return short;
  return fc.oneof({ arbitrary: short, weight: 9 }, { arbitrary: build({ minLength: min, maxLength: max }), weight: 1 });
}

/** Text of `min` to `max` code points. Among its pieces are `keys`, as they would look in an argument. */
export function awkwardText(
  min = 0,
  max = Number.POSITIVE_INFINITY,
  keys: readonly string[] = [],
): fc.Arbitrary<string> {
  const echoes = keys.flatMap((key) => [key, `, ${key}:`, ` --${key}`]);
  const piece = fc.constantFrom(
    ...PLAIN,
    ...PLAIN,
    ...MARKS,
    ...LOOKALIKES,
    ...MARKUP,
    ...SCRIPTS,
    ...UNSEEN,
    ...echoes,
  );
  const pieces = ofLength((lengths) => fc.array(piece, { ...lengths, size: "max" }), min, max, 5);
  const texts = pieces.map((parts) => {
    const text = parts.join("");
    return text.length > max ? [...text].slice(0, max).join("") : text;
  });
  return new ShrinkingByCharacter(texts, min);
}

const NAMES = ["a", "b", "key", "team", "x1", "Key", "dry-run", "a_b", "é", "__proto__", "constructor"];

/** A record's key: mostly a name, which every syntax carries. */
export function keyText(): fc.Arbitrary<string> {
  const name = fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom("", "", "2", "s")).map((parts) => parts.join(""));
  return fc.oneof({ withCrossShrink: true }, { arbitrary: name, weight: 7 }, { arbitrary: awkwardText(), weight: 1 });
}

/** Where the texts in generated values come from. */
export interface Alphabet {
  text(min: number, max: number): fc.Arbitrary<string>;
  character(): fc.Arbitrary<string>;
  key(): fc.Arbitrary<string>;
}

/** Texts that lean to whatever a syntax may get wrong, among them `keys` as they would look in an argument. */
export const awkward = (keys: readonly string[] = []): Alphabet => ({
  text: (min, max) => awkwardText(min, max, keys),
  character: () => fc.constantFrom(...CHARACTERS),
  key: keyText,
});

const letter = (): fc.Arbitrary<string> => fc.constantFrom(..."cdxzZ");

/** Short words, which every syntax should carry. */
export const plain: Alphabet = {
  text: (min, max) =>
    fc.string({ unit: letter(), minLength: Math.min(max, min || 1), maxLength: Math.min(max, min + 4) }),
  character: letter,
  key: () => fc.constantFrom("key", "team", "x2"),
};
