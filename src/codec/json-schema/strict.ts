import { formatPath, type Path } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { isPlainObject, type JsonSchema } from "../schema/codec.js";
import { INTRICATE, listedIn, targetOf, typesIn } from "./keywords.js";

const BEYOND = [...INTRICATE, "allOf", "prefixItems", "propertyNames", "minProperties", "maxProperties", "uniqueItems"];

/** Services refuse any other format. A format only describes its text, so it can be left out. */
const FORMATS = /^(?:date-time|time|date|duration|email|hostname|ipv4|ipv6|uuid)$/;

const NULL = { type: "null" };

function refuse(path: Path, what: string): never {
  const place = path.length > 0 ? quoted(formatPath(path)) : "the root";
  throw new TypeError(`a strict JSON Schema cannot describe ${place}: ${what}`);
}

/** The keys that a condition speaks of. */
function keysIn(condition: unknown): string[] {
  if (typeof condition !== "object" || condition === null) return [];
  const { required, ...others } = condition as JsonSchema;
  return [...(Array.isArray(required) ? required : []), ...Object.values(others).flatMap(keysIn)];
}

function checkKeywords(schema: JsonSchema, path: Path): void {
  const { allOf, additionalProperties, patternProperties, prefixItems, anyOf, oneOf, $ref } = schema;
  const ruled = [...new Set(keysIn(allOf))].map(quoted);
  if (ruled.length > 0) refuse(path, `it has a rule on ${ruled.join(", ")}`);
  if (prefixItems) refuse(path, "it is a tuple whose items differ; use a struct");
  if (additionalProperties || patternProperties) refuse(path, "its keys are not listed; use a list of structs");
  const beyond = BEYOND.find((keyword) => keyword in schema);
  if (beyond) refuse(path, `it needs ${quoted(beyond)}`);
  if (typesIn(schema).length === 0 && !(anyOf ?? oneOf ?? $ref ?? listedIn(schema))) refuse(path, "it has no type");
}

/** Every key is required, so `null` stands for one that is left out. */
function orNull({ description, ...schema }: JsonSchema): JsonSchema {
  const { anyOf, ...others } = schema;
  const [members, notes] = Array.isArray(anyOf) ? [anyOf as JsonSchema[], others] : [[schema], {}];
  const takesNull = members.some((member) => typesIn(member).includes("null"));
  return {
    anyOf: takesNull ? members : [...members, NULL],
    ...notes,
    ...(description !== undefined && { description }),
  };
}

/**
 * The subset of JSON Schema that strict function calling takes. It works on the finished schema, so it serves the parts
 * that another library described too.
 */
export function strictForm(root: JsonSchema): JsonSchema {
  /** The strict form of each reference's target. It has a name of its own, since services follow no deeper pointers. */
  const definitions: Record<string, JsonSchema> = {};
  const names = new Map<string, string>();

  function referenceTo(reference: string, path: Path): JsonSchema {
    if (!names.has(reference)) {
      const name = `schema${names.size + 1}`;
      names.set(reference, name);
      definitions[name] = strict(targetOf(reference, root), path);
    }
    return { $ref: `#/$defs/${names.get(reference)}` };
  }

  function strict(given: unknown, path: Path): JsonSchema {
    const schema = isPlainObject(given) ? given : {};
    checkKeywords(schema, path);
    const { $ref, $defs: _, oneOf, anyOf = oneOf, items, properties, required, ...own } = schema;
    if (own.default === null) delete own.default;
    if (!FORMATS.test(String(own.format))) delete own.format;
    if (typeof $ref === "string") {
      // Nothing may stand beside a reference.
      const reference = referenceTo($ref, path);
      return Object.keys(own).length > 0 ? { anyOf: [reference], ...own } : reference;
    }
    if (Array.isArray(anyOf)) own.anyOf = anyOf.map((member) => strict(member, path));
    if (typesIn(schema).includes("array")) own.items = strict(items, path);
    if (!typesIn(schema).includes("object")) return own;
    const fields = Object.entries(properties ?? {}).map(([key, part]) => {
      const field = strict(part, [...path, key]);
      return [key, Array.isArray(required) && required.includes(key) ? field : orNull(field)] as const;
    });
    const keys = fields.map(([key]) => key);
    return { ...own, properties: Object.fromEntries(fields), required: keys, additionalProperties: false };
  }

  if (root.type !== "object" || root.anyOf || root.oneOf || root.minProperties)
    refuse([], "it must be a struct; make this a field of one, or give each variant a tool of its own");
  const whole = strict(root, []);
  return names.size > 0 ? { ...whole, $defs: definitions } : whole;
}
