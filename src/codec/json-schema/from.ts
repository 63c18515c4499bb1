import type { Entry } from "../../ast/nodes.js";
import { formatPath, type Path } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { mayBeAbsent, type Plan } from "../plan/plan.js";
import { bool } from "../scalars/bool.js";
import { enumOf } from "../scalars/enum.js";
import { float } from "../scalars/floats.js";
import { int } from "../scalars/integers.js";
import { string } from "../scalars/string.js";
import { getOwn, isPlainObject, type JsonSchema } from "../schema/codec.js";
import type { AnySchema, Schema } from "../schema/schema.js";
import { lazy } from "../shapes/lazy.js";
import { list } from "../shapes/list.js";
import { record } from "../shapes/maps.js";
import { standard } from "../shapes/standard.js";
import { struct } from "../shapes/struct.js";
import { tuple } from "../shapes/tuple.js";
import { union } from "../shapes/union.js";
import { ValueWriter } from "../write/value-writer.js";
import { withChecks } from "./checks.js";
import { areApart, both } from "./combine.js";
import { INTRICATE, isCondition, listedIn, requiredIn, targetOf, typesOf } from "./keywords.js";

function refuse(path: Path, what: string): never {
  const place = path.length > 0 ? ` of ${quoted(formatPath(path))}` : "";
  throw new TypeError(`s.fromJsonSchema() cannot keep ${what}${place}`);
}

const anything = (): AnySchema =>
  standard({
    "~standard": {
      version: 1,
      vendor: "argotkit",
      validate: (value) => (value === undefined ? { issues: [] } : { value }),
    },
  });

/** Lays nothing out, which keeps that code out of a program that only decodes. */
class CheckingWriter extends ValueWriter {
  override fields({ fields }: Plan, value: object): Entry[] {
    for (const { property, schema } of fields) {
      const part = getOwn(value, property);
      if (part !== undefined || !mayBeAbsent(schema)) this.child(property, schema, part);
    }
    return [];
  }
}

function takes(schema: AnySchema, value: unknown): boolean {
  try {
    return new CheckingWriter().write(schema, value) !== undefined;
  } catch {
    return false;
  }
}

const conditionsIn = (schema: JsonSchema): JsonSchema =>
  Object.fromEntries(Object.entries(schema).filter(([keyword]) => isCondition(keyword)));

/** The state of one reading of a JSON Schema. */
class Importer {
  /** The schema for each set of conditions, which is missing while it is being made. */
  private readonly made = new Map<string, AnySchema | undefined>();

  constructor(private readonly root: JsonSchema) {}

  schemaOf(given: unknown, path: Path): AnySchema {
    const keywords = this.opened(given, path);
    const { description, nullable, writeOnly, deprecated } = keywords;
    let schema = this.once(conditionsIn(keywords), path);
    if (typeof description === "string") schema = schema.describe(description);
    // OpenAPI says so with a keyword of its own.
    if (nullable === true) schema = schema.nullable();
    if (deprecated === true) schema = schema.deprecated();
    return writeOnly === true ? schema.secret() : schema;
  }

  /** Conditions that come up again while their schema is being made are those of one that holds itself. */
  private once(conditions: JsonSchema, path: Path): AnySchema {
    const { made } = this;
    const key = JSON.stringify([path.length === 0, conditions]);
    if (!made.has(key)) made.set(key, undefined).set(key, this.kindOf(conditions, path));
    return made.get(key) ?? lazy(() => made.get(key) as Schema<unknown>);
  }

  /** A schema with what its `$ref` and its `allOf` add. */
  private opened(given: unknown, path: Path, followed: readonly unknown[] = []): JsonSchema {
    if (given === true) return {};
    if (!isPlainObject(given)) return refuse(path, `the schema ${quoted(String(given))}`);
    const { $ref, allOf, ...own } = given;
    const target = typeof $ref === "string" && !followed.includes($ref) ? targetOf($ref, this.root) : undefined;
    if ($ref !== undefined && target === undefined) refuse(path, `the reference ${quoted(String($ref))}`);
    return [target ?? [], allOf ?? []].flat().reduce<JsonSchema>((joined, part) => {
      const next = both(joined, this.opened(part, path, [...followed, $ref]));
      return typeof next === "string" ? refuse(path, `two different values for ${quoted(next)}`) : next;
    }, own);
  }

  private kindOf(keywords: JsonSchema, path: Path): AnySchema {
    const intricate = INTRICATE.find((keyword) => keyword in keywords);
    if (intricate) refuse(path, quoted(intricate));
    if (Object.keys(keywords).length === 0) return anything();
    if (keywords.anyOf || keywords.oneOf) return this.choiceOf(keywords, path);
    const types = typesOf(keywords);
    const members = types.filter((type) => type !== "null").map((type) => this.ofType(type, keywords, path));
    return anyOf(members, types.includes("null") && listedIn(keywords)?.includes(null) !== false);
  }

