import type fc from "fast-check";
import { stringNode } from "../../ast/build.js";
import { fromAst } from "../../codec/decode.js";
import { type AnySchema, Schema } from "../../codec/schema/schema.js";
import { type Complaints, sift } from "../sift.js";

const REFUSED = Symbol("refused");

export const nameOf = (path: string): string => (path === "" ? "the schema" : `field \`${path}\``);
export const advice = (path: string): string =>
  `give it a generator, as in { overrides: { "${path}": fc.constant(…) } }`;

export const complaintsOf = (path: string): Complaints<unknown> => ({
  none: () => `found no valid value for ${nameOf(path)}: ${advice(path)}`,
  trivial: (place) => `found only trivial values for ${place && `\`${place}\` in `}${nameOf(path)}: ${advice(path)}`,
});

export function keeping<T>(values: fc.Arbitrary<T>, path: string, keeps: (value: T) => boolean): fc.Arbitrary<T> {
  return sift(values, keeps, complaintsOf(path));
}

/** Values through a function of the user's, less those that it throws on. */
export function converted<T>(
  values: fc.Arbitrary<T>,
  path: string,
  convert: (value: T) => unknown,
): fc.Arbitrary<unknown> {
  const results = values.map((value) => {
    try {
      return convert(value);
    } catch {
      return REFUSED;
    }
  });
  return keeping(results, path, (value) => value !== REFUSED);
}

/** The modifiers are left off, since a default would stand in for a text that is refused. */
export function readAs({ codec }: AnySchema, text: string): unknown {
  const result = fromAst(new Schema(codec), stringNode(text));
  return result.ok ? result.value : REFUSED;
}
