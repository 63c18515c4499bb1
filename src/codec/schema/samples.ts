import type { Bounds } from "./meta.js";

/** A set of values as plain data, which the test kit turns into a generator. Simpler choices come first. */
export type Samples =
  | { from: "values"; values: readonly unknown[] }
  | { from: "integers" | "doubles"; min: number; max: number }
  | { from: "bigints"; min: bigint; max: bigint }
  /** Awkward text, of `min` to `max` code points. */
  | { from: "text"; min: number; max: number }
  | { from: "character" }
  | { from: "arrays"; of: Samples; min: number; max: number }
  | { from: "oneOf"; choices: readonly Samples[] }
  /** One value of each part, put together. */
  | { from: "built"; parts: readonly Samples[]; build(...values: never[]): unknown };

export const among = (...values: unknown[]): Samples => ({ from: "values", values });
export const oneOf = (...choices: Samples[]): Samples => ({ from: "oneOf", choices });
export const built = (parts: Samples[], build: (...values: never[]) => unknown): Samples => ({
  from: "built",
  parts,
  build,
});

/** The whole numbers that both a kind and the `min` and `max` modifiers allow. */
export function wholeRange({ min, max }: Bounds, least: number, most: number): { min: number; max: number } {
  return {
    min: Math.max(least, Math.ceil(Number(min ?? least))),
    max: Math.min(most, Math.floor(Number(max ?? most))),
  };
}

export const lengthRange = (bounds: Bounds): { min: number; max: number } =>
  wholeRange(bounds, 0, Number.POSITIVE_INFINITY);

/** Multiples of `step` from `from` to `to` as well as any value, since those are what people write. */
export function withRoundOnes(any: Samples, from: number, to: number, step: number): Samples {
  // Adding 0 turns -0 into 0.
  const [min, max] = [Math.ceil(from / step) + 0, Math.floor(to / step) + 0];
  return min > max
    ? any
    : oneOf(
        built([{ from: "integers", min, max }], (count: number) => count * step),
        any,
      );
}
