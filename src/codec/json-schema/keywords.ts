// What every reader of a JSON Schema needs to know of its keywords.
import { getOwn, isPlainObject, type JsonSchema } from "../schema/codec.js";

/** What a reference such as `#/$defs/Point` leads to within a document, if anything. */
export function targetOf(reference: string, root: JsonSchema): unknown {
  if (reference !== "#" && !reference.startsWith("#/")) return undefined;
  const follow = (part: unknown, step: string): unknown => {
    const key = step.replaceAll("~1", "/").replaceAll("~0", "~");
    return getOwn(part ?? {}, key) ?? getOwn(part ?? {}, key.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent));
  };
  return reference.split("/").slice(1).reduce(follow, root);
}

/** The only values that a schema takes, if it lists them. */
export function listedIn(schema: unknown): unknown[] | undefined {
  if (!isPlainObject(schema)) return undefined;
  return "const" in schema ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined;
}

/** The keys that an object must have. */
export const requiredIn = ({ required }: JsonSchema): string[] => (Array.isArray(required) ? required : []);

/** The types that a schema names. */
export const typesIn = ({ type }: JsonSchema): unknown[] => [type ?? []].flat();

/** The name of a value's type in JSON Schema. */
export const typeOf = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

/** The keywords that set a condition which neither the strict form nor a schema of ours can state. */
export const INTRICATE: readonly string[] = [
  ...["not", "if", "contains", "patternProperties", "dependencies", "dependentRequired", "dependentSchemas"],
  ...["unevaluatedItems", "unevaluatedProperties", "$dynamicRef", "$recursiveRef"],
];

/** The types that a schema takes. If it names none, its other keywords may tell. */
export function typesOf(schema: JsonSchema): string[] {
  const named = typesIn(schema).map(String);
  if (named.length > 0) return named;
  if (schema.properties) return ["object"];
  return [...new Set(listedIn(schema)?.map(typeOf) ?? ["null", "boolean", "number", "string", "array", "object"])];
}

const CONDITION =
  /^(?:type|enum|const|\$ref|(?:all|any|one)Of|required|pattern|multipleOf|propertyNames|properties|items|(?:additional|prefix|unique|min|max)(?:Items|Properties|Length)|(?:m|exclusiveM)(?:in|ax)imum)$/;

/** Whether a keyword decides which values fit. The others, such as `title` and `format`, only describe. */
export const isCondition = (keyword: string): boolean => CONDITION.test(keyword) || INTRICATE.includes(keyword);
