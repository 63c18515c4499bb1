import { shortDecimal } from "../direct/scalars.js";
import type { Bounds } from "../schema/meta.js";
import type { Schema } from "../schema/schema.js";
import { anyInteger, decimalText, hasGroupedExponent, shortNumber } from "./numerals.js";
import { builtIn, numberNode, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    float: { max: number };
  }
}

export const floatWording = { writeNumber: "write it in digits, as in `42` or `1.5`" };
const words = replaceable(floatWording);

/** Whether the text says more than the value: an integer that was rounded, or a fraction that became 0. */
function lostDigits(digits: string, value: number): boolean {
  if (value === 0) return /^[^eE1-9]*[1-9]/.test(digits);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !/^[-+]?\d+$/.test(digits)) return false;
  return BigInt(digits) !== BigInt(value) && BigInt(digits) !== shortestInteger(value);
}

/** The integer that a large double prints as, which pads its shortest digits with zeros. */
function shortestInteger(value: number): bigint {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const decimals = mantissa.split(".")[1]?.length ?? 0;
  return BigInt(mantissa.replace(".", "")) * 10n ** BigInt(Math.max(0, Number(exponent) - decimals));
}

function floatUpTo(max: number): Schema<number> {
  const rangeOf = (bounds: Bounds): { min: number; max: number } => ({
    min: Math.max(-max, Number(bounds.min ?? -max)),
    max: Math.min(max, Number(bounds.max ?? max)),
  });
  return builtIn({
    shape: { kind: "float", numeric: "plain", max },
    expected: (messages) => messages.aNumber,
    help: (messages) => words(messages).writeNumber,
    parse(text, node, reader) {
      const short = shortNumber(text, true);
      if (!Number.isNaN(short)) return short;
      const digits = decimalText(text) ?? anyInteger(text, true)?.toString();
      if (digits === undefined) return undefined;
      if (hasGroupedExponent(text) && !reader.mayStretch()) return undefined;
      const value = Number(digits);
      const { messages } = reader;
      if (Math.abs(value) > max)
        return reader.report("out-of-range", node, messages.outOfRange(text, `${-max}`, `${max}`));
      return lostDigits(digits, value) ? reader.report("out-of-range", node, messages.tooPrecise(text)) : value;
    },
    direct: (_, asWord) => shortDecimal(asWord),
    print(value, writer) {
      if (typeof value !== "number") return undefined;
      if (!(Math.abs(value) <= max)) writer.mismatch(`${-max} to ${max}`, value);
      return numberNode(Object.is(value, -0) ? "-0" : String(value));
    },
    samples: (bounds) => ({ from: "doubles", ...rangeOf(bounds) }),
    jsonSchema(bounds) {
      const { min: minimum, max: maximum } = rangeOf(bounds);
      return {
        type: "number",
        ...(minimum > -Number.MAX_VALUE && { minimum }),
        ...(maximum < Number.MAX_VALUE && { maximum }),
      };
    },
  });
}

/** A finite number. An integer that a double would round is `out-of-range`. */
export const float = (): Schema<number> => floatUpTo(Number.MAX_VALUE);
/** The same as `float`. */
export const f64 = (): Schema<number> => floatUpTo(Number.MAX_VALUE);
/** A number within the range of a 32-bit float. It is not rounded to one: `0.1` stays `0.1`. */
export const f32 = (): Schema<number> => floatUpTo(3.4028235e38);
