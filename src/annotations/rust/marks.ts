import type { Entry, ErrorNode, Span } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
import { build, chain, matched, type Parser, type Place, rustScans, type Scan } from "../../combinators/index.js";
import { oneAttribute } from "../../grammars/attribute/grammar.js";
import { isDocComment, isOpener, scanAttributeMark, scanSpaceBeforeDocs } from "../../grammars/attribute/words.js";
import { wordingOf } from "../wording.js";
import type { AttributeMark, Member } from "./outline.js";

const { comment: scanComment, path: scanRustPath, space: scanTrivia, tree: scanTokenTree } = rustScans;

/** The attribute or doc comment at `start`, if there is a whole one. */
export function markAt(input: string, start: number): AttributeMark | undefined {
  const first = input[start];
  if (first !== "#" && (first !== "/" || !isDocComment(input, start))) return undefined;
  const open = first === "#" ? scanAttributeMark(input, start) : start;
  const end = first === "#" ? scanTokenTree(input, open) : scanComment(input, start);
  if (end < start + 2) return undefined;
  const inner = input[first === "#" ? scanTrivia(input, start + 1) : start + 2] === "!";
  return { kind: "attribute", inner, start, end };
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

/** An inner or an outer attribute. Only one that is surely broken is parsed now, for its mistake. */
function attribute(inner: boolean): Parser<Member> {
  const found = matched((input, start) => {
    const mark = markAt(input, start);
    if (mark?.inner !== inner) return undefined;
    return isWellFormed(input, mark) ? { mark, end: mark.end } : { mark, end: start };
  }, "");
  const nothing = build("", () => []);
  return build(
    chain(found, ({ mark, end }): Parser<Entry[]> => (end === mark.end ? nothing : oneAttribute)),
    ([{ mark }, entries]) => entries.map(({ value }) => value).find((value) => value.kind === "error") ?? mark,
  );
}

export const outerMark: Parser<Member> = attribute(false);
export const innerMark: Parser<Member> = attribute(true);

export const startsInnerMark = (input: string, at: number): boolean =>
  markAt(input, scanSpaceBeforeDocs(input, at))?.inner === true;

export const misplaced = (mark: Span, place: Place): ErrorNode =>
  place.error(wordingOf(place).misplacedInner, { at: mark, covers: mark, help: wordingOf(place).moveInnerAttribute });

/** Passes over attributes, without a look inside. */
export const scanMarks: Scan = (input, start) => {
  let at = start;
  for (let mark = markAt(input, at); mark; mark = markAt(input, at)) at = scanSpaceBeforeDocs(input, mark.end);
  return at;
};
