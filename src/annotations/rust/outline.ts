import type { ErrorNode, Span } from "../../ast/nodes.js";

/** What an item is. A class is a `struct`, and its methods are `fn`s. */
export type ItemKind =
  | "file"
  | "mod"
  | "struct"
  | "enum"
  | "union"
  | "variant"
  | "field"
  | "trait"
  | "trait-alias"
  | "impl"
  | "fn"
  | "const"
  | "static"
  | "type"
  | "use"
  | "extern-crate"
  | "extern-block"
  | "macro";

/** Where an attribute stands. Its content is not parsed yet. */
export interface AttributeMark extends Span {
  kind: "attribute";
  inner: boolean;
}

export type Member = Outline | AttributeMark | ErrorNode;

/** An item as the grammar finds it. It starts after its outer attributes. */
export interface Outline extends Span {
  kind: ItemKind;
  name: string;
  type: Span | undefined;
  trait: Span | undefined;
  /** Attributes, nested items and mistakes, in source order. */
  members: Member[];
  /** Set where a mistake stopped the item short of its end. */
  unfinished: boolean;
}

export function outlineOf(kind: ItemKind, start: number): Outline {
  return { kind, name: "", type: undefined, trait: undefined, members: [], unfinished: false, start, end: start };
}
