import fc from "fast-check";
import type { Meta } from "../../codec/core/meta.js";
import type { Shape } from "../../codec/core/shape.js";
import { awkwardText, character, ofLength, sourceText, url } from "./text.js";

const LAST_DATE = 8.64e15;
const YEAR_2100 = 4_102_444_800_000;
const DAY = 86_400_000;

/** The whole numbers that both a kind and the `min` and `max` modifiers allow. */
export function wholeRange({ min, max }: Meta, least: number, most: number): [min: number, max: number] {
  return [Math.max(least, Math.ceil(Number(min ?? least))), Math.min(most, Math.floor(Number(max ?? most)))];
}

export const lengthRange = (meta: Meta): [min: number, max: number] => wholeRange(meta, 0, Number.POSITIVE_INFINITY);

/** An integer's bounds, where it has any. */
export function integerRange(shape: Shape & { kind: "integer" }, meta: Meta): [bigint | undefined, bigint | undefined] {
  const whole = (bound: Meta["min"], round: (bound: number) => number): bigint | undefined =>
    typeof bound !== "number" ? bound : Number.isFinite(bound) ? BigInt(round(bound)) : undefined;
  const [min, max] = [whole(meta.min, Math.ceil), whole(meta.max, Math.floor)];
  return [
    min === undefined || (shape.min !== undefined && shape.min > min) ? shape.min : min,
    max === undefined || (shape.max !== undefined && shape.max < max) ? shape.max : max,
  ];
}

function integer(shape: Shape & { kind: "integer" }, meta: Meta): fc.Arbitrary<number | bigint> {
  const [least, most] = integerRange(shape, meta);
  const far = 2n ** 140n;
  const min = least ?? (most !== undefined && most < 0n ? most : 0n) - far;
  const max = most ?? (min > 0n ? min : 0n) + far;
  return shape.wide ? fc.bigInt({ min, max }) : fc.integer({ min: Number(min), max: Number(max) });
}

/** Multiples of `step` from `from` to `to` as well as any value, since those are what people write. */
function withRoundOnes(any: fc.Arbitrary<number>, from: number, to: number, step: number): fc.Arbitrary<number> {
  const [min, max] = [Math.ceil(from / step) + 0, Math.floor(to / step) + 0];
  if (min > max) return any;
  return fc.oneof(
    { withCrossShrink: true },
    fc.integer({ min, max }).map((count) => count * step),
    any,
  );
}

function float(most: number, meta: Meta): fc.Arbitrary<number> {
  const min = Math.max(-most, Number(meta.min ?? -most));
  const max = Math.min(most, Number(meta.max ?? most));
  return withRoundOnes(fc.double({ min, max, noNaN: true }), Math.max(min, -1000), Math.min(max, 1000), 0.25);
}

function duration(meta: Meta): fc.Arbitrary<number> {
  const [min, max] = wholeRange(meta, 0, Number.MAX_SAFE_INTEGER);
  return withRoundOnes(fc.integer({ min, max }), min, Math.min(max, 7 * DAY), 1000);
}

function date(meta: Meta): fc.Arbitrary<Date> {
  const [min, max] = wholeRange(meta, -LAST_DATE, LAST_DATE);
  const times = withRoundOnes(fc.integer({ min, max }), Math.max(min, 0), Math.min(max, YEAR_2100), DAY);
  return times.map((time) => new Date(time));
}

/** Half of them are UTF-8, which is all that a flat syntax carries. */
function bytes(min: number, max: number): fc.Arbitrary<Uint8Array> {
  const upTo = (byte: number) => ofLength((lengths) => fc.uint8Array({ ...lengths, max: byte }), min, max, 6);
  return fc.oneof(upTo(127), upTo(255));
}

/** Values of a built-in scalar, within its bounds. `keys` are the schema's, for strings to echo. */
export function scalarValues(shape: Shape, meta: Meta, keys: readonly string[]): fc.Arbitrary<unknown> | undefined {
  switch (shape.kind) {
    case "string":
      return awkwardText(...lengthRange(meta), keys);
    case "tokens":
      return sourceText(...lengthRange(meta));
    case "bytes":
      return bytes(...lengthRange(meta));
    case "char":
      return character();
    case "bool":
      return fc.boolean();
    case "integer":
      return integer(shape, meta);
    case "float":
      return float(shape.max, meta);
    case "enum":
      return fc.constantFrom(...shape.members.map(({ value }) => value));
    case "duration":
      return duration(meta);
    case "date":
      return date(meta);
    case "url":
      return url();
    default:
      return undefined;
  }
}
