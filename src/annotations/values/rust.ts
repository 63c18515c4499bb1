import type { ErrorNode, StringNode } from "../../ast/nodes.js";
import type { Parser } from "../../combinators/index.js";
import { code } from "./code.js";
import { expression, path, type RustExpression, type RustKind, type } from "./schemas.js";
import { stringLiteral } from "./tokens.js";
import type { RustType } from "./types.js";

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
} = { type, path, expression, stringLiteral, code };
