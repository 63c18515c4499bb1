import { stringNode, wordNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { bool, duration, int } from "../../codec/builders.js";
import { numberNode } from "../../codec/scalars/scalar.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import type { Shape } from "../../codec/schema/shape.js";

/** Another way to write a scalar. It is used in the syntaxes that read its `example` so written. */
export interface Respelling {
  example(): readonly [schema: AnySchema, value: unknown];
  /** Takes the usual text. Undefined where it does not apply. */
  respell(text: string, locale?: string): Value | undefined;
}

const ofBool = (yes: string, no: string): Respelling => ({
  example: () => [bool(), true],
  respell: (text) => wordNode(text === "true" ? yes : no),
});

const ofDigits = (respell: (digits: string) => string): Respelling => ({
  example: () => [int(), 12_345],
  respell: (text) => (/^\d+$/.test(text) ? numberNode(respell(text)) : undefined),
});

const UNITS: Readonly<Record<string, string>> = { d: "day", h: "hour", m: "minute", s: "second" };

/** `1 hour 30 minutes` for `1h30m`, in any language that puts a number before its unit. */
function unitsInWords(text: string, locale = "en"): string[] | undefined {
  if (!/^(?:\d+[dhms]){1,3}$/.test(text)) return undefined;
  const parts = Array.from(text.matchAll(/(\d+)(.)/g), ([, count, symbol = ""]) => {
    const style = { style: "unit", unit: UNITS[symbol], unitDisplay: "long", useGrouping: false } as const;
    return Number(count).toLocaleString([locale.replaceAll("_", "-"), "en"], style);
  });
  return parts.every((part) => /^\d+\s?[\p{L}\p{M}]+$/u.test(part))
    ? parts.map((part) => part.replace(/\s/, " "))
    : undefined;
}

const ofDuration = (phrase: (parts: string[]) => string): Respelling => ({
  example: () => [duration({ spoken: true }), 5_400_000],
  respell(text, locale) {
    const parts = unitsInWords(text, locale);
    return parts && stringNode(phrase(parts));
  },
});

const inWords = ofDuration((parts) => parts.join(" "));

const BY_KIND: Readonly<Record<string, readonly Respelling[]>> = {
  bool: [ofBool("yes", "no"), ofBool("on", "off"), ofBool("TRUE", "False")],
  integer: [
    ofDigits((digits) => digits.replace(/\B(?=(?:\d{3})+$)/g, "_")),
    ofDigits((digits) => `0x${BigInt(digits).toString(16)}`),
    ofDigits((digits) => `0${digits}`),
  ],
  duration: [inWords],
};
const SPOKEN = [inWords, ofDuration((parts) => `in ${parts.join(" and ")}`)];

export function respellingsOf(shape: Shape, locale: string | undefined): readonly Respelling[] {
  return shape.kind === "duration" && shape.spoken && locale === undefined ? SPOKEN : (BY_KIND[shape.kind] ?? []);
}
