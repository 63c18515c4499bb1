import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** A range of the input, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Quoted or raw text, unescaped. */
export interface StringNode extends Span {
  kind: "string";
  value: string;
  /** Asks a printer that quotes only where it must to quote this one anyway. */
  quoted?: true;
}

/** A Rust character literal: `'x'`. */
export interface CharNode extends Span {
  kind: "char";
  value: string;
}

/** `b"…"` or `b'…'`. */
export interface BytesNode extends Span {
  kind: "bytes";
  value: Uint8Array;
  /** Set for the one-byte form, `b'…'`. */
  single?: true;
}

/** A number as written, with sign and suffix: nothing is rounded. */
export interface NumberNode extends Span {
  kind: "number";
  text: string;
}

/** `true` or `false`, or an option given without a value. */
export interface BoolNode extends Span {
  kind: "bool";
  value: boolean;
}

/** Unquoted text: a name, a path such as `a::b`, or free text. */
export interface WordNode extends Span {
  kind: "word";
  text: string;
  /** How it was written, where that differs from `text`: `r#type`, `--dry-run`. */
  spelling?: string;
  /** Doubts about free text, such as a misspelt key inside it. */
  warnings?: Diagnostic[];
}

/** Any other balanced run: `Vec<A, B>`, `|x, y| x + y`, `0..=1`. */
export interface TokensNode extends Span {
  kind: "tokens";
  text: string;
}

/** `[a, b]` */
export interface ListNode extends Span {
  kind: "list";
  items: Value[];
}

/** `name(…)`, `(…)` or `{…}`, and the root of every tree. */
export interface GroupNode extends Span {
  kind: "group";
  name?: string | undefined;
  entries: Entry[];
  /** The opening bracket, if there was one. */
  bracket?: "(" | "{" | "[" | undefined;
  /** How the name was written, where that differs from `name`. */
  spelling?: string;
  /** Where the name stands, if the group does not start with it: the `gt` of `a gt 1`, or the `Id` of `@Id()`. */
  nameSpan?: Span;
  /** For the arguments of a Rust macro: the last name of its path. */
  macro?: WordNode;
  /** Set for `(a,)`, which in Rust is not `(a)`. */
  trailingComma?: true;
}

/** Where the parser recovered from a mistake. */
export interface ErrorNode extends Span {
  kind: "error";
  /** The text that was skipped. */
  text: string;
  diagnostic: Diagnostic;
}

/** A node of the tree that every syntax parses into. */
export type Value =
  StringNode | CharNode | BytesNode | NumberNode | BoolNode | WordNode | TokensNode | ListNode | GroupNode | ErrorNode;

/** One argument of a group. The span of an attribute's entry includes its `#[` and `]`. */
export interface Entry extends Span {
  key?: Value | undefined;
  value: Value;
  /** Set for `key: value` in an attribute, where Rust tells it from `key = value`. */
  colon?: true;
  /** Set for `#![…]` and `//!`. */
  inner?: true;
  /** @internal Reads a run of tokens as a key and a value, for a map whose keys are tokens: `Vec<u8> = Blob`. */
  asPair?: () => Entry | undefined;
  /** Set for a doc comment. */
  doc?: true;
}
