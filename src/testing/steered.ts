import fc from "fast-check";

type Shrinker<T> = Pick<fc.Arbitrary<T>, "shrink"> & { canShrinkWithoutContext?(value: unknown): boolean };

/** An arbitrary that draws in one way and shrinks in another, so that an edge shrinks as any other value does. */
export class Steered<T> extends fc.Arbitrary<T> {
  constructor(
    readonly generate: (random: fc.Random, bias: number | undefined) => fc.Value<T>,
    private readonly shrinker: Shrinker<T>,
  ) {
    super();
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.shrinker.canShrinkWithoutContext?.(value) === true;
  }

  shrink(value: T, context: unknown): fc.Stream<fc.Value<T>> {
    return this.shrinker.shrink(value, context);
  }
}

/** Values that shrink by what they are, whichever way they were drawn. */
export const drawnBy = <T>(draw: (random: fc.Random) => T, shrinker: Shrinker<T>): fc.Arbitrary<T> =>
  new Steered((random) => new fc.Value(draw(random), undefined), shrinker);

export const shrinkingTo = <T>(type: "string" | "number", simpler: (value: T) => Iterable<T>): Shrinker<T> => ({
  canShrinkWithoutContext: (value) => typeof value === type,
  shrink: (value) =>
    fc.stream(simpler(value)[Symbol.iterator]() as IterableIterator<T>).map((one) => new fc.Value(one, undefined)),
});

export const pick = <T>(random: fc.Random, choices: readonly T[]): T =>
  choices[random.nextInt(0, choices.length - 1)] as T;

/** Each choice as many times as its weight, for `pick`. */
export const weighted = <T>(...choices: (readonly [weight: number, choice: T])[]): T[] =>
  choices.flatMap(([weight, choice]) => Array<T>(weight).fill(choice));
