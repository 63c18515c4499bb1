import fc from "fast-check";

/** The numbers behind a text's choices. They shrink to none, which makes every choice the plain one. */
export const rolls = (): fc.Arbitrary<number[]> => fc.array(fc.nat(839), { maxLength: 16, size: "max" });

/** Makes any number of choices from a few generated numbers. */
export class Dice {
  private thrown = 0;

  constructor(private readonly numbers: readonly number[]) {}

  /** From 0 up to `sides`, which is left out. */
  roll(sides: number): number {
    const { numbers } = this;
    const lap = Math.floor(this.thrown / numbers.length);
    const number = numbers[this.thrown++ % numbers.length];
    return number ? (number + Math.floor((number * lap * 7) / 11)) % sides : 0;
  }

  pick<T>(choices: readonly [T, ...T[]]): T;
  pick<T>(choices: readonly T[]): T | undefined;
  pick<T>(choices: readonly T[]): T | undefined {
    return choices.length > 1 ? choices[this.roll(choices.length)] : choices[0];
  }

  shuffle<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.roll(left.length), 1));
  }
}
