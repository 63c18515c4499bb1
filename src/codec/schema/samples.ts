import type { Bounds } from "./meta.js";

/**
 * A set of values as plain data, which the test kit turns into a generator. Simpler choices come first. The test
 * kit finds the edges and the round values of a range by itself.
 */
export type Samples =
  | { from: "values"; values: readonly unknown[] }
  /** People mostly write a few of one of the `units`, such as hours. */
  | { from: "integers"; min: number; max: number; units?: readonly number[] }
  /** The bounds of dates are in milliseconds. */
  | { from: "doubles" | "dates"; min: number; max: number }
  | { from: "bigints"; min: bigint; max: bigint }
  /** Awkward text, of `min` to `max` code points. */
  | { from: "text"; min: number; max: number }
  | { from: "character" }
  | { from: "matches"; pattern: RegExp }
  | { from: "arrays"; of: Samples; min: number; max: number }
  /** Mostly the first. */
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
