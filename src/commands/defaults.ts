import type { AnySchema } from "../codec/schema/schema.js";
import { structCodec } from "../codec/shapes/struct.js";
import { isError } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import type { Result } from "../diagnostics/result.js";
import type { CommandNode } from "./tree.js";

/** What one of the author's functions says for a context. One that takes a context is not called without it. */
export function chosen<T, Others extends unknown[]>(
  choose: (context: never, ...others: Others) => T,
  name: string,
  context: unknown,
  ...others: Others
): T | undefined {
  if (context === undefined && choose.length > 0) return undefined;
  const choice = choose(context as never, ...others);
  if (typeof Object(choice).then !== "function") return choice;
  // A promise is truthy, and as a guard's answer would let everyone in. Its rejection must not end the process.
  Promise.resolve(choice).catch(() => {});
  throw new TypeError(`${name} must not be async`);
}

function withDefaults(schema: AnySchema, values: ReadonlyMap<string | number, unknown>): AnySchema {
  const { shape, mapChildren } = schema.codec;
  const inward = (inner: AnySchema): AnySchema => withDefaults(inner, values);
  if (shape.kind !== "struct") return schema.with({}, mapChildren?.(inward));
  const members = shape.plan.members.map(([property, field]): [string | number, AnySchema] => [
    property,
    values.has(property) ? field.with({ defaultValue: () => values.get(property) }) : field,
  ]);
  return schema.with({}, structCodec({ ...shape.plan, members }));
}

/** Reads a command's arguments, with the values that its `defaults` give for the fields that are left out. */
export function readWithDefaults(
  { definition: { defaults } }: CommandNode,
  schema: AnySchema,
  context: unknown,
  read: (schema: AnySchema) => Result<unknown, unknown>,
): Result<unknown, unknown> {
  if (!defaults) return read(schema);
  const values = new Map<string, unknown>();
  for (const [field, choose] of Object.entries(defaults)) {
    const value = chosen(choose, `the default of ${quoted(field)}`, context);
    if (value !== undefined) values.set(field, value);
  }
  if (values.size === 0) return read(schema);
  const filled = read(withDefaults(schema, values));
  if (filled.diagnostics.length === 0) return filled;

  // A default never stands in for what the writer gave, as in `1h <@1>`, or tried to give, as in `@name 1h`.
  const plain = read(schema);
  const isInDoubt = (start: number): boolean =>
    filled.diagnostics.some((found) => found.start === start && !isError(found));
  const wasTried = plain.diagnostics.some(
    ({ code, path, start }) => code === "invalid-value" && values.has(`${path[0]}`) && isInDoubt(start),
  );
  return wasTried || plain.diagnostics.length === 0 ? plain : filled;
}
