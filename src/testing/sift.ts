import type fc from "fast-check";

const MOST_REJECTED = 5000;

/** Like `filter`, but it throws where that would search for ever. */
export function sift<T>(source: fc.Arbitrary<T>, keeps: (value: T) => boolean, reason: () => string): fc.Arbitrary<T> {
  let rejected = 0;
  return source.filter((value) => {
    rejected = keeps(value) ? 0 : rejected + 1;
    if (rejected < MOST_REJECTED) return rejected === 0;
    rejected = 0;
    throw new Error(reason());
  });
}
