import type { ErrorNode, Span, TokensNode, WordNode } from "../../ast/nodes.js";
import { codeAt, isCloser } from "../../ast/text.js";
import {
  build,
  choice,
  committed,
  followedBy,
  label,
  matched,
  type Parser,
  type Rule,
  rustScans,
  tokenTree,
} from "../../combinators/index.js";
import { quoted } from "../../diagnostics/escape.js";
import { scanAngles } from "../../grammars/attribute/words.js";
import { preceded } from "../../grammars/shared/scans.js";
import type { ItemKind } from "../item.js";
import type { AttributeMark } from "./marks.js";

const { space, tree } = rustScans;

export type Member = Outline | AttributeMark | ErrorNode;

/** An item as the grammar finds it. It starts after its outer attributes. */
export interface Outline extends Span {
  kind: ItemKind;
  name: string;
  /** Only an `impl` has two: its trait, and then its type. */
  types: TokensNode[];
  /** Attributes, nested items and mistakes, in source order. */
  members: Member[];
  /** Set where a mistake stopped the item short of its end. */
  unfinished: boolean;
}

/** In a block that does not close, a `)` or `]` too many is the likelier mistake. */
function strayCloserAt(input: string, start: number): Span | undefined {
  const open = start < input.length ? ~tree(input, start) : -1;
  for (let at = open + 1; input[open] === "{" && at > 0 && at < input.length; at = tree(input, at)) {
    if (isCloser(codeAt(input, at))) return { start: at, end: at + 1 };
  }
  return undefined;
}

const neverCloses = (input: string, at: number): boolean => at < input.length && tree(input, at) < 0;

/** The error for a bracket, string or comment that opens here and is never closed. Anywhere else it fails, and expects nothing. */
export const unclosed: Parser<ErrorNode> = label(
  choice(
    build(
      followedBy("<", (input, end) => scanAngles(input, end - 1) < end),
      (mark, place) => place.error(place.messages.unclosed(mark), { help: place.messages.addClosing(">") }),
    ),
    build(matched(strayCloserAt, ""), (stray, place) => place.unexpected([quoted("}")], stray)),
    preceded(followedBy("", neverCloses), tokenTree as Parser<ErrorNode>),
  ),
  "",
);

/** Parts in order, with comments between them. At a mistake they give what was read, and the error. */
export const inOrder = (...parts: Rule[]): Parser<unknown[]> =>
  committed(["", ...parts.map((part) => choice(part, unclosed))], { space });

/** A word is the item's name, and a run of tokens is a type. Marks, and text that was skipped, say nothing. */
type Part = WordNode | TokensNode | Member | string | undefined | Part[];

function learn(outline: Outline, part: Part): Outline {
  if (typeof part !== "object") return outline;
  if (Array.isArray(part)) return part.reduce(learn, outline);
  // An `impl` is named for its type.
  if (part.kind === "word" || (part.kind === "tokens" && outline.kind === "impl")) outline.name = part.text;
  if (part.kind === "tokens") outline.types.push(part);
  else if (part.kind === "error") outline.unfinished = true;
  else if (part.kind !== "word") outline.members.push(part);
  return outline;
}

/** An item of one kind. It never fails: at a mistake, what was read stays. */
export const form = (kind: ItemKind, ...parts: Rule[]): Parser<Outline> =>
  build(inOrder(...parts), (read, { start, end }) =>
    learn({ kind, name: "", types: [], members: [], unfinished: false, start, end }, read as Part),
  );
