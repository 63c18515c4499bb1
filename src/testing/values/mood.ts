import fc from "fast-check";
import { memoized } from "../../ast/memo.js";
import { difference } from "../../codec/write/difference.js";
import { drawnBy, pick, Steered, weighted } from "../steered.js";

/**
 * What all the parts of one generated value lean to. Parts that are drawn apart hardly ever agree, but bugs live
 * where they do: with every option given, every text at its longest, or one user in two fields.
 */
export interface Mood {
  /** How many of the fields that may be left out are given. */
  options?: "none" | "all";
  /** The bound that every number, length and choice is at. */
  extreme?: "least" | "most";
  /** The value that the parts of each kind tend to share. */
  echoes?: ReadonlyMap<string, unknown>;
  /** How many parts share the room for long texts and lists, as the items of a list do. */
  crowd: number;
}

/** Generators are handed only their source of random numbers, so the mood is kept with that. */
const slotOf = memoized((_random: fc.Random): { mood: Mood } => ({ mood: { crowd: 1 } }));

export const moodOf = (random: fc.Random): Mood => slotOf(random).mood;

export function inMood<T>(random: fc.Random, mood: Mood, draw: () => T): T {
  const slot = slotOf(random);
  const outer = slot.mood;
  slot.mood = mood;
  try {
    return draw();
  } finally {
    slot.mood = outer;
  }
}

/**
 * Draws after so many refusals. What the mood leans to may be just what is refused, so it is soon dropped, and in a
 * long search few values are long.
 */
export function redraw<T>(random: fc.Random, refusals: number, values: fc.Arbitrary<T>, bias?: number): fc.Value<T> {
  const mood = moodOf(random);
  const crowd = refusals < 5 || refusals % 100 === 0 ? mood.crowd : Number.POSITIVE_INFINITY;
  return inMood(random, refusals < 3 ? mood : { crowd }, () => values.generate(random, bias));
}

const withMood = <T>(values: fc.Arbitrary<T>, mood: Mood): fc.Arbitrary<T> =>
  new Steered((random, bias) => inMood(random, mood, () => values.generate(random, bias)), values);

const MOST_REDRAWS = 8;

/** Mostly one of `values`, and else what `absent` gives, which is also what they shrink to. */
export function orElse(values: fc.Arbitrary<unknown> | undefined, absent: () => unknown): fc.Arbitrary<unknown> {
  if (!values) return fc.constant(0).map(() => absent());
  const none = (): fc.Value<unknown> => new fc.Value(absent(), none);
  const generate = (random: fc.Random, bias: number | undefined): fc.Value<unknown> => {
    const { options, extreme } = moodOf(random);
    if (options ? options === "none" : random.nextInt(0, 3) === 0) return none();
    let drawn = values.generate(random, bias);
    // An option at its default, such as a flag that is off, is as good as not given.
    for (let left = options && !extreme ? MOST_REDRAWS : 0; left > 0 && !difference(absent(), drawn.value); left--)
      drawn = values.generate(random, bias);
    return drawn;
  };
  return new Steered(generate, {
    shrink: (value, context) =>
      context === none ? fc.Stream.nil() : fc.Stream.of(none()).join(values.shrink(value, context)),
  });
}

/** Now and then a scalar that a handler may take for the same: the next number, or the text in another case. */
function akin(value: unknown, random: fc.Random): unknown {
  if (random.nextInt(0, 4) > 0) return value;
  if (typeof value === "number") return value + pick(random, [-1, 1]);
  if (typeof value !== "string") return value;
  return value === value.toLowerCase() ? value.toUpperCase() : value.toLowerCase();
}

/** Gives each value of one generator its mood. */
export class Moods {
  private readonly kinds = new Map<string, fc.Arbitrary<unknown>[]>();

  /** `values`, or now and then the value that others of this kind have. `adopt` gives undefined for one that is unfit. */
  echoing(values: fc.Arbitrary<unknown>, kind: string, adopt = (echo: unknown) => echo): fc.Arbitrary<unknown> {
    this.kinds.set(kind, [...(this.kinds.get(kind) ?? []), values]);
    function generate(random: fc.Random, bias: number | undefined): fc.Value<unknown> {
      // Its own is drawn anyway, so that the parts after it stay as they are while the echo shrinks.
      const own = values.generate(random, bias);
      const { echoes } = moodOf(random);
      if (!echoes?.has(kind) || random.nextInt(0, 4) === 0) return own;
      const shared = echoes.get(kind);
      // The context of each is what it shrinks to: one that is only akin shrinks to the shared value, and that to its own.
      const chain = [...new Set([shared, akin(shared, random)])].map(adopt).filter((echo) => echo !== undefined);
      return chain.reduce<fc.Value<unknown>>((simpler, echo) => new fc.Value(echo, simpler), own);
    }
    return new Steered(generate, {
      shrink: (value, context) => (context instanceof fc.Value ? fc.Stream.of(context) : values.shrink(value, context)),
    });
  }

  /** A shared value is drawn before the whole, so that it shrinks in all of its places at once. */
  over(values: fc.Arbitrary<unknown>, crowd: number): fc.Arbitrary<unknown> {
    const each = [...this.kinds].map(([kind, sources]) => fc.oneof(...sources).map((value) => [kind, value] as const));
    const shared = withMood(fc.tuple(...each), { crowd: Number.POSITIVE_INFINITY });
    const moods = fc.oneof(
      { arbitrary: fc.noShrink(fc.noBias(fc.constantFrom(...LEANINGS))), weight: 7 },
      { arbitrary: shared.map((all) => ({ echoes: new Map(all) })), weight: 3 },
    );
    // As the mood shrinks, `chain` would draw the rest from other random numbers, and so lose the failure.
    const dice = drawnBy<[fc.Random, fc.Random]>((random) => [random, random.clone()], {
      shrink: () => fc.Stream.nil(),
    });
    return fc.tuple(moods, dice).chain(([mood, [first, saved]]) => {
      const whole = withMood(values, { ...mood, crowd });
      return new Steered((random, bias) => whole.generate(random === first ? random : saved.clone(), bias), whole);
    });
  }
}

const LEANINGS = weighted<Partial<Mood>>(
  [21, {}],
  [3, { options: "none" }],
  [4, { options: "all" }],
  [3, { options: "all", extreme: "least" }],
  [3, { options: "all", extreme: "most" }],
  [1, { options: "none", extreme: "least" }],
);
