import type fc from "fast-check";
import type { AnySchema, Infer } from "../../codec/core/schema.js";
import { ValueBuilder } from "./builder.js";

/** Options of `arbitrary`. */
export interface ArbitraryOptions<T = unknown> {
  /**
   * Generators to use in place of the derived ones, by the field's path: `"limits.cpu"`. A variant's step is
   * its tag, and `*` stands for the items of a list or a record.
   */
  overrides?: Overrides<NonNullable<T>> | undefined;
}

type Overrides<T> = { readonly [K in keyof T & string]?: fc.Arbitrary<T[K]> } & {
  readonly [path: string]: fc.Arbitrary<unknown>;
};

/**
 * A fast-check arbitrary of a schema's valid values. It throws, naming the field, for a custom field that has
 * no override.
 *
 * @example
 * fc.assert(fc.property(arbitrary(Deploy), (args) => plan(args).length > 0));
 * arbitrary(Paint, { overrides: { colour: fc.constantFrom("#fff", "#09f") } });
 */
export function arbitrary<S extends AnySchema>(
  schema: S,
  { overrides }: ArbitraryOptions<Infer<S>> = {},
): fc.Arbitrary<Infer<S>> {
  return new ValueBuilder(schema, new Map(Object.entries(overrides ?? {}))).root() as fc.Arbitrary<Infer<S>>;
}
