/** At so many places a run of each length is cut out. With no limit, a long text would take hours to shrink. */
const MOST_CUTS = 32;

function* changesOf(characters: readonly string[], min: number): Generator<string[]> {
  const { length } = characters;
  // A text of one character has few cuts that differ, so it shrinks quickly.
  if (length > MOST_CUTS) yield characters.map(() => "a");
  for (let count = length - min; count > 0; count >>= 1) {
    const step = Math.max(count, Math.ceil(length / MOST_CUTS));
    for (let at = 0; at + count < length; at += step) yield characters.toSpliced(at, count);
    yield characters.slice(0, -count);
  }
  for (const each of new Set(characters)) yield characters.map((character) => (character === each ? "a" : character));
  if (length <= MOST_CUTS) yield* characters.map((_, at) => characters.with(at, "a"));
}

/** Text is made of whole pieces, but what a failure needs is often one character of one. */
export function* simplerTexts(text: string, min: number): Generator<string> {
  const seen = new Set([text]);
  for (const characters of changesOf([...text], min)) {
    const simpler = characters.join("");
    // Two halves of a surrogate pair may have met, and become one character.
    if (!seen.has(simpler) && (min === 0 || [...simpler].length >= min)) yield simpler;
    seen.add(simpler);
  }
}
