import { stringNode } from "../../ast/build.js";
import { scalarCodec } from "../../codec/scalars/scalar.js";
import { Schema } from "../../codec/schema/schema.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import { type Wording, wordingOf } from "../wording.js";

type Label = { [K in keyof Wording]: Wording[K] extends string ? K : never }[keyof Wording];

interface Extras<T> {
  /** Matches the start of every text that `parse` takes. */
  start?: RegExp;
  /** The type of its option in a Discord slash command, where it has one of its own. */
  optionType?: number;
  /** The warning for a value that may have been meant otherwise. */
  doubt?(value: T, wording: Wording): [message: string, help: string] | undefined;
}

/** A field kind for a platform's markup. `parse` must take what `print` gives, and what `pattern` matches. */
export function markup<T>(
  label: Label,
  pattern: RegExp,
  parse: (text: string) => T | undefined,
  print: (value: T) => string,
  { start, optionType, doubt }: Extras<T> = {},
): Schema<T> {
  return new Schema(
    scalarCodec({
      shape: {
        kind: "custom",
        pattern,
        ...(optionType && { optionType }),
        ...(start && { mayStart: (word: string) => start.test(word) }),
      },
      expected: (messages) => wordingOf(messages)[label],
      parse(text, node, reader) {
        const value = parse(text);
        const warning = value === undefined ? undefined : doubt?.(value, wordingOf(reader.messages));
        if (warning) reader.add(asWarning(errorAt("invalid-value", node, ...warning)));
        return value;
      },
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
