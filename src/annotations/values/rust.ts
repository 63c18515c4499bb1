import { stringNode } from "../../ast/build.js";
import type { ErrorNode, Span, StringNode } from "../../ast/nodes.js";
import { asValueMistake, type Placer, placed, placerOf } from "../../codec/read/places.js";
import { scalarCodec } from "../../codec/scalars/scalar.js";
import { asSourceText } from "../../codec/scalars/tokens.js";
import { FAILED, getOwn, isPlainObject } from "../../codec/schema/codec.js";
import { among } from "../../codec/schema/samples.js";
import { Schema } from "../../codec/schema/schema.js";
import { spannedValues } from "../../codec/write/difference.js";
import { build, lazy, optional, type Parser, parseAll, sequence } from "../../combinators/index.js";
import { formatDiagnostics } from "../../diagnostics/render.js";
import { space } from "../../grammars/attribute/words.js";
import { wordingOf } from "../wording.js";
import { code } from "./code.js";
import { expressionOf } from "./expressions.js";
import { later, stringLiteral } from "./tokens.js";
import { matchAt, type RustType, type Types, typesWith } from "./types.js";

/** A Rust expression that has been checked. */
export interface RustExpression extends Span {
  text: string;
}

/** Makes the schema of one kind of Rust value. */
export interface RustKind<T> {
  (): Schema<T>;
  /** The value of a text, for `encode`, `edit` and `default`. It throws a `SyntaxError` for text of another kind. */
  of(text: string): T;
}

/** The same value with its spans, and those of its parts, in the whole input. */
function relocated<T extends Span>(node: T, place: Placer): T {
  const inside = Object.entries(node).flatMap(([key, parts]) =>
    Array.isArray(parts) ? [[key, parts.map((part) => relocated(part, place))]] : [],
  );
  const { start, end } = place(node);
  return { ...node, start, end, ...Object.fromEntries(inside) };
}

function kindOf<T extends RustExpression>(
  parser: Parser<T>,
  wanted: "aType" | "aPath" | "anExpression",
  samples: readonly string[],
): RustKind<T> {
  const whole = build(sequence([optional(space), parser, optional(space)]), ([, value]) => value);

  function of(text: string): T {
    const result = parseAll(whole, text);
    if (result.ok) return result.value;
    throw new SyntaxError(`bad Rust text\n${formatDiagnostics(text, result.diagnostics.slice(0, 1))}`);
  }

  function schema(): Schema<T> {
    const codec = scalarCodec<T>({
      shape: { kind: "custom" },
      unordered: true,
      expected: (messages) => wordingOf({ messages })[wanted],
      parse(text, node, reader) {
        const result = parseAll(whole, text, { limits: reader.settings, messages: reader.options?.messages });
        const place = placerOf(node, text, reader.source);
        // After one mistake in a type, the rest of it cannot be judged.
        const [mistake] = result.diagnostics;
        if (!result.ok) return mistake ? reader.add(asValueMistake(placed(mistake, place))) : FAILED;
        const value = relocated(result.value, (span) => reader.outermost(place(span)));
        spannedValues.add(value);
        return value;
      },
      print(value, { dialect, explicit }) {
        const text = isPlainObject(value) ? getOwn(value, "text") : undefined;
        if (typeof text !== "string") return undefined;
        // A string literal is read as its content, so an expression that is one needs quotes of its own.
        const isBare = dialect.isVerbatim && !explicit && !parseAll(stringLiteral, text).ok;
        return isBare ? { kind: "tokens", text, start: 0, end: 0 } : stringNode(text);
      },
      samples: () => among(...samples.map(of)),
      jsonSchema: () => ({ type: "string", examples: samples }),
    });
    return new Schema({
      ...codec,
      takesTokens: true,
      // Its spans need the tree.
      direct: () => ({}),
      read: (node, reader) => codec.read(asSourceText(node, reader), reader),
    });
  }
  return Object.assign(schema, { of });
}

// Many programs never need the grammar, so it is made at its first use.
let made: Types | undefined;
function types(): Types {
  made ??= typesWith(anyExpression);
  return made;
}
const anyExpression: Parser<RustExpression> = later(() => build(expressionOf(types()), (_, place) => matchAt(place)));

const anyType = lazy(() => types().type);
const anyPath = lazy(() => types().path);

/**
 * Rust's own kinds of value. Each is read without quotes in an attribute, or from a string, and is checked.
 *
 * @example
 * const Field = s.struct({ as: rust.type(), with: rust.path(), default: rust.expression() });
 * decode(Field, 'as = Vec<u8>, with = "a::b", default = LIMIT + 1', { syntax: attributeArgs });
 */
export const rust: {
  /** A type, such as `&'a [u8]`, with its parts. */
  readonly type: RustKind<RustType>;
  /** A path, such as `Vec::<u8>::new`, with its segments. */
  readonly path: RustKind<RustType>;
  /** An expression. What stands inside its brackets need only balance. */
  readonly expression: RustKind<RustExpression>;
  /** A parser of exactly Rust's string literals, raw ones included. */
  readonly stringLiteral: Parser<StringNode | ErrorNode>;
  /** A value as a Rust expression, for generated code. It throws an `EncodeError` for one that Rust cannot say. */
  readonly code: typeof code;
} = {
  type: kindOf(anyType, "aType", ["u8", "Map<K, V>", "&'a [u8; 4]", "(A, fn(B) -> C)"]),
  path: kindOf(anyPath, "aPath", ["make", "::std::io::Error", "Vec::<u8>::new"]),
  expression: kindOf(anyExpression, "anExpression", ["1", "|x, y| x * 2", '"a"']),
  stringLiteral,
  code,
};
