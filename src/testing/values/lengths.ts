import fc from "fast-check";
import { pick, Steered, weighted } from "../steered.js";
import { inMood, moodOf } from "./mood.js";

export interface Lengths {
  min: number;
  max: number;
}

/** A `max` is reached if it is at most so many times what counts as long. */
const FARTHEST = 20;

/** The greatest length to try here: `max`, or else `long`. In a crowd it is less, down to `short` past the least. */
export function longest(random: fc.Random, { min, max }: Lengths, short: number, long: number): number {
  const room = Number.isFinite(max) ? long * FARTHEST : long;
  return Math.min(max, Math.max(min + short, Math.floor(room / moodOf(random).crowd)));
}

/** Past the sizes of a page and of a batch, which are seldom more than 100. */
const LONG_LIST = 120;

const SIZES = weighted<(random: fc.Random, min: number, few: number, top: number) => number>(
  [3, (_, min) => min],
  [4, (_, min) => min + 1],
  [12, (random, min, few) => random.nextInt(Math.min(min + 2, few), few)],
  [2, (random, min, _, top) => random.nextInt(min, Math.min(top, min + 30))],
  [1, (_, min, __, top) => Math.max(min, top - 1)],
  [2, (_, __, ___, top) => top],
);

/** Lists that are mostly short, and now and then at a bound, or long. Those inside a recursive schema stay short. */
export function listsOf<T>(item: fc.Arbitrary<T>, lengths: Lengths, isRecursive = false): fc.Arbitrary<T[]> {
  const { min, max } = lengths;
  const short = isRecursive ? 2 : 4;
  const few = Math.min(max, min + short);
  function generate(random: fc.Random, bias: number | undefined): fc.Value<T[]> {
    const mood = moodOf(random);
    const top = isRecursive ? few : longest(random, lengths, short, LONG_LIST);
    const size = mood.extreme ? (mood.extreme === "least" ? min : top) : pick(random, SIZES)(random, min, few, top);
    const length = Math.min(top, size);
    const exactly = fc.array(item, { minLength: length, maxLength: length });
    return inMood(random, { ...mood, crowd: mood.crowd * (length || 1) }, () => exactly.generate(random, bias));
  }
  return new Steered(generate, fc.array(item, { minLength: min, ...(max < 2 ** 31 && { maxLength: max }) }));
}
