import type { NumberNode } from "../ast/nodes.js";
import { isDigit, scanNameChars } from "./names.js";
import type { Parser } from "./parser.js";
import { codeAt, type Scan, token } from "./scan.js";

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const UNDERSCORE = 95;
const LOWER_E = 101;

function scanDigits(input: string, start: number): number {
  if (!isDigit(codeAt(input, start))) return start;
  let at = start + 1;
  for (let code = codeAt(input, at); isDigit(code) || code === UNDERSCORE; code = codeAt(input, at)) at++;
  return at;
}

function scanSign(input: string, start: number): number {
  const code = codeAt(input, start);
  return code === MINUS || code === PLUS ? start + 1 : start;
}

function scanFraction(input: string, point: number): number {
  if (codeAt(input, point) !== POINT) return point;
  const end = scanDigits(input, point + 1);
  // `1.` is a number, but `1..2` is a range and `1.max` a method.
  const goesOn = end === point + 1 && (codeAt(input, end) === POINT || scanNameChars(input, end) > end);
  return goesOn ? point : end;
}

function scanExponent(input: string, start: number): number {
  if ((codeAt(input, start) | 32) !== LOWER_E) return start;
  const digits = scanSign(input, start + 1);
  const end = scanDigits(input, digits);
  return end > digits ? end : start;
}

/** What follows the `0` of a radix prefix scans as a suffix does, so `0xFF` needs no case of its own. */
export const scanNumber: Scan = (input, start) => {
  const digits = scanSign(input, start);
  const whole = scanDigits(input, digits);
  if (whole === digits) return start;
  const end = whole < input.length ? scanFraction(input, whole) : whole;
  return end < input.length ? scanNameChars(input, scanExponent(input, end)) : end;
};

export function number(text: string, start: number, end: number): NumberNode {
  return { kind: "number", text, start, end };
}

/**
 * A number with optional sign, radix, underscores, exponent and suffix. It is kept as written.
 *
 * @example
 * parseAll(numberLiteral, "-0xFF_FFi32"); // ok
 * parseAll(numberLiteral, "x1"); // expected a number
 */
export const numberLiteral: Parser<NumberNode> = token(scanNumber, "aNumber", number);
