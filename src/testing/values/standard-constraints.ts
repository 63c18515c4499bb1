import type { StandardSchemaV1 } from "@standard-schema/spec";
import { memoized } from "../../ast/memo.js";
import { jsonSchemaOf } from "../../codec/shapes/standard-types.js";

type Bound = number | bigint | Date | string;

/**
 * The part of JSON Schema that steers generation, with the types `date` and `bigint` besides. The library's own
 * validation has the last word.
 */
export interface Constraints {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Constraints[];
  oneOf?: Constraints[];
  allOf?: Constraints[];
  not?: Constraints;
  $ref?: string;
  /** A part that may hold itself, and so is worked out when it is needed. */
  lazy?(): Constraints;
  format?: string;
  pattern?: string | RegExp;
  minLength?: number;
  maxLength?: number;
  minimum?: Bound | undefined;
  maximum?: Bound | undefined;
  exclusiveMinimum?: Bound;
  exclusiveMaximum?: Bound;
  multipleOf?: number;
  prefixItems?: Constraints[];
  items?: Constraints | boolean;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Constraints>;
  required?: string[];
  propertyNames?: Constraints;
  patternProperties?: Record<string, Constraints>;
  additionalProperties?: Constraints | boolean;
}

interface ZodPart {
  _zod: { def: { type?: string; format?: string; checks?: ZodPart[]; check?: string; value?: Bound } };
  safeParse(value: unknown): { success: boolean };
}

/** The types of which a part that is only a function takes an example. */
function typesTakenBy(part: ZodPart): string[] {
  try {
    const examples = Object.entries({ string: "a", integer: 1, boolean: true, object: {} });
    return examples.flatMap(([type, example]) => (part.safeParse(example).success ? type : []));
  } catch {
    return [];
  }
}

/** Zod's JSON form leaves out what JSON has no words for. It copies the form as JSON, so bounds go in as text. */
function override({ zodSchema, jsonSchema }: { zodSchema: ZodPart; jsonSchema: Record<string, unknown> }): void {
  const { type, format, checks = [] } = zodSchema._zod.def;
  if (type === "undefined") jsonSchema.not = {};
  const types = type === "custom" ? typesTakenBy(zodSchema) : [];
  if (types.length > 0) Object.assign(jsonSchema, { type: types, additionalProperties: {} });
  if (type !== "date" && type !== "bigint") return;
  Object.assign(jsonSchema, { type }, format && { minimum: format === "int64" ? -(2 ** 63) : 0, maximum: 2 ** 64 });
  for (const { check, value } of checks.map(({ _zod }) => _zod.def)) {
    if (check === "greater_than") jsonSchema.minimum = String(value?.valueOf());
    if (check === "less_than") jsonSchema.maximum = String(value?.valueOf());
  }
}

/** What ArkType tells of a part that JSON has no words for. */
function fallback({ code, base, domain, after, before }: Record<string, unknown>): unknown {
  if (code === "date") return { type: code, minimum: after, maximum: before };
  return domain === "bigint" ? { type: domain } : base;
}

/** A schema of Valibot's, or an action in its pipe. */
interface ValibotPart {
  kind: string;
  type: string;
  pipe?: ValibotPart[];
  requirement?: unknown;
  literal?: unknown;
  options?: ValibotPart[];
  entries?: Record<string, ValibotPart>;
  items?: ValibotPart[];
  item?: ValibotPart;
  key?: ValibotPart;
  value?: ValibotPart;
  wrapped?: ValibotPart;
  getter?(): ValibotPart;
}

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

const VALIBOT_ACTIONS: Readonly<Record<string, (requirement: never) => Constraints>> = {
  min_value: (minimum) => ({ minimum }),
  max_value: (maximum) => ({ maximum }),
  gt_value: (minimum) => ({ minimum }),
  lt_value: (maximum) => ({ maximum }),
  min_length: (least) => ({ minLength: least, minItems: least }),
  max_length: (most) => ({ maxLength: most, maxItems: most }),
  length: (length) => ({ minLength: length, minItems: length, maxLength: length, maxItems: length }),
  integer: () => ({ type: "integer" }),
  safe_integer: () => ({ type: "integer" }),
  multiple_of: (multipleOf) => ({ multipleOf }),
  url: () => ({ format: "uri" }),
  starts_with: (text) => ({ pattern: `^${literally(text)}` }),
  ends_with: (text) => ({ pattern: `${literally(text)}$` }),
  includes: (text) => ({ pattern: literally(text) }),
};

const ofAction = ({ type, requirement }: ValibotPart): Constraints =>
  requirement instanceof RegExp ? { pattern: requirement } : (VALIBOT_ACTIONS[type]?.(requirement as never) ?? {});

function valibotBase(part: ValibotPart): Constraints {
  const { type, literal, options, entries, items, item, key, value, wrapped, getter } = part;
  if (getter) return { lazy: () => ofValibot(getter()) };
  if (wrapped) return type.includes("null") ? { anyOf: [ofValibot(wrapped), { const: null }] } : ofValibot(wrapped);
  if (type === "never" || type === "undefined") return { not: {} };
  if (type === "literal") return { const: literal };
  if (type === "picklist" || type === "enum") return { enum: options ?? [] };
  if (options) return { [type === "intersect" ? "allOf" : "anyOf"]: options.map(ofValibot) };
  if (items || item)
    return { type: "array", prefixItems: items?.map(ofValibot) ?? [], items: !!item && ofValibot(item) };
  if (key && value) return { type: "object", propertyNames: ofValibot(key), additionalProperties: ofValibot(value) };
  if (!entries) return { type };
  const fields = Object.entries(entries);
  return {
    type: "object",
    properties: Object.fromEntries(fields.map(([name, field]) => [name, ofValibot(field)])),
    required: fields.flatMap(([name, field]) => (/optional|nullish/.test(field.type) ? [] : name)),
  };
}

/** Valibot keeps its JSON form in another package, but its schemas are plain data. */
const ofValibot = memoized((part: ValibotPart): Constraints => {
  const [first, ...actions] = part.pipe ?? [];
  if (!first) return valibotBase(part);
  // After a conversion, the actions are about another value.
  const end = actions.findIndex(
    ({ kind, type }) => kind === "transformation" && !/^(?:trim|brand|readonly)/.test(type),
  );
  return { allOf: [ofValibot(first), ...actions.slice(0, end < 0 ? undefined : end).map(ofAction)] };
});

/** What a Standard Schema tells of its input, which may be nothing. */
export function constraintsOf(schema: StandardSchemaV1): Constraints {
  const isValibot = schema["~standard"].vendor === "valibot";
  return jsonSchemaOf(schema, { override, fallback }) ?? (isValibot ? ofValibot(schema as never) : {});
}