  /** What stands beside `anyOf` or `oneOf` holds for each of its members. */
  private choiceOf(keywords: JsonSchema, path: Path): AnySchema {
    const keyword = keywords.anyOf ? "anyOf" : "oneOf";
    const { [keyword]: given, ...shared } = keywords;
    const parts = [given].flat().map((part) => ({ allOf: [shared, part] }));
    const open = (part: unknown): JsonSchema => this.opened(part, path);
    const overlaps = (part: unknown, at: number): boolean =>
      parts.slice(0, at).some((other) => !areApart(open(part), open(other), open));
    if (keyword === "oneOf" && parts.some(overlaps)) refuse(path, "`oneOf`, since a value may fit two members,");
    const others = parts.filter((part) => open(part).type !== "null");
    const members = others.map((part) => this.schemaOf(part, path));
    return anyOf(members, others.length < parts.length);
  }

  private ofType(type: string, keywords: JsonSchema, path: Path): AnySchema {
    const schema = withChecks(this.unchecked(type, keywords, path), type, keywords);
    const words = type === "string" ? listedIn(keywords)?.filter((value) => takes(schema, value)) : undefined;
    return words?.length && !words.includes("") ? enumOf([...new Set(words as string[])]) : schema;
  }

  private unchecked(type: string, keywords: JsonSchema, path: Path): AnySchema {
    if (type === "array") return this.arrayOf(keywords, path);
    if (type === "object") return this.objectOf(keywords, path);
    if (type === "string") return string();
    if (type === "boolean") return bool();
    if (type === "integer") return int();
    return type === "number" ? float() : refuse(path, `the type ${quoted(type)}`);
  }

  private arrayOf(keywords: JsonSchema, path: Path): AnySchema {
    const { items, prefixItems, additionalItems, minItems = 0, maxItems } = keywords;
    // Older drafts list a tuple's members under `items`.
    const [members, others] = Array.isArray(items) ? [items, additionalItems] : [prefixItems, items];
    if (!Array.isArray(members)) return list(this.schemaOf(items ?? true, path));
    if (others && !(Number(maxItems) <= members.length)) refuse(path, "the items after `prefixItems`");
    const schemas = members.map((member, at) => this.schemaOf(member, [...path, at]));
    return tuple(schemas.map((schema, at) => (at < Number(minItems) ? schema : schema.optional())));
  }

  private objectOf(keywords: JsonSchema, path: Path): AnySchema {
    const { properties = {}, additionalProperties, propertyNames = {} } = keywords;
    if (!Object.entries(propertyNames as JsonSchema).every((pair) => pair.join() === "type,string"))
      refuse(path, "`propertyNames`");
    const required = requiredIn(keywords);
    const keys = [...new Set([...Object.keys(properties as object), ...required])];
    // Where keys are listed, any other is a slip, unless the schema asks for others. So is any key of a tool that has none.
    const others = additionalProperties ?? (keys.length === 0 && !(path.length === 0 && keywords.properties));
    if (others && keys.length === 0) return record(this.schemaOf(others, path));
    const fields = keys.map((key) => {
      const part = getOwn(properties as object, key) ?? additionalProperties ?? true;
      const schema = this.schemaOf(part, [...path, key]);
      const own = this.opened(part, path);
      // In draft 3, and in many a definition that was written by hand, a field says so itself.
      return [key, required.includes(key) || own.required === true ? schema : mayGo(schema, own.default)] as const;
    });
    return others ? openStruct(fields, this.schemaOf(others, path)) : struct(Object.fromEntries(fields));
  }
}

function anyOf(members: readonly AnySchema[], takesNull: boolean): AnySchema {
  const [only = anything().check(() => false, "must be null"), second] = members;
  const schema = second ? union(members) : only;
  return takesNull ? schema.nullable() : schema;
}

/** Nothing holds a `default` to its schema, and many are only a note to the reader. Such a one is passed over. */
const mayGo = (schema: AnySchema, value: unknown): AnySchema =>
  value !== undefined && takes(schema, value) ? schema.default(value) : schema.optional();

/** A struct whose other keys stand beside its own, in the text and in the value. */
function openStruct(fields: readonly (readonly [string, AnySchema])[], other: AnySchema): AnySchema {
  const keys = fields.map(([key]) => key);
  const among = (value: object, isListed: boolean): Record<string, unknown> =>
    Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key) === isListed));
  const listed = struct(Object.fromEntries(fields)).flatten();
  return struct({ listed, others: record(other).flatten() }).via<object>({
    decode: ({ listed, others }) => ({ ...listed, ...others }),
    encode: (value) => ({ listed: among(value, true), others: among(value, false) }),
  });
}

/**
 * A schema from a JSON Schema, such as a tool's definition. It throws for a keyword that it cannot keep.
 *
 * @example
 * const Get = s.fromJsonSchema({ type: "object", properties: { city: { type: "string" } }, required: ["city"] });
 * decode(Get, "get(city='Oslo')", { syntax: python });
 */
export function fromJsonSchema<T = unknown>(jsonSchema: object | boolean): Schema<T> {
  return new Importer(jsonSchema as JsonSchema).schemaOf(jsonSchema, []) as Schema<T>;
}
