import type { ErrorNode } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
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
  sequence,
  tokenTree,
} from "../../combinators/index.js";
import { quoted } from "../../diagnostics/escape.js";
import { isCloser, scanAngles } from "../../grammars/attribute/words.js";
import { type ItemKind, type Outline, outlineOf } from "./outline.js";

const { space, tree } = rustScans;

/** In a block that does not close, a `)` or `]` too many is the likelier mistake. */
function strayCloserAt(input: string, start: number): { start: number; end: number } | undefined {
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
    build(sequence([followedBy("", neverCloses), tokenTree]), ([, error]) => error as ErrorNode),
  ),
  "",
);

/** What a part of an item adds to its outline. Anything else that a part gives is passed over. */
export type Fact = (outline: Outline) => void;

/** Parts in order, with comments between them. At a mistake they give what was read, and the error. */
export const inOrder = (...parts: Rule[]): Parser<unknown[]> =>
  committed(["", ...parts.map((part) => choice(part, unclosed))], { space });

function learn(outline: Outline, parts: readonly unknown[]): void {
  for (const part of parts) {
    if (typeof part === "function") (part as Fact)(outline);
    else if (Array.isArray(part)) learn(outline, part);
    else if (typeof part === "object" && (part as ErrorNode).kind === "error") {
      outline.members.push(part as ErrorNode);
      outline.unfinished = true;
    }
  }
}

/** An item of one kind. It never fails: what was read stays, and the mistake becomes its last member. */
export const form = (kind: ItemKind, ...parts: Rule[]): Parser<Outline> =>
  build(inOrder(...parts), (read, { start, end }) => {
    const outline = outlineOf(kind, start);
    outline.end = end;
    learn(outline, read);
    return outline;
  });
