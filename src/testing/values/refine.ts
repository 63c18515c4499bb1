import type fc from "fast-check";
import { stringNode } from "../../ast/build.js";
import { fromAst } from "../../codec/decode.js";
import { refusalOf } from "../../codec/modifiers/checks.js";
import { sizeOf } from "../../codec/schema/meta.js";
import { type AnySchema, Schema } from "../../codec/schema/schema.js";
import { isPacked } from "../../codec/schema/shape.js";
import { readsBack } from "../parts.js";
import { type Complaints, sift } from "../sift.js";

const REFUSED = Symbol("refused");

export const nameOf = (path: string): string => (path === "" ? "the schema" : `field \`${path}\``);
export const advice = (path: string): string =>
  `give it a generator, as in { overrides: { "${path}": fc.constant(…) } }`;

export const complaintsOf = (path: string): Complaints<unknown> => ({
  none: () => `found no valid value for ${nameOf(path)}: ${advice(path)}`,
  trivial: (place) => `found only trivial values for ${place && `\`${place}\` in `}${nameOf(path)}: ${advice(path)}`,
});

export function keeping<T>(values: fc.Arbitrary<T>, path: string, keeps: (value: T) => boolean): fc.Arbitrary<T> {
  return sift(values, keeps, complaintsOf(path));
}

/** Leaves out the values that break a bound or a check, and those that cannot be packed into one text. */
export function withinChecks(schema: AnySchema, values: fc.Arbitrary<unknown>, path: string): fc.Arbitrary<unknown> {
  const { min, max, checks = [] } = schema.meta;
  if (min === undefined && max === undefined && checks.length === 0 && !isPacked(schema)) return values;
  // Most kinds are generated within their bounds. A conversion or a union can only be sifted.
  return keeping(values, path, (value) => {
    const size = sizeOf(value);
    if (size < (min ?? size) || size > (max ?? size)) return false;
    return (
      checks.every(({ predicate }) => !refusalOf(predicate, value, "refused")) &&
      (!isPacked(schema) || readsBack(schema, value))
    );
  });
}

/** Values through a function of the user's, less those that it throws on. */
export function converted<T>(
  values: fc.Arbitrary<T>,
  path: string,
  convert: (value: T) => unknown,
): fc.Arbitrary<unknown> {
  const results = values.map((value) => {
    try {
      return convert(value);
    } catch {
      return REFUSED;
    }
  });
  return keeping(results, path, (value) => value !== REFUSED);
}

/** The modifiers are left off, since a default would stand in for a text that is refused. */
export function readAs({ codec }: AnySchema, text: string): unknown {
  const result = fromAst(new Schema(codec), stringNode(text));
  return result.ok ? result.value : REFUSED;
}
