import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { isInstance } from "../../ast/realms.js";
import { listedIn, requiredIn, targetOf, typeOf, typesIn } from "../json-schema/keywords.js";
import { getOwn, isPlainObject, type JsonSchema } from "../schema/codec.js";

/** What Zod hands to the `override` option of its converter. */
interface ZodOverride {
  zodSchema: { _zod?: { def?: { type?: string; coerce?: boolean; in?: ZodOverride["zodSchema"] } } };
  jsonSchema: Record<string, unknown>;
}

/** A schema with one part that JSON cannot hold makes Zod and ArkType throw, unless they are told to leave it open. */
const LENIENT = { unrepresentable: "any", fallback: ({ base }: { base: unknown }) => base };

/** The JSON Schema of a library's input, if it offers one. */
export function jsonSchemaOf(schema: StandardSchemaV1, more?: object): JsonSchema | undefined {
  const { jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return jsonSchema?.input({ target: "draft-2020-12", libraryOptions: { ...LENIENT, ...more } });
  } catch {
    return undefined;
  }
}

/** Adds what JSON Schema has no word for. A coercing date would take the year 2025 for milliseconds, and `null` for 0. */
function override({ zodSchema, jsonSchema }: ZodOverride): void {
  const { type, coerce, in: first } = zodSchema._zod?.def ?? {};
  if (type === "date" || type === "bigint") jsonSchema.type = type;
  // After `preprocess`, it is the user's function that meets the value.
  if (coerce || first?._zod?.def?.type === "transform") jsonSchema.coerces = coerce === true;
}

/** Far past any real nesting of unions and references, which may go in a circle. */
const MOST_STEPS = 256;

/** What a library's schema takes at one place of a value: any of some plain schemas. */
export class Wanted {
  private constructor(
    private readonly root: JsonSchema,
    private readonly options: readonly JsonSchema[],
  ) {}

  static of(schema: StandardSchemaV1): Wanted | undefined {
    const root = jsonSchemaOf(schema, { override });
    return root && new Wanted(root, []).among([root]);
  }

  /** Whether it takes a value of this type. Undefined if it does not say. */
  takes(value: unknown): boolean | undefined {
    const type = isInstance(value, Date) ? "date" : typeOf(value);
    const answers = this.options.map((option) => {
      const listed = listedIn(option);
      if (listed) return listed.includes(value);
      const types = typesIn(option);
      return types.length === 0 ? undefined : types.includes(type) || (type === "number" && types.includes("integer"));
    });
    return answers.includes(undefined) || answers.length === 0 ? undefined : answers.includes(true);
  }

  /** Whether it would make a value of its own type out of this one, which it does not ask for. */
  wouldCoerce(value: unknown): boolean {
    return this.takes(value) === false && this.options.some(({ coerces }) => coerces);
  }

  item(index: number): Wanted {
    return this.among(
      this.options.map(({ prefixItems, items }) => (Array.isArray(prefixItems) && prefixItems[index]) || items),
    );
  }

  property(key: string): Wanted {
    const parts = this.options.map(
      ({ properties, additionalProperties }) => getOwn(properties ?? {}, key) ?? additionalProperties,
    );
    return this.among(parts);
  }

  /** Whether this is one of its own keys that may be left out. Undefined if it does not say. */
  mayLack(key: string): boolean | undefined {
    if (this.takes({}) === undefined) return undefined;
    return this.options.some((option) => getOwn(option.properties ?? {}, key) && !requiredIn(option).includes(key));
  }

  /** Of a union of objects, those that fit the keys given and the text of their values, if any do. */
  fitting(given: ReadonlyMap<string, string | undefined>): Wanted {
    const fits = (option: JsonSchema): boolean =>
      requiredIn(option).every((key) => given.has(key)) &&
      Object.entries(option.properties ?? {}).every(
        ([key, part]) =>
          !given.has(key) ||
          (listedIn(part)
            ?.map(String)
            .includes(given.get(key) ?? "") ??
            true),
      );
    const options = this.options.length > 1 ? this.options.filter(fits) : [];
    return options.length > 0 ? new Wanted(this.root, options) : this;
  }

  /** Opens up references and unions. The parts of an intersection count as alternatives, which is near enough. */
  private among(schemas: readonly unknown[]): Wanted {
    const options: JsonSchema[] = [];
    const pending = new Set(schemas);
    for (const schema of pending) {
      if (!isPlainObject(schema) || pending.size > MOST_STEPS) continue;
      const { $ref, anyOf, oneOf, allOf } = schema;
      const parts =
        typeof $ref === "string"
          ? [targetOf($ref, this.root) ?? {}]
          : schema.type
            ? undefined
            : (anyOf ?? oneOf ?? allOf);
      if (Array.isArray(parts)) for (const part of parts) pending.add(part);
      else options.push(schema);
    }
    return new Wanted(this.root, options);
  }
}
