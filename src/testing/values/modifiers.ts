import fc from "fast-check";
import { sizeOf } from "../../codec/schema/meta.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { isPacked } from "../../codec/schema/shape.js";
import { readsBack } from "../parts.js";
import { keeping } from "./refine.js";
import { holds } from "./rules.js";

/** Leaves out the values that break a bound or a check, and those that cannot be packed into one text. */
export function withinChecks(schema: AnySchema, values: fc.Arbitrary<unknown>, path: string): fc.Arbitrary<unknown> {
  const { min, max, checks = [] } = schema.meta;
  if (min === undefined && max === undefined && checks.length === 0 && !isPacked(schema)) return values;
  // Most kinds are generated within their bounds. A conversion or a union can only be sifted.
  return keeping(values, path, (value) => {
    const size = sizeOf(value);
    if (size < (min ?? size) || size > (max ?? size)) return false;
    return checks.every(({ predicate }) => holds(predicate, value)) && (!isPacked(schema) || readsBack(schema, value));
  });
}

/** Adds the values that modifiers allow beside a kind's own: `null`, and that of a key that stands alone. */
export function withSpecials(
  { meta }: AnySchema,
  values: fc.Arbitrary<unknown> | undefined,
): fc.Arbitrary<unknown> | undefined {
  const { nullable, alone } = meta;
  const specials = [...(nullable ? [fc.constant(null)] : []), ...(alone ? [fc.constant(0).map(() => alone())] : [])];
  if (specials.length === 0) return values;
  return fc.oneof({ withCrossShrink: true }, ...specials, ...(values ? [{ arbitrary: values, weight: 3 }] : []));
}
