// How a language writes numbers. All of it comes from `Intl`, and nothing is asked before it is needed.

import { stringNode } from "../../ast/build.js";
import { remembered } from "../../ast/memo.js";
import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import type { Dialect } from "../read/dialect.js";

/** For a locale that it lacks, `Intl` would take the machine's own, and read a text differently from host to host. */
export const orEnglish = (locale: string): string[] => [locale.replaceAll("_", "-"), "en"];

const marksOf = remembered((locale: string) => {
  const format = new Intl.NumberFormat(orEnglish(locale));
  const parts = format.formatToParts(1_234_567.5);
  const mark = (type: string): string => parts.find((part) => part.type === type)?.value ?? "";
  // Keyboards have neither the narrow space nor the curly apostrophe that some languages group digits with.
  const group = mark("group").replace(/\s/, "\\s").replace(/['’]/, "'’");
  return {
    decimal: mark("decimal"),
    digits: Array.from({ length: 10 }, (_, digit) => format.format(digit)),
    whole: new RegExp(String.raw`^(?:\d+|[1-9]\d{0,2}(?:[${group}]\d{2,3})*[${group}]\d{3})$`),
    number: new RegExp(String.raw`\d+(?:[.,${group}${mark("decimal")}]\d+)+`, "g"),
  };
});

export const decimalMarkOf = (locale: string): string => marksOf(locale).decimal;

/** A syntax with brackets has numbers of its own, in which a comma parts two values and a point is a point. */
const isLiteral = (node: Value, { isFlat }: Dialect): boolean => node.kind === "number" && !isFlat;

/** A node's text with its numbers as a program writes them: `1500.5` for `1.500,5` in German. `1.5` stays as it is. */
export function withPlainMarks(text: string, node: Value, dialect: Dialect, locale: string): string {
  if (isLiteral(node, dialect)) return text;
  const { decimal, digits, whole, number } = marksOf(locale);
  const inAscii = text.replace(/[^\P{Nd}0-9]/gu, (digit) =>
    digits.includes(digit) ? `${digits.indexOf(digit)}` : digit,
  );
  return inAscii.replace(number, (written) => {
    const [before = "", ...after] = written.split(decimal);
    const isLocal = whole.test(before) && /^\d*$/.test(after.join(" "));
    return isLocal ? [before.replace(/\D/g, ""), ...after].join(".") : written;
  });
}

/** A printed number with the locale's decimal mark, since `1.234` may be over a thousand there. */
export function withLocalMarks(node: Value, dialect: Dialect, locale: string): Value {
  const text = textOf(node) ?? "";
  const local = text.replace(".", decimalMarkOf(locale));
  return local === text || isLiteral(node, dialect) ? node : stringNode(local);
}
