import { stringNode } from "../../ast/build.js";
import { isContainer } from "../../ast/query.js";
import type { Parser } from "../../combinators/parser.js";
import { parseAll } from "../../combinators/run.js";
import { quoted } from "../../diagnostics/escape.js";
import { scalarIn } from "../read/arguments.js";
import type { Wordy } from "../read/kinds.js";
import { asValueMistake, placed, placerOf } from "../read/places.js";
import { Failed, reasonOf } from "../schema/codec.js";
import { among } from "../schema/samples.js";
import { Schema } from "../schema/schema.js";
import { type Scalar, scalarCodec } from "./scalar.js";
import { asSourceText } from "./tokens.js";

declare module "../schema/codec.js" {
  interface Shapes {
    /** `pattern` matches some of the texts that it reads, for test generators. */
    custom: Wordy & { pattern?: RegExp };
  }
}

/** The argument of `s.custom`. */
export interface CustomScalar<T> {
  /** Refuses text by giving `undefined`, or by throwing an error whose message says why. */
  parse(text: string): T | undefined;
  print(value: NoInfer<T>): string;
  /** Completes "expected …", as in `"a colour"`. */
  expected?: string;
  /** How to write one. It is the help of the error for text that `parse` refuses. */
  help?: string;
  /** What `toJsonSchema` says of it. Default: `{ type: "string" }`, with the samples as examples. */
  jsonSchema?: Readonly<Record<string, unknown>>;
  /** In `chat`, it takes the longest run of up to so many words that `parse` accepts. Default: 1. */
  words?: number;
  /** Some valid values, from which `arbitrary` draws. */
  samples?: readonly NoInfer<T>[];
}

function userScalar<T>(
  parse: Scalar<T>["parse"],
  print: (value: T) => string,
  { expected, help, jsonSchema, samples, words = 1 }: Partial<CustomScalar<T>>,
): Schema<T> {
  if (!Number.isInteger(words) || words < 1)
    throw new TypeError(`words must be a whole number from 1 up, not ${words}`);
  return new Schema(
    scalarCodec({
      shape: { kind: "custom", ...(words > 1 && { words }) },
      expected: (messages) => (expected === undefined ? messages.aValidValue : messages.translate(expected)),
      ...(samples?.length && { samples: () => among(...samples) }),
      ...(help !== undefined && { help: ({ translate }) => translate(help) }),
      jsonSchema: () => jsonSchema ?? { type: "string", ...(samples?.length && { examples: samples.map(print) }) },
      parse(text, node, reader) {
        try {
          return parse(text, node, reader);
        } catch (thrown) {
          const { invalidValue, translate } = reader.messages;
          const message = invalidValue(quoted(text), translate(reasonOf(thrown)));
          return reader.report("invalid-value", node, message, help && translate(help));
        }
      },
      print(value, writer) {
        try {
          const text = print(value as T);
          return typeof text === "string" ? stringNode(text) : undefined;
        } catch (thrown) {
          return writer.refuse(reasonOf(thrown));
        }
      },
    }),
  );
}

/**
 * A scalar of your own.
 *
 * @example
 * const percent = s.custom({
 *   expected: "a percentage",
 *   parse: (text) => (/^\d+%$/.test(text) ? Number.parseInt(text, 10) : undefined),
 *   print: (value) => `${value}%`,
 * });
 */
export function custom<T>(scalar: CustomScalar<T>): Schema<T> {
  return userScalar(
    (text) => scalar.parse(text),
    (value: T) => scalar.print(value),
    scalar,
  );
}

/**
 * A scalar that a Parsimmon parser reads. Its errors point into the value's text. `print` defaults to `String`.
 *
 * @example
 * const size = s.parsed(Parsimmon.digits.sepBy1(Parsimmon.string("x")), { print: (sides) => sides.join("x") });
 */
export function parsed<T>(
  parser: Parser<T>,
  { print = String, ...described }: Partial<Omit<CustomScalar<T>, "parse">> = {},
): Schema<T> {
  const parse: Scalar<T>["parse"] = (text, node, reader) => {
    const result = parseAll(parser, text, { limits: reader.settings, messages: reader.options?.messages });
    const place = result.diagnostics.length > 0 ? placerOf(node, text, reader.source) : undefined;
    if (place) reader.addAll(result.diagnostics.map((found) => asValueMistake(placed(found, place))));
    return result.ok ? result.value : new Failed();
  };
  const { codec } = userScalar(parse, print, described);
  return new Schema({
    ...codec,
    // In an attribute, `(A, B)` and `[u8; 4]` are text as much as `Vec<u8>` is.
    read(node, reader) {
      const isBracketed = reader.dialect.isVerbatim && isContainer(scalarIn(node, reader));
      return codec.read(isBracketed && reader.mayStretch() ? asSourceText(node, reader) : node, reader);
    },
    write: (value, writer) =>
      Object.assign(codec.write(value, writer), writer.dialect.isVerbatim && { isSource: true }),
  });
}
