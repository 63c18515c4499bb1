import { refusalOf } from "../../codec/modifiers/checks.js";
import type { Plan } from "../../codec/plan/plan.js";
import type { Rule } from "../../codec/read/rules.js";
import { getOwn, setOwn } from "../../codec/schema/codec.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { isDefault } from "../defaults.js";

type Fields = Record<string, unknown>;

function schemaOf({ fields }: Plan, property: string): AnySchema {
  return fields.find((field) => field.property === property)?.schema as AnySchema;
}

const isSet = (value: Fields, property: string): boolean => {
  const given = getOwn(value, property);
  return given !== undefined && given !== false;
};

/** Those of a rule's fields that a text must give. */
function inUse(plan: Plan, { properties }: Rule, value: Fields): string[] {
  return properties.filter((name) => isSet(value, name) && !isDefault(schemaOf(plan, name), value[name]));
}

export function obeys(plan: Plan, rule: Rule, value: Fields): boolean {
  if (rule.kind === "custom") return !refusalOf(rule.predicate as (value: unknown) => boolean, value, "refused");
  const used = inUse(plan, rule, value);
  if (rule.kind === "conflicts") return used.length <= 1;
  if (rule.kind === "oneOf") return used.length === 1;
  return !used.includes(rule.properties[0] as string) || rule.properties.every((name) => isSet(value, name));
}

/** Takes out the fields that break a rule. Of several in conflict, `pick` chooses the one to stay. */
export function mend(plan: Plan, value: Fields, pick: number): Fields {
  for (const rule of plan.rules) {
    if (rule.kind === "custom" || obeys(plan, rule, value)) continue;
    const used = inUse(plan, rule, value);
    const dropped = rule.kind === "requires" ? used.slice(0, 1) : used.toSpliced(pick % used.length, 1);
    for (const property of dropped) {
      const { optional, defaultValue } = schemaOf(plan, property).meta;
      if (optional) delete value[property];
      else if (defaultValue) setOwn(value, property, defaultValue());
    }
  }
  return value;
}
