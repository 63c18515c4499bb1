import fc from "fast-check";
import { formOf } from "../../codec/schema/shape.js";
import { build, type Drawn, modified, rarely } from "./drawn.js";
import { scalars } from "./scalars.js";
import { converted, entries, lists, packed, records, recursive, tuples, unions, variants } from "./shapes.js";
import { commandLines, structs } from "./structs.js";

/** The arguments of a tool, as its definition gives them. */
const TOOL = {
  type: "object",
  properties: { city: { type: "string", minLength: 1 }, days: { type: "array", items: { enum: ["mon", "tue"] } } },
  required: ["city"],
  additionalProperties: false,
};

/** Schemas with up to `depth` levels of parts. */
function nested(scalar: fc.Arbitrary<Drawn>, depth: number): fc.Arbitrary<Drawn> {
  if (depth === 0) return scalar;
  const inner = nested(scalar, depth - 1);
  const struct = fc
    .tuple(structs(inner, 3), rarely(fc.constant("item"), 5))
    .map(([base, name]) => (name ? modified(base, "named", name) : base));
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: scalar, weight: 16 },
    { arbitrary: lists(inner), weight: 4 },
    { arbitrary: struct, weight: 4 },
    { arbitrary: records(inner), weight: 2 },
    { arbitrary: variants(inner), weight: 2 },
    { arbitrary: packed(), weight: 2 },
    lists(variants(inner)),
    fc.constant(build("fromJsonSchema", TOOL)),
    ...[tuples(inner, scalar), entries(inner), unions(inner, scalar), converted(inner), recursive(scalar)],
  );
}

/** Schemas of every built-in kind, with every modifier that changes how text is read. */
export function randomSchemas(): fc.Arbitrary<Drawn> {
  const scalar = scalars();
  const inner = nested(scalar, 2);
  const typed = commandLines(scalar, lists(scalar));
  const root = fc.oneof(
    { withCrossShrink: true },
    { arbitrary: structs(inner, 6), weight: 14 },
    { arbitrary: structs(scalar, 6), weight: 6 },
    { arbitrary: variants(fc.oneof(structs(inner, 4), typed, inner)), weight: 3 },
    { arbitrary: typed, weight: 4 },
    ...[tuples(inner, scalar), records(inner), inner],
  );
  const single = fc.tuple(root, fc.boolean(), rarely(fc.constant(true), 20)).map(([base, isNamed, isOptional]) => {
    const whole = isNamed && formOf(base.value) !== "variants" ? modified(base, "named", "cmd") : base;
    return isOptional ? modified(whole, "optional") : whole;
  });
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: single, weight: 29 },
    unions(inner, scalar, ["cmd", "other"]),
  );
}
