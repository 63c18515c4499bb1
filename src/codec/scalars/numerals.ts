const INTEGER = /^([-+]?)(0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|\d[\d_]*)(?:[iu](?:8|16|32|64|128|size))?$/;
const DECIMAL = /^([-+]?(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eE][-+]?_*\d[\d_]*)?)(?:_?f(?:32|64))?$/;

/** Most numbers are short and plain, and `Number` reads those exactly. Anything else gives NaN. */
export const shortNumber = (text: string, mayHavePoint: boolean): number =>
  text.length <= 15 && (mayHavePoint ? /^-?\d+(?:\.\d*)?$/ : /^-?\d+$/).test(text) ? Number(text) : Number.NaN;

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
