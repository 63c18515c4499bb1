import { stringNode } from "../../ast/build.js";
import { Schema } from "../../codec/core/schema.js";
import { scalarCodec } from "../../codec/scalars/scalar.js";
import { type Wording, wordingOf } from "../wording.js";

type Label = { [K in keyof Wording]: Wording[K] extends string ? K : never }[keyof Wording];

/** A field kind for a platform's markup. `parse` must take what `print` gives, and what `pattern` matches. */
export function markup<T>(
  label: Label,
  pattern: RegExp,
  parse: (text: string) => T | undefined,
  print: (value: T) => string,
): Schema<T> {
  return new Schema(
    scalarCodec({
      shape: { kind: "custom", pattern },
      expected: (messages) => wordingOf(messages)[label],
      parse,
      print(value) {
        try {
          const text = print(value as T);
          return parse(text) === undefined ? undefined : stringNode(text);
        } catch {
          // The value is of another type, which the codec reports.
          return undefined;
        }
      },
    }),
  );
}
