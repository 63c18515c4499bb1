import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import fc from "fast-check";
import { float, int, url } from "../../codec/builders.js";
import type { Bounds } from "../../codec/schema/meta.js";
import type { Samples } from "../../codec/schema/samples.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { fromSamples } from "./samples.js";
import { awkward, awkwardText, keyText, ofLength } from "./text.js";

/** The part of JSON Schema that steers generation. The schema's own validation has the last word. */
interface Description {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Description[];
  oneOf?: Description[];
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  items?: Description;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Description>;
  additionalProperties?: Description | boolean;
  required?: string[];
}

const valuesOf = ({ codec }: AnySchema, bounds: Bounds = {}): fc.Arbitrary<unknown> =>
  fromSamples(codec.samples?.(bounds) as Samples, awkward());

const FORMATS: Record<string, () => fc.Arbitrary<string>> = {
  email: () => fc.stringMatching(/^[a-z][a-z0-9+_]{0,8}@[a-z]{1,8}\.(?:org|example)$/),
  uuid: () => fc.uuid({ version: 4 }),
  uri: () => valuesOf(url()).map(String),
  "date-time": () => fc.integer({ min: 0, max: 2 ** 42 }).map((time) => new Date(time).toISOString()),
};

function textFor({ format = "", pattern, minLength, maxLength }: Description): fc.Arbitrary<string> {
  if (Object.hasOwn(FORMATS, format)) return (FORMATS[format] as () => fc.Arbitrary<string>)();
  return pattern === undefined ? awkwardText(minLength, maxLength) : fc.stringMatching(new RegExp(pattern));
}

function objectFor({ properties, additionalProperties: others, required = [] }: Description): fc.Arbitrary<unknown> {
  if (!properties && typeof others === "object") {
    return fc.dictionary(keyText(), inputsFor(others), { maxKeys: 4, noNullPrototype: true });
  }
  const fields = Object.entries(properties ?? {}).map(([key, field]) => [key, inputsFor(field)] as const);
  return fc.record(Object.fromEntries(fields), { requiredKeys: required, noNullPrototype: true });
}

function inputsFor(described: Description): fc.Arbitrary<unknown> {
  const { type, items = {}, minItems = 0, maxItems = Number.POSITIVE_INFINITY } = described;
  const members = described.anyOf ?? described.oneOf;
  const bounds = {
    min: described.minimum ?? described.exclusiveMinimum,
    max: described.maximum ?? described.exclusiveMaximum,
  };
  if ("const" in described) return fc.constant(described.const);
  if (described.enum) return fc.constantFrom(...described.enum);
  if (members) return fc.oneof(...members.map(inputsFor));
  if (Array.isArray(type)) return fc.oneof(...type.map((one) => inputsFor({ ...described, type: one })));
  switch (type) {
    case "string":
      return textFor(described);
    case "integer":
      return valuesOf(int(), bounds);
    case "number":
      return valuesOf(float(), bounds);
    case "boolean":
      return fc.boolean();
    case "null":
      return fc.constant(null);
    case "array":
      return ofLength((lengths) => fc.array(inputsFor(items), lengths), minItems, maxItems, 4);
    case "object":
      return objectFor(described);
    default:
      return fc.oneof(awkwardText(), fc.integer({ min: -1000, max: 1000 }), fc.integer(), fc.boolean());
  }
}

/** Inputs to offer a Standard Schema: by its JSON Schema if it has one, and else plain scalars. */
export function standardInputs(schema: StandardSchemaV1): fc.Arbitrary<unknown> {
  const { jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return inputsFor(jsonSchema?.input({ target: "draft-2020-12" }) ?? {});
  } catch {
    // Not every schema has a JSON form, and fast-check cannot follow every pattern.
    return inputsFor({});
  }
}
