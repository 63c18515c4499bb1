import type { Result } from "argotkit";
import fc from "fast-check";

export const COUNT = 2000;

export const sample = <T>(arbitrary: fc.Arbitrary<T>): T[] =>
  fc.sample(fc.noBias(arbitrary), { seed: 7, numRuns: COUNT });

/** A record with an ordinary prototype, as every contender gives. */
export const record = <T>(model: { [K in keyof T]: fc.Arbitrary<T[K]> }): fc.Arbitrary<T> =>
  fc.record(model, { noNullPrototype: true }) as fc.Arbitrary<T>;

export const word: fc.Arbitrary<string> = fc.stringMatching(/^[a-z]{4,8}$/);
export const sentence: fc.Arbitrary<string> = fc
  .array(word, { minLength: 2, maxLength: 6 })
  .map((words) => words.join(" "));

/** Text as it arrives from a file or a socket: in one piece, not as the engine's tree of joined parts. */
export const received = (text: string): string => Buffer.from(text).toString();

/** The value of a result, which the benchmark's inputs always have. */
export function must<T>(result: Result<T, unknown> | undefined): T {
  if (!result?.ok) throw new Error(`a valid input was refused: ${result?.diagnostics[0]?.message}`);
  return result.value;
}

/** The same objects, each with its properties in a random order. */
export function shuffled(values: readonly object[]): object[] {
  return values.map((value, seed) => {
    const pairs = Object.entries(value);
    const [order] = fc.sample(fc.shuffledSubarray(pairs, { minLength: pairs.length }), { seed, numRuns: 1 });
    return Object.fromEntries(order ?? []);
  });
}
