import type { Value } from "../../ast/nodes.js";
import { shortInteger } from "../direct/scalars.js";
import { isPlainlyJson } from "../read/json-types.js";
import type { Wordy } from "../read/kinds.js";
import type { Reader } from "../read/reader.js";
import type { Bounds } from "../schema/meta.js";
import { type Samples, wholeRange } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { anyInteger, shortNumber } from "./numerals.js";
import { builtIn, numberNode, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    integer: Wordy & { min: bigint | undefined; max: bigint | undefined; wide: boolean };
  }
}

export const integerWording = { anInteger: "an integer", writeInteger: "write a whole number in digits, as in `42`" };
const words = replaceable(integerWording);

/** How far the samples of an unbounded integer reach. */
const FAR = 2n ** 140n;

function wideSamples(least: bigint | undefined, most: bigint | undefined, bounds: Bounds): Samples {
  const whole = (bound: Bounds["min"], round: (bound: number) => number): bigint | undefined =>
    typeof bound !== "number" ? bound : Number.isFinite(bound) ? BigInt(round(bound)) : undefined;
  const [from = least, to = most] = [whole(bounds.min, Math.ceil), whole(bounds.max, Math.floor)];
  const upper = to !== undefined && most !== undefined && most < to ? most : to;
  const lower = from !== undefined && least !== undefined && least > from ? least : from;
  const min = lower ?? (upper !== undefined && upper < 0n ? upper : 0n) - FAR;
  return { from: "bigints", min, max: upper ?? (min > 0n ? min : 0n) + FAR };
}

/** More digits than any whole number needs that is spelt with an exponent. */
const MOST_ZEROS = 400;

/** `3.0` or `1e2`, where numbers have a type of their own. Elsewhere the point of `1.000` may part thousands. */
export function wholeDecimal(node: Value, reader: Reader): bigint | undefined {
  if (node.kind !== "number" || !(reader.dialect.types || isPlainlyJson(reader))) return undefined;
  const [, whole, fraction = "", exponent = 0] = /^([-+]?\d+)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(node.text) ?? [];
  const zeros = Number(exponent) - fraction.length;
  if (whole === undefined || whole.length + fraction.length + Math.abs(zeros) > MOST_ZEROS) return undefined;
  const [digits, scale] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(zeros))];
  if ((zeros < 0 && digits % scale !== 0n) || !reader.mayStretch()) return undefined;
  return zeros < 0 ? digits / scale : digits * scale;
}

/** Another parser has put it in a double, which holds no larger integer exactly. */
const mayBeRounded = (node: Value): boolean =>
  "parsed" in node && typeof node.parsed === "number" && !Number.isSafeInteger(node.parsed);

/** What only bigints need. It is handed in, so that a program with none leaves it out. */
const BIGINTS = { samples: wideSamples, mayBeRounded };

/** Its values are numbers, unless it is given `BIGINTS`. */
function integer<T>(min: bigint | undefined, max: bigint | undefined, bigints?: typeof BIGINTS): Schema<T> {
  const wide = bigints !== undefined;
  const least = Number(min ?? Number.NEGATIVE_INFINITY);
  const most = Number(max ?? Number.POSITIVE_INFINITY);
  const fits = (value: bigint): boolean => (min === undefined || value >= min) && (max === undefined || value <= max);
  return builtIn<unknown>({
    shape: { kind: "integer", numeric: "plain", min, max, wide, mayStart: (word) => !/^[a-z]/i.test(word) },
    expected: (messages) => words(messages).anInteger,
    help: (messages) => words(messages).writeInteger,
    parse(text, node, reader) {
      // Adding 0 turns -0 into 0.
      const small = shortNumber(text, false) + 0;
      if (small >= least && small <= most) return wide ? BigInt(small) : small;
      const value = Number.isNaN(small)
        ? (anyInteger(text, max !== undefined) ?? wholeDecimal(node, reader))
        : BigInt(small);
      if (value === undefined) return undefined;
      if (bigints?.mayBeRounded(node)) return reader.report("out-of-range", node, reader.messages.tooPrecise(text));
      if (fits(value)) return wide ? value : Number(value);
      return reader.report("out-of-range", node, reader.messages.outOfRange(text, String(min), String(max)));
    },
    direct: (_, asWord) => shortInteger(least, most, wide, asWord),
    print(value, writer) {
      if (wide ? typeof value !== "bigint" : !Number.isInteger(value)) {
        return wide && typeof value === "number" ? writer.mismatch("a bigint", value) : undefined;
      }
      if (!wide && (value as number) >= least && (value as number) <= most) return numberNode(String(value));
      const exact = BigInt(value as number | bigint);
      return fits(exact) ? numberNode(String(exact)) : writer.mismatch(`${min} to ${max}`, value);
    },
    respellings: (text) => [text.replace(/\.0{1,2}$/, "")],
    samples: (bounds) => bigints?.samples(min, max, bounds) ?? { from: "integers", ...wholeRange(bounds, least, most) },
    jsonSchema(bounds) {
      // Past these, a number in JSON may have been rounded on its way.
      const range = wholeRange(
        bounds,
        Math.max(least, Number.MIN_SAFE_INTEGER),
        Math.min(most, Number.MAX_SAFE_INTEGER),
      );
      return { type: "integer", minimum: range.min, maximum: range.max };
    },
  }) as Schema<T>;
}

const ofBits = <T>(min: bigint, bits: bigint): Schema<T> =>
  integer(min, min + (1n << bits) - 1n, bits >= 64n ? BIGINTS : undefined);
const signed = <T>(bits: bigint): Schema<T> => ofBits(-(1n << (bits - 1n)), bits);
const unsigned = <T>(bits: bigint): Schema<T> => ofBits(0n, bits);

/** An integer that a `number` holds exactly: up to 2^53 − 1 either way. `0xFF`, `1_000` and `7u8` are read too. */
export const int = (): Schema<number> => integer(1n - 2n ** 53n, 2n ** 53n - 1n);
/** An integer of any size. */
export const bigint = (): Schema<bigint> => integer(undefined, undefined, BIGINTS);
/** −128 to 127. */
export const i8 = (): Schema<number> => signed(8n);
/** −32,768 to 32,767. */
export const i16 = (): Schema<number> => signed(16n);
/** A signed 32-bit integer. */
export const i32 = (): Schema<number> => signed(32n);
/** A signed 64-bit integer, as a `bigint`. */
export const i64 = (): Schema<bigint> => signed(64n);
/** A signed 128-bit integer, as a `bigint`. */
export const i128 = (): Schema<bigint> => signed(128n);
/** The same as `i64`. */
export const isize = (): Schema<bigint> => signed(64n);
/** 0 to 255. */
export const u8 = (): Schema<number> => unsigned(8n);
/** 0 to 65,535. */
export const u16 = (): Schema<number> => unsigned(16n);
/** An unsigned 32-bit integer. */
export const u32 = (): Schema<number> => unsigned(32n);
/** An unsigned 64-bit integer, as a `bigint`. */
export const u64 = (): Schema<bigint> => unsigned(64n);
/** An unsigned 128-bit integer, as a `bigint`. */
export const u128 = (): Schema<bigint> => unsigned(128n);
/** The same as `u64`. */
export const usize = (): Schema<bigint> => unsigned(64n);
