import fc from "fast-check";
import { drawnBy, pick, shrinkingTo, weighted } from "../steered.js";
import { type Lengths, longest } from "./lengths.js";
import { moodOf } from "./mood.js";
import { simplerTexts } from "./shrink-text.js";

const WORDS = ["a", "b", "web", "Web", "tea", "Oslo", "x1", "a_b", "dry-run", "José", "two words", "a.txt"];
const MARKS = [..." \"'`\\,;:=#$%&|<>()[]{}/*@!?~.-+_^\n\t"];
const BREAKS = ["\r", "\r\n", "\n\n", "  ", ", "];
const JOINTS = ["--", "//", "::", "../", "\\n", '\\"', "```", "**", "$&", "%s", "{0}"];
const NUMERALS = ["0", "007", "-1", "1.5", "1e3", "0x1F", "1,5", "10:30"];
const LOOKALIKES = [...NUMERALS, "true", "false", "no", "null", "undefined", "-x", "--help"];
const MARKUP = ["k=v", "k:v", "r#", 'b"', "<@1>", "@everyone", "&amp;", "https://example.org/?a=1", "C:\\dir", "$HOME"];
const SCRIPTS = [..."éßİжשع中😀“”‘’«»「」—", "e\u0301", "👩‍💻"];
const UNSEEN = [..."\0\u001b\u007f\u0085\u00a0\u200b\u2028\u202e\ufeff", "\ud800"];
const BLANKS = [" ", " ", "  ", "\t", "\n"];
/** What a plain object seems to have already. */
const MEMBERS = ["__proto__", "__proto__", "constructor", "constructor", "toString", "valueOf", "hasOwnProperty"];

const PIECES = [[..."abcxyzAZ019"], WORDS, MARKS, MARKS, BREAKS, JOINTS, LOOKALIKES, MARKUP, SCRIPTS, UNSEEN].flat();
const CHARACTERS = [...new Set(PIECES)].filter((piece) => [...piece].length === 1);

/** Past the limits of chat messages, and of most columns that hold text. */
const LONG_TEXT = 5000;
const SHORT_TEXT = 40;

/** The text repeated or cut, to so many code points. */
function ofLength(text: string, length: number): string {
  const characters = [...(text || "a")];
  const whole = characters.join("").repeat(length / characters.length);
  return whole + characters.slice(0, length % characters.length).join("");
}

type Draw = (random: fc.Random, pieces: readonly string[]) => string;

const among =
  (texts: readonly string[]): Draw =>
  (random) =>
    pick(random, texts);

const upTo =
  (most: number): Draw =>
  (random, pieces) =>
    Array.from({ length: random.nextInt(1, most) }, () => pick(random, pieces)).join("");

/** Many a bug needs a mark at the start of a text, or at its end. */
const markedWord: Draw = (random) =>
  pick(random, [...MARKS, ...BLANKS]) + pick(random, WORDS) + pick(random, [...MARKS, ...BLANKS]);

const TEXTS = weighted<Draw>(
  [3, () => ""],
  [2, among(["a"])],
  [3, among(BLANKS)],
  [6, among(MEMBERS)],
  [3, among(LOOKALIKES)],
  [5, among(WORDS)],
  [8, markedWord],
  [4, upTo(3)],
  [8, upTo(40)],
);

/** What long texts repeat. With an `a` before them, emoji are cut in half at the other lengths. */
const FILLERS = weighted<Draw>([3, among(["a", "two words ", "a line\n"])], [2, among(["😀"])], [1, upTo(40)]);

/** Text of `min` to `max` code points. Among its pieces are `keys`, as they would look in an argument. */
function awkwardText(lengths: Lengths, keys: readonly string[] = []): fc.Arbitrary<string> {
  const { min, max } = lengths;
  if (min > max) throw new RangeError("the range is empty");
  const pieces = [...PIECES, ...keys.flatMap((key) => [key, `, ${key}:`, ` --${key}`])];
  function draw(random: fc.Random): string {
    const { extreme } = moodOf(random);
    const top = longest(random, lengths, SHORT_TEXT, LONG_TEXT);
    if (extreme === "least") return ofLength(pick(random, WORDS), min);
    if (extreme || random.nextInt(0, 5) === 0) {
      const length = extreme ? top : pick(random, [top, top, top - 1, top - 1, random.nextInt(min, top)]);
      return ofLength(
        pick(random, ["", "a"]) + ofLength(pick(random, FILLERS)(random, pieces), top),
        Math.max(min, length),
      );
    }
    const text = pick(random, TEXTS)(random, pieces);
    const { length } = [...text];
    return ofLength(text, Math.min(top, length < min ? min + random.nextInt(0, 1) : length));
  }
  return drawnBy(
    draw,
    shrinkingTo("string", (text) => simplerTexts(text, min)),
  );
}

const KEYS = ["a", "b", "key", "team", "x1", "Key", "dry-run", "a_b", "é", "a2", "keys", "teams"];

/** A record's key: mostly a name, which every syntax carries. */
const keyText = (): fc.Arbitrary<string> =>
  fc.oneof(
    { withCrossShrink: true },
    { arbitrary: fc.constantFrom(...KEYS, ...MEMBERS.slice(0, 5)), weight: 12 },
    { arbitrary: awkwardText({ min: 0, max: SHORT_TEXT }), weight: 2 },
    fc.constantFrom("2", "10", "a.b"),
  );

/** Where the texts in generated values come from. */
export interface Alphabet {
  text(lengths: Lengths): fc.Arbitrary<string>;
  character(): fc.Arbitrary<string>;
  key(): fc.Arbitrary<string>;
  /** Set where a text may be one that an earlier member of a union reads as something else. */
  mayMislead?: true;
}

/** Texts that lean to whatever a syntax or a handler may get wrong, among them `keys` as they would look in an argument. */
export const awkward = (keys: readonly string[] = []): Alphabet => ({
  text: (lengths) => awkwardText(lengths, keys),
  character: () => fc.constantFrom(...CHARACTERS),
  key: keyText,
});

const letter = (): fc.Arbitrary<string> => fc.constantFrom(..."cdxzZ");

/** Short words, which every syntax should carry. */
export const plain: Alphabet = {
  text: ({ min, max }) =>
    fc.string({ unit: letter(), minLength: Math.min(max, min || 1), maxLength: Math.min(max, min + 4) }),
  character: letter,
  key: () => fc.constantFrom("key", "team", "x2"),
};
