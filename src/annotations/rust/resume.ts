import { scanName } from "../../combinators/names.js";
import { isCloser, scanTokenTree, scanTriviaBeforeDocs } from "../../combinators/rust-lexer.js";
import { codeAt, type Scan, scanBlanks, scanLine, scanSpace } from "../../combinators/scan.js";
import { blanksBefore, startsLine } from "../lines.js";
import { markAt } from "./marks.js";
import { scanItemStart } from "./scans.js";

/** Where to go on after a mistake at or after `from`, in the member that began at `start`. */
export type Resume = (input: string, start: number, from: number) => number;

/** With a bracket or quote left open, only indentation still shows where the member ends. */
function nextByIndentation(input: string, start: number, from: number): number {
  const indent = start - blanksBefore(input, start);
  for (
    let at = scanSpace(input, scanLine(input, from));
    at < input.length;
    at = scanSpace(input, scanLine(input, at))
  ) {
    const depth = at - blanksBefore(input, at);
    if (depth > indent) continue;
    if (isCloser(codeAt(input, at)) ? depth < indent : startsMember(input, at)) return at;
  }
  return input.length;
}

function startsMember(input: string, at: number): boolean {
  return markAt(input, at) !== undefined || (scanName(input, at) > at && !input.startsWith("where", at));
}

/** Goes on after one of `enders`, or at the end of the enclosing list, or at what surely starts an item. */
function resumeAfter(enders: string): Resume {
  return (input, start, from) => {
    const first = scanTriviaBeforeDocs(input, from);
    for (let at = first; at < input.length; ) {
      const isItem = at > start && (scanItemStart(input, at) > at || markAt(input, at) !== undefined);
      if (isCloser(codeAt(input, at)) || (isItem && (at === first || startsLine(input, at)))) return at;
      const end = scanTokenTree(input, at);
      if (end < 0) return nextByIndentation(input, start, at);
      if (enders.includes(input.charAt(at))) return scanSemicolon(input, end);
      at = scanTriviaBeforeDocs(input, end);
    }
    return input.length;
  };
}

const scanSemicolon: Scan = (input, start) => {
  const at = scanBlanks(input, start);
  return input[at] === ";" ? at + 1 : start;
};

export const nextItem: Resume = resumeAfter(";{");
export const nextField: Resume = resumeAfter(",;");
