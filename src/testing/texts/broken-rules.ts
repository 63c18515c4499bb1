import fc from "fast-check";
import { memoized } from "../../ast/memo.js";
import type { Field, Plan } from "../../codec/plan/plan.js";
import type { Rule } from "../../codec/read/rules.js";
import { getOwn, setOwn } from "../../codec/schema/codec.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { formOf } from "../../codec/schema/shape.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { readsBack } from "../parts.js";
import { obeys } from "../values/rules.js";
import { fromSamples } from "../values/samples.js";
import { plain } from "../values/text.js";
import type { Mistake } from "./mistakes.js";

/** A few values of a scalar that put it to use, and that any syntax carries. */
const valuesToGive = memoized((schema: AnySchema): unknown[] => {
  const samples = schema.codec.samples?.(schema.meta);
  const drawn = samples ? fc.sample(fromSamples(samples, plain), { seed: 0, numRuns: 8 }) : [];
  const isPlain = (value: unknown): boolean => typeof value !== "object" && /^[\w.-]+$/.test(String(value));
  return [...new Set(drawn)].filter((one) => one && isPlain(one) && readsBack(schema, one));
});

/** Whether the field's use shows in its value, and in one entry with its key. */
function isSimple(rule: Rule, { schema }: Field): boolean {
  const { optional, flag, positional, fallback, flatten } = schema.meta;
  const showsUse = rule.kind === "custom" || Boolean(optional || flag);
  return showsUse && !positional && !fallback && flatten === undefined && formOf(schema) === "scalar";
}

/**
 * The ways to break exactly one of a struct's rules by changing one field. `isCertain` says that the struct is read
 * even if nothing of it is written.
 */
export function brokenRules(plan: Plan, value: object, path: Path, isCertain: boolean): Mistake[] {
  const breaksOnly = (rule: Rule, { property }: Field, given: unknown): boolean => {
    const changed = { ...value };
    setOwn(changed, property, given);
    return plan.rules.every((other) => obeys(plan, other, changed) === (other !== rule));
  };

  return plan.rules.flatMap((rule) => {
    const fields = plan.fields.filter(({ property }) => rule.properties.includes(String(property)));
    if (!fields.every((field) => isSimple(rule, field))) return [];
    const needs = fields.map(({ property }) => [...path, property]);
    return fields.flatMap((field): Mistake[] => {
      const site = [...path, field.property];
      const given = valuesToGive(field.schema).find((one) => breaksOnly(rule, field, one));
      if (given !== undefined) return [{ code: "rule", path: site, site, needs, slip: { does: "give", value: given } }];

      const mayGo = rule.kind === "requires" || (rule.kind === "oneOf" && isCertain);
      if (!mayGo || getOwn(value, field.property) === undefined || !breaksOnly(rule, field, undefined)) return [];
      const blamed = rule.kind === "requires" ? rule.properties.slice(0, 1) : [];
      return [{ code: "rule", path: [...path, ...blamed], site, needs, slip: { does: "omit" } }];
    });
  });
}
