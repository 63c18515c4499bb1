import type { ErrorNode, Span } from "../../ast/nodes.js";
import { codeAt, isOpener } from "../../ast/text.js";
import {
  build,
  choice,
  dispatch,
  label,
  matched,
  type Parser,
  type Place,
  rustScans,
  type Scan,
  sequence,
} from "../../combinators/index.js";
import { oneAttribute } from "../../grammars/attribute/grammar.js";
import { isDocComment, scanAttributeMark, scanSpaceBeforeDocs } from "../../grammars/attribute/words.js";
import { wordingOf } from "../wording.js";

const { comment: scanComment, path: scanRustPath, space: scanTrivia, tree: scanTokenTree } = rustScans;

/** Where an attribute stands. Its content is not parsed yet. */
export interface AttributeMark extends Span {
  kind: "attribute";
  inner: boolean;
}

/** The attribute or doc comment at `start`, if there is a whole one. */
export function markAt(input: string, start: number, wanted?: "inner" | "outer"): AttributeMark | undefined {
  const first = input[start];
  if (first !== "#" && (first !== "/" || !isDocComment(input, start))) return undefined;
  const inner = input[first === "#" ? scanTrivia(input, start + 1) : start + 2] === "!";
  if (wanted === (inner ? "outer" : "inner")) return undefined;
  const end = first === "#" ? scanTokenTree(input, scanAttributeMark(input, start)) : scanComment(input, start);
  return end < start + 2 ? undefined : { kind: "attribute", inner, start, end };
}

/** Whether it is `path`, `path(…)` or `path = …`. Rust takes any tokens in place of the dots. */
function isWellFormed(input: string, { start, end }: AttributeMark): boolean {
  if (input[start] !== "#") return true;
  const name = scanTrivia(input, scanAttributeMark(input, start) + 1);
  const nameEnd = scanRustPath(input, name);
  const next = scanTrivia(input, nameEnd);
  if (nameEnd === name) return false;
  if (input[next] === "=") return scanTrivia(input, next + 1) < end - 1;
  return (isOpener(codeAt(input, next)) ? scanTrivia(input, scanTokenTree(input, next)) : next) === end - 1;
}

/** Only an attribute that is surely broken is parsed now, for its mistake. */
function attribute(wanted: "inner" | "outer"): Parser<AttributeMark | ErrorNode> {
  const sound = matched((input, start) => {
    const mark = markAt(input, start, wanted);
    return mark && isWellFormed(input, mark) ? mark : undefined;
  }, "");
  const found = matched((input, start) => {
    const mark = markAt(input, start, wanted);
    return mark && { mark, end: start };
  }, "");
  const broken = build(
    sequence([found, oneAttribute]),
    ([{ mark }, entries]) => entries.map(({ value }) => value).find((value) => value.kind === "error") ?? mark,
  );
  return label(dispatch({ "#": choice(sound, broken), "/": sound }), "");
}

export const outerMark: Parser<AttributeMark | ErrorNode> = attribute("outer");
export const innerMark: Parser<AttributeMark | ErrorNode> = attribute("inner");

export const startsInnerMark = (input: string, at: number): boolean =>
  markAt(input, scanSpaceBeforeDocs(input, at), "inner") !== undefined;

export const misplaced = (mark: Span, place: Place): ErrorNode =>
  place.error(wordingOf(place).misplacedInner, { at: mark, covers: mark, help: wordingOf(place).moveInnerAttribute });

/** Passes over attributes, without a look inside. */
export const scanMarks: Scan = (input, start) => {
  let at = start;
  for (let mark = markAt(input, at); mark; mark = markAt(input, at)) at = scanSpaceBeforeDocs(input, mark.end);
  return at;
};
