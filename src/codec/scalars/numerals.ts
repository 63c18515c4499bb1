import type { Value } from "../../ast/nodes.js";
import type { Reader } from "../read/reader.js";
import type { Failed } from "../schema/codec.js";

const INTEGER = /^([-+]?)(0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|\d[\d_]*)(?:[iu](?:8|16|32|64|128|size))?$/;
const DECIMAL = /^([-+]?(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eE][-+]?_*\d[\d_]*)?)(?:_?f(?:32|64))?$/;
const POINT = 46 - 48;
const WITH_COMMA = /^[-+]?\d[\d.]{0,40},\d[\d.,]{0,40}$/;

/**
 * Up to 15 digits with an optional minus, and a point if `mayHavePoint`. The digits and the power of ten
 * are both exact in a double, so one division rounds correctly. Anything else gives NaN.
 */
export function shortNumber(text: string, mayHavePoint: boolean): number {
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === first || text.length > 15) return Number.NaN;
  let value = 0;
  let scale = 0;
  for (let at = first; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      scale *= 10;
    } else if (digit === POINT && mayHavePoint && scale === 0 && at > first) scale = 1;
    else return Number.NaN;
  }
  if (scale > 0) value /= scale;
  return first === 0 ? value : -value;
}

/** An integer with any radix, underscores and suffix. */
export function anyInteger(text: string): bigint | undefined {
  const [, sign, written] = INTEGER.exec(text) ?? [];
  const digits = written?.replaceAll("_", "");
  if (digits === undefined || /^0[a-z]$/i.test(digits)) return undefined;
  return sign === "-" ? -BigInt(digits) : BigInt(digits);
}

/** A decimal number without its underscores and suffix. */
export function decimalText(text: string): string | undefined {
  const digits = DECIMAL.exec(text)?.[1];
  return digits?.includes("_") ? digits.replaceAll("_", "") : digits;
}

export function refuseComma(text: string, node: Value, reader: Reader): Failed | undefined {
  if (!WITH_COMMA.test(text)) return undefined;
  const { messages } = reader;
  return reader.report("invalid-value", node, messages.decimalComma(text), messages.writeDecimalPoint);
}

const GROUPED = /^[-+]?[1-9]\d{0,2}([, '’.])\d{3}(?:\1\d{3})*(?!\d)/;

/** A number at the start of a text, as it reads without thousands separators, and with a point for a decimal comma. */
export function numberRespellings(text: string): string[] {
  if (!/^[-+]?(?:\d+[^\d]|,)/.test(text)) return [];
  const [grouped, separator = ""] = GROUPED.exec(text) ?? [];
  const withPoint = (rest: string): string => rest.replace(/^([-+]?\d*),(?=\d)/, "$1.");
  // One point between digits is most often a decimal point, even where the schema wants none.
  if (grouped === undefined || (/^[^.]*\.\d{3}(?:$|[^.,\d])/.test(text) && separator === ".")) return [withPoint(text)];
  const rest = text.slice(grouped.length);
  return [grouped.replaceAll(separator, "") + (separator === "," ? rest : withPoint(rest)), withPoint(text)];
}

/** Whether a decimal has an underscore in its exponent, as Rust allows: `1e1_0`. */
export const hasGroupedExponent = (text: string): boolean => /^[^xX]*[eE][-+]?\d*_(?!f)/.test(text);
