import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isError } from "../diagnostics/diagnostic.js";
import { settingsOf } from "../diagnostics/settings.js";
import { type DecodeOptions, decode } from "./decode.js";
import type { AnySchema, Infer } from "./schema/schema.js";
import { describeValue } from "./write/writer.js";

/**
 * Binds a schema to a syntax, for anything that takes a Standard Schema. It validates text, and each of
 * its issues is a whole diagnostic.
 *
 * @example
 * const filter = toStandardSchema(Filter, { syntax: logfmt });
 * filter["~standard"].validate("level=warn");
 */
export function toStandardSchema<S extends AnySchema>(
  schema: S,
  options?: DecodeOptions,
): StandardSchemaV1<string, Infer<S>> {
  return {
    "~standard": {
      version: 1,
      vendor: "argotkit",
      validate(input) {
        const { messages } = settingsOf(options);
        if (typeof input !== "string")
          return { issues: [{ message: messages.expected([messages.aString], describeValue(input)) }] };
        const result = decode(schema, input, options);
        return result.ok ? { value: result.value } : { issues: result.diagnostics.filter(isError) };
      },
    },
  };
}
