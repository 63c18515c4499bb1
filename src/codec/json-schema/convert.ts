import { mayBeAbsent } from "../plan/plan.js";
import type { JsonSchema } from "../schema/codec.js";
import { patternsOf } from "../schema/meta.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";
import { jsonSchemaOf } from "../shapes/standard-types.js";
import { difference } from "../write/difference.js";
import { defaultOf } from "./defaults.js";
import { objectFor } from "./objects.js";
import { strictForm } from "./strict.js";
import { asText, namesFor } from "./texts.js";

/** A `lazy` that builds a new schema each time it is asked has no end. */
const DEEPEST = 100;

/** The state of one conversion: the schemas that refer to themselves go under `$defs`. */
class Converter {
  readonly definitions: Record<string, JsonSchema> = {};
  private readonly names = new Map<AnySchema, string>();
  private readonly underWay = new Set<AnySchema>();

  /** A schema with all that its modifiers say. */
  readonly convert = (schema: AnySchema): JsonSchema => {
    const { description, nullable, quoted, secret, deprecated } = schema.meta;
    const own = this.recursive(schema, () => this.kindOf(schema));
    const written = quoted ? asText(own) : own;
    return {
      ...(nullable ? { anyOf: [written, { type: "null" }] } : written),
      ...(description !== undefined && { description }),
      ...defaultOf(schema),
      ...(secret && { writeOnly: true }),
      ...(deprecated !== undefined && { deprecated: true }),
    };
  };

  private recursive(schema: AnySchema, build: () => JsonSchema): JsonSchema {
    if (this.underWay.has(schema) && !this.names.has(schema)) this.names.set(schema, `schema${this.names.size + 1}`);
    if (!this.names.has(schema)) {
      if (this.underWay.add(schema).size > DEEPEST)
        throw new TypeError("the schema never ends: let each `lazy` give a constant");
      const built = build();
      this.underWay.delete(schema);
      const name = this.names.get(schema);
      if (name === undefined) return built;
      this.definitions[name] = built;
    }
    return { $ref: `#/$defs/${this.names.get(schema)}` };
  }

  private kindOf(schema: AnySchema): JsonSchema {
    const { codec, meta } = schema;
    const { shape } = codec;
    const { convert } = this;
    const counted = (least: string, most: string): JsonSchema => ({
      ...(meta.min !== undefined && { [least]: Math.max(0, Math.ceil(Number(meta.min))) }),
      ...(meta.max !== undefined && Number.isFinite(Number(meta.max)) && { [most]: Math.floor(Number(meta.max)) }),
    });
    switch (shape.kind) {
      case "struct":
        return objectFor(shape.plan, convert);
      case "tuple":
        return tupleFor(
          shape.plan.fields.map((field) => field.schema),
          convert,
        );
      case "list":
        return { type: "array", items: convert(shape.item), ...counted("minItems", "maxItems") };
      case "record":
      case "entries":
        return {
          type: "object",
          additionalProperties: convert(shape.value),
          ...(shape.kind === "entries" && { propertyNames: namesFor(convert(shape.key)) }),
          ...counted("minProperties", "maxProperties"),
        };
      case "variants":
        return variantsFor(shape.payloads, convert);
      case "union":
        return { anyOf: shape.members.map(convert) };
      case "lazy":
        return convert(shape.resolve());
      case "via":
        return convert(shape.inner);
      case "standard":
        return this.adopted(schema, jsonSchemaOf(shape.schema) ?? {});
      default:
        return withPatterns(codec.jsonSchema?.(meta) ?? { type: "string" }, patternsOf(meta));
    }
  }

  /** Another library's references count from its own root, which now stands under `$defs`. */
  private adopted(schema: AnySchema, { $schema: _, ...foreign }: JsonSchema): JsonSchema {
    const text = JSON.stringify(foreign);
    if (!text.includes('"$ref":"#')) return foreign;
    const name = `schema${this.names.size + 1}`;
    this.names.set(schema, name);
    return JSON.parse(text.replaceAll('"$ref":"#', `"$ref":"#/$defs/${name}`));
  }
}

