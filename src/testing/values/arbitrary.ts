import fc from "fast-check";
import type { AnySchema, Infer } from "../../codec/schema/schema.js";
import type { Syntax } from "../../grammars/syntax.js";
import { sift } from "../sift.js";
import { ValueBuilder } from "./builder.js";
import { carries, uncarried } from "./carried.js";
import { plain } from "./text.js";

/** Options of `arbitrary`. */
export interface ArbitraryOptions<T = unknown> {
  /**
   * Generators to use in place of the derived ones, by the field's path: `"limits.cpu"`. A variant's step is
   * its tag, and `*` stands for the items of a list or a record.
   */
  overrides?: Overrides<NonNullable<T>> | undefined;
  /** Gives only values that this syntax can print and read back, and shrinks among those. Default: any valid value. */
  syntax?: Syntax | undefined;
}

export type Overrides<T> = { readonly [K in keyof T & string]?: fc.Arbitrary<T[K]> } & {
  readonly [path: string]: fc.Arbitrary<unknown>;
};

/** The laws read each text many times over, and learn little more from a long one. */
const LAW_CROWD = 100;

/** Valid values whose texts and lists stay short. */
export const modestValues = (schema: AnySchema): fc.Arbitrary<unknown> => new ValueBuilder(schema, {}).root(LAW_CROWD);

/** Valid values whose texts are short words. Where a check refuses those, they are ordinary values. */
export function plainValues(schema: AnySchema): fc.Arbitrary<unknown> {
  try {
    const values = new ValueBuilder(schema, {}, plain).root(LAW_CROWD);
    fc.sample(values, { seed: 0, numRuns: 5 });
    return values;
  } catch {
    return modestValues(schema);
  }
}

/**
 * A fast-check arbitrary of a schema's valid values. It throws, naming the field, for a custom field that has
 * no override.
 *
 * @example
 * fc.assert(fc.property(arbitrary(Deploy), (args) => plan(args).length > 0));
 * arbitrary(Env, { syntax: lines });
 * arbitrary(Paint, { overrides: { colour: fc.constantFrom("#fff", "#09f") } });
 */
export function arbitrary<S extends AnySchema>(
  schema: S,
  options: ArbitraryOptions<Infer<S>> = {},
): fc.Arbitrary<Infer<S>> {
  const { syntax } = options;
  const values = new ValueBuilder(schema, options).root() as fc.Arbitrary<Infer<S>>;
  if (!syntax) return values;
  return sift(values, (value) => carries(syntax, schema, value), uncarried(syntax));
}
