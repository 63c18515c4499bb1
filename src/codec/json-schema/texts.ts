import type { JsonSchema } from "../schema/codec.js";

/** A pattern for the whole numbers from 0 to `most`: the shorter ones, and those that fall below it at some digit. */
function upTo(most: number): string {
  const digits = String(most);
  const below = [...digits].flatMap((digit, at) => {
    const [least, rest] = [at === 0 && digits.length > 1 ? 1 : 0, digits.length - at - 1];
    return Number(digit) > least
      ? `${digits.slice(0, at)}[${least}-${Number(digit) - 1}]${rest > 0 ? `\\d{${rest}}` : ""}`
      : [];
  });
  const shorter = digits.length > 1 ? ["0", `[1-9]\\d{0,${digits.length - 2}}`] : [];
  return `(?:${[...shorter, ...below, digits].join("|")})`;
}

function between(least: number, most: number): string {
  return least > 0 ? `(?!${upTo(least - 1)}$)${upTo(most)}` : upTo(most);
}

function integerPattern(least: number, most: number): string {
  const negative = least < 0 ? [`-${between(Math.max(1, -most), -least)}`] : [];
  return `^(?:${[...negative, ...(most >= 0 ? [between(least, most)] : [])].join("|")})$`;
}

/** The same values between quotes. A pattern can hold an integer to its bounds, but not a fraction. */
export function asText(schema: JsonSchema): JsonSchema {
  const { type, anyOf, minimum = Number.MIN_SAFE_INTEGER, maximum = Number.MAX_SAFE_INTEGER } = schema;
  if (Array.isArray(anyOf)) return { ...schema, anyOf: anyOf.map(asText) };
  if (type === "boolean") return { type: "string", enum: ["true", "false"] };
  if (type === "integer") return { type: "string", pattern: integerPattern(Number(minimum), Number(maximum)) };
  return type === "number" ? { type: "string", pattern: "^-?\\d{1,15}(?:\\.\\d+)?$" } : schema;
}

/** The keys of an object are always text. */
export function namesFor(key: JsonSchema): JsonSchema {
  const names = asText(key);
  return names.type === undefined || names.type === "string" ? names : { not: {} };
}
