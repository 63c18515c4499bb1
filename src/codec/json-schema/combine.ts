// `allOf` and `oneOf` have no like among our schemas, so they are brought down to what does.
import { getOwn, isPlainObject, type JsonSchema } from "../schema/codec.js";
import { difference } from "../write/difference.js";
import { isCondition, listedIn, requiredIn, typesOf } from "./keywords.js";

/** The parts of a schema that is only an `allOf`. With each part listed once, joining a schema that holds itself ends. */
const partsIn = (schema: unknown): unknown =>
  isPlainObject(schema) && Object.keys(schema).join() === "allOf" ? schema.allOf : schema;

/** One schema with the conditions of two, or the keyword on which they cannot be joined. */
export function both(first: JsonSchema, second: JsonSchema): JsonSchema | string {
  const joined: Record<string, unknown> = { ...second, ...first };
  for (const [keyword, theirs] of Object.entries(second)) {
    const ours = first[keyword];
    if (ours === undefined || !isCondition(keyword) || !difference(ours, theirs)) continue;
    if (keyword === "required") joined.required = [...new Set([...requiredIn(first), ...requiredIn(second)])];
    else if (keyword === "properties" && isPlainObject(ours) && isPlainObject(theirs)) {
      const partsOf = (key: string): unknown[] => [
        ...new Set([ours, theirs].flatMap((side) => partsIn(getOwn(side, key) ?? []))),
      ];
      const keys = Object.keys({ ...ours, ...theirs });
      joined.properties = Object.fromEntries(keys.map((key) => [key, { allOf: partsOf(key) }]));
    } else return keyword;
  }
  return joined;
}

/** Whether it is sure that no value fits both. `open` follows a reference. */
export function areApart(a: JsonSchema, b: JsonSchema, open: (schema: unknown) => JsonSchema): boolean {
  const wide = (type: string): string => (type === "integer" ? "number" : type);
  const shared = typesOf(a).filter((type) => typesOf(b).map(wide).includes(wide(type)));
  if (shared.length === 0 || listOthers(a, b)) return true;
  const partOf = ({ properties }: JsonSchema, key: string): unknown => getOwn(properties ?? {}, key);
  const tellsApart = (key: string): boolean => {
    const [ours, theirs] = [partOf(a, key), partOf(b, key)];
    if (ours && theirs) return listOthers(open(ours), open(theirs));
    const { properties, additionalProperties } = ours ? b : a;
    return Boolean(properties && !additionalProperties);
  };
  return shared.every((type) => type === "object") && [...requiredIn(a), ...requiredIn(b)].some(tellsApart);
}

/** Whether both list their values, and have none in common. */
function listOthers(a: JsonSchema, b: JsonSchema): boolean {
  const [ours, theirs] = [listedIn(a), listedIn(b)];
  return Boolean(ours && theirs && ours.every((value) => theirs.every((other) => difference(value, other))));
}
