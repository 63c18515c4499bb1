import { runAt } from "../../combinators/parser.js";
import {
  isDocComment,
  isOpener,
  scanComment,
  scanRustPath,
  scanTokenTree,
  scanTrivia,
  scanTriviaBeforeDocs,
} from "../../combinators/rust-lexer.js";
import { codeAt, type Scan } from "../../combinators/scan.js";
import { oneAttribute, scanAttributeMark } from "../../grammars/attribute/grammar.js";
import type { AttributeMark, Member } from "./outline.js";
import { mistakeAt } from "./parts.js";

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

/** Only an attribute that is surely broken is parsed now, for its mistake. */
function addMark(members: Member[], input: string, mark: AttributeMark): void {
  if (isWellFormed(input, mark)) {
    members.push(mark);
    return;
  }
  const reply = runAt(oneAttribute, input, mark.start);
  const error = reply.status ? reply.value.find(({ value }) => value.kind === "error")?.value : undefined;
  if (error?.kind === "error") members.push(error);
  else if (!reply.status) members.push(mistakeAt(input, reply.furthest, reply.expected));
}

/** Adds the run of inner or of outer attributes at `start` to `members`, and gives the offset of what follows. */
export function readMarks(members: Member[], input: string, start: number, inner: boolean): number {
  let at = scanTriviaBeforeDocs(input, start);
  for (let mark = markAt(input, at); mark?.inner === inner; mark = markAt(input, at)) {
    addMark(members, input, mark);
    at = scanTriviaBeforeDocs(input, mark.end);
  }
  return at;
}

/** Passes over attributes, without a look inside. */
export const scanMarks: Scan = (input, start) => {
  let at = start;
  for (let mark = markAt(input, at); mark; mark = markAt(input, at)) at = scanTriviaBeforeDocs(input, mark.end);
  return at;
};
