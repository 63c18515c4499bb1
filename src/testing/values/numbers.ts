import fc from "fast-check";
import { drawnBy, pick, shrinkingTo, weighted } from "../steered.js";
import { moodOf } from "./mood.js";

interface Range<T> {
  min: T;
  max: T;
}

type Draw<T> = (random: fc.Random, range: Range<T>) => T;

/** One of the `draws`, or `any` value if that falls outside the range. In an extreme mood it is a bound. */
function within<T>(random: fc.Random, range: Range<T>, draws: readonly Draw<T>[], any: Draw<T>): T {
  const { extreme } = moodOf(random);
  const value = extreme ? range[extreme === "least" ? "min" : "max"] : pick(random, draws)(random, range);
  return value >= range.min && value <= range.max ? value : any(random, range);
}

/** So far from zero, or from the bound nearest to it, on a side where there is room. */
function away(random: fc.Random, { min, max }: Range<bigint>, distance: bigint): bigint {
  if (min >= 0n) return distance < min ? min + distance : distance;
  return max <= 0n ? -away(random, { min: -max, max: -min }, distance) : pick(random, [distance, distance, -distance]);
}

/** Each number of digits is as likely as another. An even spread would give hardly any but the longest. */
const magnitude: Draw<bigint> = (random, { min, max }) =>
  random.nextBigInt(0n, 2n ** BigInt(random.nextInt(1, Math.max(max.toString(2).length, min.toString(2).length))));

/** A number such as 256, 1000 or 50, or one beside it. */
function landmark(random: fc.Random, range: Range<bigint>): bigint {
  const near = magnitude(random, range);
  const tens = 10n ** BigInt(String(near).length - 1);
  const round = pick(random, [2n ** BigInt(near.toString(2).length - 1), tens, tens, near - (near % tens)]);
  return away(random, range, round) + pick(random, [-1n, 0n, 0n, 1n]);
}

const anyWhole: Draw<bigint> = (random, { min, max }) => random.nextBigInt(min, max);

const INNER = weighted<Draw<bigint>>(
  [4, (random, range) => away(random, range, random.nextBigInt(2n, pick(random, [12n, 24n, 130n])))],
  [3, landmark],
  [3, (random, range) => away(random, range, magnitude(random, range))],
  [2, anyWhole],
);

const EDGES = weighted<Draw<bigint>>(
  [6, (random, { min, max }) => pick(random, [min, min + 1n, max - 1n, max])],
  [3, (random, { min }) => pick(random, min < 0n ? [0n, 1n, -1n] : [min, min + 1n, min + 2n])],
);

const WHOLES = [...EDGES, ...INNER];

export const bigints = (range: Range<bigint>): fc.Arbitrary<bigint> =>
  drawnBy((random) => within(random, range, WHOLES, anyWhole), fc.bigInt(range.min, range.max));

/** Some are a few of one of the `units`, since those are what people write, or the number just before that. */
export function integers({ min, max }: Range<number>, units: readonly number[] = []): fc.Arbitrary<number> {
  const shrinker = fc.integer({ min, max });
  const range = { min: BigInt(min), max: BigInt(max) };
  const inUnits: Draw<bigint> = (random) => {
    const fitting = units.filter((unit) => unit <= max);
    const count = random.nextInt(1, pick(random, [1, 1, 4, 12, 100]));
    return BigInt(count * (pick(random, [fitting[0] ?? 1, ...fitting]) as number) - pick(random, [0, 0, 0, 1]));
  };
  const draws = units.length > 0 ? [...WHOLES, ...weighted([12, inUnits])] : WHOLES;
  return drawnBy((random) => Number(within(random, range, draws, anyWhole)), shrinker);
}

/** The gap to the next double, near enough that a sum is rounded to it. */
const stepAt = (value: number): number => Math.max(Number.MIN_VALUE, 0.6 * Number.EPSILON * Math.abs(value));

const DIGITS = [...INNER, ...weighted([6, anyWhole])];

/** Such as 19.99: a whole number of tenths, hundredths or thousandths. */
function decimal(random: fc.Random, { min, max }: Range<number>): number {
  const scale = pick(random, [1, 2, 10, 100, 100, 1000]);
  const scaled = (bound: number): bigint => BigInt(Math.round(Math.max(-1e9, Math.min(1e9, bound * scale))));
  return Number(within(random, { min: scaled(min), max: scaled(max) }, DIGITS, anyWhole)) / scale;
}

const anyDouble: Draw<number> = (random, { min, max }) =>
  fc.double({ min, max, noNaN: true }).generate(random, undefined).value;

const DOUBLES = weighted<Draw<number>>(
  [5, (random, { min, max }) => pick(random, [min, min + stepAt(min), max - stepAt(max), max])],
  [3, (random) => pick(random, [0, 0, -0, 1, -1])],
  [10, decimal],
  [2, anyDouble],
);

/** Doubles shrink to fewer digits, and then towards zero. */
export function doubles(range: Range<number>): fc.Arbitrary<number> {
  const { min, max } = range;
  if (!(min <= max)) throw new RangeError("the range is empty");
  function simpler(value: number): number[] {
    const rounded = Array.from({ length: 16 }, (_, digits) => Number(value.toPrecision(digits + 1)));
    const nearby = [Math.trunc(value), value % 1, value / 10, value / 2, value - Math.sign(value)];
    const gain = (other: number): number =>
      String(value).length - String(other).length || Math.abs(value) - Math.abs(other);
    const all = new Set([0, 1, -1, 0.5, min, max, ...nearby, ...rounded]);
    return [...all].filter((other) => other >= min && other <= max && gain(other) > 0);
  }
  return drawnBy((random) => within(random, range, DOUBLES, anyDouble), shrinkingTo("number", simpler));
}

const DAY = 86_400_000;

/** A time of about our own years, often where a day, a month or a year ends. */
function onCalendar(random: fc.Random, { min, max }: Range<number>): number {
  const yearOf = (time: number): number => Math.max(1960, Math.min(2060, new Date(time).getUTCFullYear()));
  const year = random.nextInt(yearOf(min), yearOf(max));
  const month = random.nextInt(0, 11);
  const days = [
    Date.UTC(year, month, random.nextInt(1, 31)),
    Date.UTC(year, month, pick(random, [0, 0, 1])),
    Date.UTC(year, 0, pick(random, [0, 1])),
    Date.UTC(year - (year % 4), 1, 29),
  ];
  return pick(random, days) + pick(random, [0, 0, DAY - 1, DAY / 2, 60_000 * random.nextInt(0, 1439)]);
}

/** The range is in milliseconds. */
export function dates(range: Range<number>): fc.Arbitrary<Date> {
  const times = integers(range);
  const any: Draw<number> = (random) => times.generate(random, undefined).value;
  return drawnBy((random) => within(random, range, [any, onCalendar], any), times).map((time) => new Date(time));
}
