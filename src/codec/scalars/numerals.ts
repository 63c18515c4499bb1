const INTEGER = /^([-+]?)(0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|\d[\d_]*)(?:[iu](?:8|16|32|64|128|size))?$/;
const DECIMAL = /^([-+]?(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eE][-+]?_*\d[\d_]*)?)(?:_?f(?:32|64))?$/;
const POINT = 46 - 48;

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

/** More digits than any bound has, even that of a float in binary. */
const MOST_DIGITS = 1100;

/** An integer with any radix, underscores and suffix. Millions of digits take seconds, so one that `isBounded` is cut short. */
export function anyInteger(text: string, isBounded = false): bigint | undefined {
  const [, sign, written] = INTEGER.exec(text) ?? [];
  const all = written?.replaceAll("_", "");
  if (all === undefined || /^0[a-z]$/i.test(all)) return undefined;
  const digits = isBounded ? all.replace(/^(0[box])?0+(?=0)/i, "$1").slice(0, MOST_DIGITS) : all;
  return sign === "-" ? -BigInt(digits) : BigInt(digits);
}

/** A decimal number without its underscores and suffix. */
export function decimalText(text: string): string | undefined {
  const digits = DECIMAL.exec(text)?.[1];
  return digits?.includes("_") ? digits.replaceAll("_", "") : digits;
}

/** Whether a decimal has an underscore in its exponent, as Rust allows: `1e1_0`. */
export const hasGroupedExponent = (text: string): boolean => /^[^xX]*[eE][-+]?\d*_(?!f)/.test(text);
