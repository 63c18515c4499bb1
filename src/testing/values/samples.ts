import fc from "fast-check";
import type { Samples } from "../../codec/schema/samples.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { advice, converted, nameOf, readAs } from "./refine.js";
import { type Alphabet, ofLength } from "./text.js";

/** The generator for a scalar's own account of its values. */
export function fromSamples(samples: Samples, alphabet: Alphabet): fc.Arbitrary<unknown> {
  const inner = (part: Samples): fc.Arbitrary<unknown> => fromSamples(part, alphabet);
  switch (samples.from) {
    case "values":
      return fc.constantFrom(...samples.values);
    case "integers":
      return fc.integer({ min: samples.min, max: samples.max });
    case "doubles":
      return fc.double({ min: samples.min, max: samples.max, noNaN: true });
    case "bigints":
      return fc.bigInt({ min: samples.min, max: samples.max });
    case "text":
      return alphabet.text(samples.min, samples.max);
    case "character":
      return alphabet.character();
    case "arrays":
      return ofLength((lengths) => fc.array(inner(samples.of), lengths), samples.min, samples.max, 6);
    case "oneOf":
      return fc.oneof({ withCrossShrink: true }, ...samples.choices.map(inner));
    case "built":
      return fc.tuple(...samples.parts.map(inner)).map((parts) => samples.build(...(parts as never[])));
  }
}

/** The values of the scalar at `path`, within its bounds. It throws if the scalar does not say what they are. */
export function scalarValues(schema: AnySchema, path: string, alphabet: Alphabet): fc.Arbitrary<unknown> {
  const { codec, meta } = schema;
  const pattern = codec.shape.kind === "custom" ? codec.shape.pattern : undefined;
  if (pattern) return converted(fc.stringMatching(pattern), path, (text) => readAs(schema, text));
  if (!codec.samples)
    throw new TypeError(`cannot generate ${nameOf(path)}, which is custom: ${advice(path)}, or list some \`samples\``);
  try {
    return fromSamples(codec.samples(meta), alphabet);
  } catch (cause) {
    throw new TypeError(`no value of ${nameOf(path)} lies within its bounds`, { cause });
  }
}
