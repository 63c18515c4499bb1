import fc from "fast-check";
import { patternsOf } from "../../codec/schema/meta.js";
import { lengthRange, type Samples } from "../../codec/schema/samples.js";
import { type AnySchema, Schema } from "../../codec/schema/schema.js";
import { readsBack } from "../parts.js";
import { drawnBy } from "../steered.js";
import { listsOf } from "./lengths.js";
import { moodOf } from "./mood.js";
import { bigints, dates, doubles, integers } from "./numbers.js";
import { textsMatching } from "./patterns.js";
import { advice, converted, nameOf, readAs } from "./refine.js";
import type { Alphabet } from "./text.js";

/** Undefined where every value would be nested more deeply than is allowed. */
export type Values = fc.Arbitrary<unknown> | undefined;

/** Shrinks towards the first. */
export function anyOf(all: readonly Values[]): Values {
  const possible = all.filter((values) => values !== undefined);
  return possible.length > 1 ? fc.oneof({ withCrossShrink: true }, ...possible) : possible[0];
}

/** In an extreme mood, it is the first or the last. */
export function choices<T>(values: readonly T[]): fc.Arbitrary<T> {
  const indices = drawnBy(
    (random) => {
      const { extreme } = moodOf(random);
      return extreme ? (extreme === "least" ? 0 : values.length - 1) : random.nextInt(0, values.length - 1);
    },
    fc.nat(values.length - 1),
  );
  return indices.map((at) => values[at] as T);
}

/** The generator for a scalar's own account of its values. */
export function fromSamples(samples: Samples, alphabet: Alphabet): fc.Arbitrary<unknown> {
  const inner = (part: Samples): fc.Arbitrary<unknown> => fromSamples(part, alphabet);
  switch (samples.from) {
    case "values":
      return choices(samples.values);
    case "integers":
      return integers(samples, samples.units);
    case "doubles":
      return doubles(samples);
    case "dates":
      return dates(samples);
    case "bigints":
      return bigints(samples);
    case "text":
      return alphabet.text(samples);
    case "character":
      return alphabet.character();
    case "matches":
      return fc.stringMatching(samples.pattern, { size: "xsmall" });
    case "arrays":
      return listsOf(inner(samples.of), samples);
    case "oneOf": {
      const each = samples.choices.map((choice, at) => ({ arbitrary: inner(choice), weight: at === 0 ? 6 : 1 }));
      return fc.oneof({ withCrossShrink: true }, ...each);
    }
    case "built":
      return fc.tuple(...samples.parts.map(inner)).map((parts) => samples.build(...(parts as never[])));
  }
}

/** The values of the scalar at `path`, within its bounds. It throws if the scalar does not say what they are. */
export function scalarValues(schema: AnySchema, path: string, alphabet: Alphabet): fc.Arbitrary<unknown> {
  const { codec, meta } = schema;
  const pattern = codec.shape.kind === "custom" ? codec.shape.pattern : undefined;
  if (pattern) return converted(fc.stringMatching(pattern), path, (text) => readAs(schema, text));
  const own = ownValues(schema, path, alphabet);
  const patterns = patternsOf(meta);
  if (patterns.length === 0) return own;
  // Texts that match may not be of its kind, and its own may not match. The caller applies the checks.
  const bare = new Schema(codec);
  return fc.oneof(textsMatching(patterns, lengthRange(meta), path), own).filter((text) => readsBack(bare, text));
}

function ownValues({ codec, meta }: AnySchema, path: string, alphabet: Alphabet): fc.Arbitrary<unknown> {
  if (!codec.samples)
    throw new TypeError(`cannot generate ${nameOf(path)}, which is custom: ${advice(path)}, or list some \`samples\``);
  try {
    return fromSamples(codec.samples(meta), alphabet);
  } catch (cause) {
    throw new TypeError(`no value of ${nameOf(path)} lies within its bounds`, { cause });
  }
}