/** JSON Schema reads each pattern with the `u` flag and no other, so one that needs others is left to `decode`. */
function withPatterns(own: JsonSchema, patterns: readonly RegExp[]): JsonSchema {
  const sources = patterns.filter(isPortable).map(({ source }) => source);
  const [first, ...others] = own.pattern === undefined ? sources : [own.pattern, ...sources];
  const allOf = others.map((pattern) => ({ type: "string", pattern }));
  return { ...own, ...(first !== undefined && { pattern: first }), ...(allOf.length > 0 && { allOf }) };
}

function isPortable({ source, flags }: RegExp): boolean {
  try {
    return /^[dgu]*$/.test(flags) && new RegExp(source, "u").unicode;
  } catch {
    return false;
  }
}

function tupleFor(members: readonly AnySchema[], convert: (schema: AnySchema) => JsonSchema): JsonSchema {
  const parts = members.map(convert);
  const minItems = members.findLastIndex((member) => !mayBeAbsent(member)) + 1;
  // Older drafts have no `prefixItems`, so it is used only where the items differ.
  const items = parts.some((part) => difference(part, parts[0])) ? { prefixItems: parts } : { items: parts[0] ?? {} };
  return { type: "array", ...items, minItems, maxItems: parts.length };
}

/** A variant is its tag, or an object with the tag as its one key. */
function variantsFor(
  payloads: ReadonlyMap<string, AnySchema | null>,
  convert: (schema: AnySchema) => JsonSchema,
): JsonSchema {
  const tags = [...payloads].flatMap(([tag, payload]) => (!payload || payload.meta.optional ? tag : []));
  const objects = [...payloads].flatMap(([tag, payload]) =>
    payload
      ? { type: "object", properties: { [tag]: convert(payload) }, required: [tag], additionalProperties: false }
      : [],
  );
  const all = [...(tags.length > 0 ? [{ type: "string", enum: tags }] : []), ...objects];
  return all.length === 1 ? (all[0] as JsonSchema) : { anyOf: all };
}

/** At the root a variant is always an object with one key, since those who take a tool's definition want an object there. */
function rootVariants(payloads: ReadonlyMap<string, AnySchema | null>, convert: Converter["convert"]): JsonSchema {
  const empty = { type: "object", properties: {}, additionalProperties: false };
  const properties = Object.fromEntries(Array.from(payloads, ([tag, own]) => [tag, own ? convert(own) : empty]));
  const oneKey = payloads.size > 1 ? { minProperties: 1, maxProperties: 1 } : { required: [...payloads.keys()] };
  return { type: "object", properties, ...oneKey, additionalProperties: false };
}

/** Options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /**
   * Gives the subset that strict function calling takes: every key is required, and `null` stands for a field that is
   * left out. It throws a `TypeError` that names a field which that subset cannot describe.
   */
  strict?: boolean | undefined;
}

/**
 * A schema's arguments as JSON Schema (draft 2020-12), with descriptions and defaults, for tool definitions and forms.
 * The `json` syntax and `fromValue` read what it accepts, as far as JSON Schema can tell: it cannot state a `check`.
 *
 * @example
 * const tool = { name: "forecast", parameters: toJsonSchema(Forecast) };
 * const result = decode(Forecast, call.arguments, { syntax: json });
 */
export function toJsonSchema(schema: AnySchema, options?: JsonSchemaOptions): Record<string, unknown>;
/** The same with no options, as in `schemas.map(toJsonSchema)`. */
export function toJsonSchema(schema: AnySchema): Record<string, unknown>;
export function toJsonSchema(schema: AnySchema, options?: JsonSchemaOptions): Record<string, unknown> {
  const { convert, definitions } = new Converter();
  // Those who take a tool's definition want to see an object at its root.
  const opened = ({ $ref, ...own }: JsonSchema): JsonSchema =>
    typeof $ref === "string" ? { ...definitions[$ref.slice("#/$defs/".length)], ...own } : own;
  let root = opened(convert(schema));
  const shape = baseShape(schema);
  if (shape.kind === "variants") {
    const { description } = root;
    root = { ...rootVariants(shape.payloads, convert), ...(description !== undefined && { description }) };
  }
  const members = root.anyOf ?? root.oneOf;
  if (Array.isArray(members) && members.every((member) => opened(member).type === "object"))
    root = { type: "object", ...root };
  if (Object.keys(definitions).length > 0) root = { ...root, $defs: definitions };
  return options?.strict ? strictForm(root) : root;
}
