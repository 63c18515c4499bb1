import { codeAt } from "../../ast/text.js";
import { Layout } from "../../codec/edit/layout.js";
import { rustScans, type Scan } from "../../combinators/index.js";
import { isCloser, scanSpaceBeforeDocs } from "../../grammars/attribute/words.js";
import { scanBlanks, scanSpace } from "../../grammars/shared/scans.js";
import { markAt, scanMarks } from "./marks.js";
import { scanItemStart } from "./scans.js";

/** Where to go on after a mistake at or after `from`, in the member that began at `start`. */
export type Resume = (input: string, start: number, from: number) => number;

/** With a bracket or quote left open, only indentation still shows where the member ends. */
function nextByIndentation(input: string, start: number, from: number): number {
  const layout = new Layout(input);
  const nextLine = (at: number): number => scanSpace(input, layout.lineEnd(at));
  const indent = start - layout.blanksBefore(start);
  for (let at = nextLine(from); at < input.length; at = nextLine(at)) {
    const depth = at - layout.blanksBefore(at);
    if (depth > indent) continue;
    if (isCloser(codeAt(input, at)) ? depth < indent : startsMember(input, at)) return at;
  }
  return input.length;
}

function startsMember(input: string, at: number): boolean {
  return markAt(input, at) !== undefined || (rustScans.identifier(input, at) > at && !input.startsWith("where", at));
}

/** Goes on after one of `enders`, or at the end of the enclosing list, or at what surely starts an item. */
function resumeAfter(enders: string): Resume {
  return (input, marked, failedAt) => {
    const layout = new Layout(input);
    const start = scanMarks(input, marked);
    const from = Math.max(start, failedAt);
    const first = scanSpaceBeforeDocs(input, from);
    for (let at = first; at < input.length; ) {
      const isItem = at > start && (scanItemStart(input, at) > at || markAt(input, at) !== undefined);
      if (isCloser(codeAt(input, at)) || (isItem && (at === first || layout.indentBefore(at) !== undefined))) return at;
      const end = rustScans.tree(input, at);
      if (end < 0) return nextByIndentation(input, start, at);
      if (enders.includes(input.charAt(at))) return scanSemicolon(input, end);
      at = scanSpaceBeforeDocs(input, end);
    }
    return input.length;
  };
}

const scanSemicolon: Scan = (input, start) => {
  const at = scanBlanks(input, start);
  return input[at] === ";" ? at + 1 : start;
};

export const nextItem: Resume = resumeAfter(";{");
const afterComma = resumeAfter(",;");

/** A field on a later line lacks only the comma before it. */
export const nextField: Resume = (input, start, from) => {
  const next = scanSpaceBeforeDocs(input, from);
  return from > start && /[\r\n]/.test(input.slice(from, next)) && startsMember(input, next)
    ? from
    : afterComma(input, start, from);
};
