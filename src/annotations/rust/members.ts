import { codeAt, isCloser } from "../../ast/text.js";
import { Layout } from "../../codec/edit/layout.js";
import {
  build,
  choice,
  committed,
  delimited,
  dispatch,
  optional,
  type Parser,
  repeat,
  rustScans,
  type Scan,
  sequence,
  series,
} from "../../combinators/index.js";
import { scanAttributeMark, scanSpaceBeforeDocs } from "../../grammars/attribute/words.js";
import { preceded, scanBlanks, scanSpace } from "../../grammars/shared/scans.js";
import { type Member, type Outline, unclosed } from "./forms.js";
import { innerMark, markAt, misplaced, outerMark, scanMarks } from "./marks.js";
import { scanItemStart, scanVisibility } from "./scans.js";

/** Where to go on after a mistake at or after `from`, in the member that began at `start`. */
type Resume = (input: string, start: number, from: number) => number;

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

const nextItem: Resume = resumeAfter(";{");
const afterComma = resumeAfter(",;");

/** A field on a later line lacks only the comma before it. */
const nextField: Resume = (input, start, from) => {
  const next = scanSpaceBeforeDocs(input, from);
  return from > start && /[\r\n]/.test(input.slice(from, next)) && startsMember(input, next)
    ? from
    : afterComma(input, start, from);
};

const space = scanSpaceBeforeDocs;

/** The list skips what is left of a member that something unclosed starts. */
const cutShort = build(committed([preceded(optional(scanAttributeMark), unclosed)]), ([error]) => error as Member);

/** One member with its outer attributes. */
const marked = (member: Parser<Outline>): Parser<Member> =>
  build(
    sequence([repeat(outerMark, { space }), choice(member, build(innerMark, misplaced), cutShort)], { space }),
    ([marks, read]) => {
      if ("members" in read && marks.length > 0) read.members = [...marks, ...read.members];
      return read;
    },
  );

/** Whether what stands here can only come after the end of a list of fields or variants. */
function isAbandoned(input: string, at: number, close: string): boolean {
  const start = scanMarks(input, at);
  const isType = close === ")" && input.startsWith("impl", rustScans.space(input, scanVisibility(input, start)));
  return (!isType && scanItemStart(input, start) > start) || (close === ")" && /[;}]/.test(input.charAt(at)));
}

/** Fields or variants between brackets. */
export const fieldsIn = (open: string, field: Parser<Outline>, close: string): Parser<Member[]> =>
  delimited(open, marked(field), close, {
    space,
    keepItems: true,
    skip: nextField,
    until: (input, at) => isAbandoned(input, at, close),
  });

/**
 * The items of a file, or of a block between braces. Inner attributes may stand before them all.
 * Mistakes are left out, since they do not leave the item around them unfinished.
 */
export function itemsIn(place: "file" | "block", item: Parser<Outline>): Parser<Member[]> {
  const member = dispatch({ "#/": innerMark }, marked(item));
  const options = { space, separator: null, keepItems: true, skip: nextItem };
  return build(place === "file" ? series(member, options) : delimited("{", member, "}", options), (members, where) => {
    const first = members.findIndex((each) => "members" in each);
    return members
      .map((each, at) => (each.kind === "attribute" && first >= 0 && at > first ? misplaced(each, where) : each))
      .filter(({ kind }) => kind !== "error");
  });
}
