import { literally } from "../../diagnostics/escape.js";
import { type Field, mayBeAbsent, type Plan } from "../plan/plan.js";
import { flattenedTags } from "../plan/tags.js";
import type { Rule } from "../read/rules.js";
import { type JsonSchema, setOwn } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, writtenShape } from "../schema/shape.js";

/** The keywords of one object, which flattened fields add to. */
class Members {
  readonly properties: Record<string, unknown> = {};
  readonly patterns: Record<string, unknown> = {};
  others: JsonSchema | false = false;

  constructor(private readonly convert: (schema: AnySchema) => JsonSchema) {}

  /** Adds a struct's keys. Gives those that it requires, and the conditions that its rules set. */
  add(plan: Plan, prefix: string): { required: string[]; conditions: JsonSchema[] } {
    const required: string[] = [];
    const conditions: JsonSchema[] = [];
    for (const field of plan.fields) {
      const { schema, key } = field;
      const shape = baseShape(schema);
      const start = prefix + (schema.meta.flatten ?? "");
      if (schema.meta.flatten === undefined) {
        setOwn(this.properties, prefix + key, this.convert(schema));
        if (isRequired(schema)) required.push(prefix + key);
      } else if (shape.kind === "struct") {
        const inner = this.add(shape.plan, start);
        const demands = keywordsFor(inner);
        if (!mayBeAbsent(schema)) {
          required.push(...inner.required);
          conditions.push(...inner.conditions);
        } else if (Object.keys(demands).length > 0)
          conditions.push({ anyOf: [{ not: given(plan, field, prefix) }, demands] });
      } else if (shape.kind === "record") {
        if (start === "") this.others = this.convert(shape.value);
        else this.patterns[`^${literally(start)}`] = this.convert(shape.value);
      } else {
        const tags = flattenedTags(schema);
        for (const [tag, payload] of tags) setOwn(this.properties, start + tag, this.convert(payload));
        const uses = tags.map(([tag, payload]) =>
          inUse(start + tag, shape.kind === "variants" && !shape.payloads.get(tag) ? payload : undefined),
        );
        if (shape.kind === "variants")
          conditions.push({ oneOf: mayBeAbsent(schema) ? [...uses, { not: { anyOf: uses } }] : uses });
      }
    }
    return { required, conditions: [...conditions, ...plan.rules.flatMap((rule) => conditionFor(rule, plan, prefix))] };
  }
}

/** A struct whose fields can all be left out can be left out itself. */
export function isRequired(schema: AnySchema): boolean {
  const shape = writtenShape(schema);
  if (mayBeAbsent(schema) || shape.kind !== "struct") return !mayBeAbsent(schema);
  const { fields, rules } = shape.plan;
  return fields.some((field) => isRequired(field.schema)) || rules.some(({ kind }) => kind === "oneOf");
}

/** To a rule, a bool that is false is not given. */
function inUse(key: string, schema: AnySchema | undefined): JsonSchema {
  const isBool = schema !== undefined && baseShape(schema).kind === "bool";
  return { required: [key], ...(isBool && { properties: { [key]: { not: { const: false } } } }) };
}

function given({ routes }: Plan, field: Field, prefix: string): JsonSchema {
  if (field.schema.meta.flatten === undefined) return inUse(prefix + field.key, field.schema);
  const keys = [...routes].filter(([, route]) => route.field === field && !route.isAlias);
  return keys.length > 0 ? { anyOf: keys.map(([key]) => inUse(prefix + key, undefined)) } : { not: {} };
}

function conditionFor({ kind, properties }: Rule, plan: Plan, prefix: string): JsonSchema[] {
  const uses = properties.flatMap((name) =>
    plan.fields.filter(({ property }) => property === name).map((field) => given(plan, field, prefix)),
  );
  if (kind === "oneOf") return [{ oneOf: uses }];
  if (kind === "conflicts") return [{ oneOf: [...uses, { not: { anyOf: uses } }] }];
  return kind === "requires" ? [{ anyOf: [{ not: uses[0] }, { allOf: uses.slice(1) }] }] : [];
}

function keywordsFor({ required, conditions }: ReturnType<Members["add"]>): JsonSchema {
  return { ...(required.length > 0 && { required }), ...(conditions.length > 0 && { allOf: conditions }) };
}

/** A struct as an object, with its keys as they are written in text. */
export function objectFor(plan: Plan, convert: (schema: AnySchema) => JsonSchema): JsonSchema {
  const members = new Members(convert);
  const demands = members.add(plan, "");
  const { properties, patterns, others } = members;
  return {
    type: "object",
    properties,
    ...(Object.keys(patterns).length > 0 && { patternProperties: patterns }),
    required: [],
    ...keywordsFor(demands),
    additionalProperties: others,
  };
}
