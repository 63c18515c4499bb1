import { quoted } from "../../diagnostics/escape.js";
import type { JsonSchema } from "../schema/codec.js";
import type { AnySchema, Schema } from "../schema/schema.js";
import { listedIn } from "./keywords.js";

/** The keywords for `min` and `max` in each type. */
const BOUNDS: Readonly<Record<string, readonly [least: string, most: string]>> = {
  integer: ["minimum", "maximum"],
  number: ["minimum", "maximum"],
  string: ["minLength", "maxLength"],
  array: ["minItems", "maxItems"],
  object: ["minProperties", "maxProperties"],
};

/** JSON text that is the same for equal values, whatever the order of their keys. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

/** Many patterns were written for an engine that lets any mark be escaped, which the `u` flag does not. */
function patternOf(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}

/** `0.3 / 0.1` is not quite 3. */
const isMultiple = (value: number, step: number): boolean =>
  Math.abs(value / step - Math.round(value / step)) <= Number.EPSILON * 4 * Math.abs(value / step);

function numberChecks(given: Schema<number>, keywords: JsonSchema): Schema<number> {
  const { multipleOf: step, exclusiveMinimum, exclusiveMaximum } = keywords;
  // In older drafts these two are flags on the other bounds.
  const above = exclusiveMinimum === true ? keywords.minimum : exclusiveMinimum;
  const below = exclusiveMaximum === true ? keywords.maximum : exclusiveMaximum;
  let schema = given;
  if (typeof above === "number") schema = schema.check((value) => value > above, `must be above ${above}`);
  if (typeof below === "number") schema = schema.check((value) => value < below, `must be below ${below}`);
  if (typeof step !== "number") return schema;
  return schema.check((value) => isMultiple(value, step), `must be a multiple of ${step}`);
}

/** A schema of one JSON type, with the conditions that keywords set on values of that type. */
export function withChecks(given: AnySchema, type: string, keywords: JsonSchema): AnySchema {
  const [min, max] = (BOUNDS[type] ?? []).map((keyword) => keywords[keyword]);
  const { pattern, uniqueItems } = keywords;
  let schema = given;
  if (typeof min === "number") schema = schema.min(min);
  if (typeof max === "number") schema = schema.max(max);
  if (type === "integer" || type === "number") schema = numberChecks(schema as Schema<number>, keywords);
  if (type === "string" && typeof pattern === "string")
    schema = (schema as Schema<string>).pattern(patternOf(pattern), `must match ${quoted(pattern)}`);
  if (type === "array" && uniqueItems === true) {
    const differ = (items: unknown[]): boolean => new Set(items.map(canonical)).size === items.length;
    schema = schema.check((items) => differ(items as unknown[]), "its items must all differ");
  }
  const listed = listedIn(keywords)?.map(canonical);
  if (!listed) return schema;
  return schema.check((value) => listed.includes(canonical(value)), `must be one of ${listed.join(", ")}`);
}
