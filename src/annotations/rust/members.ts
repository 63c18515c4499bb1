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
  sequence,
  series,
} from "../../combinators/index.js";
import { scanAttributeMark, scanSpaceBeforeDocs } from "../../grammars/attribute/words.js";
import { unclosed } from "./forms.js";
import { innerMark, misplaced, outerMark, scanMarks } from "./marks.js";
import type { Member, Outline } from "./outline.js";
import { nextField, nextItem } from "./resume.js";
import { scanItemStart, scanVisibility } from "./scans.js";

const space = scanSpaceBeforeDocs;

/** The list skips what is left of a member that something unclosed starts. */
const cutShort = build(
  committed([build(sequence([optional(scanAttributeMark), unclosed]), ([, error]) => error)]),
  ([error]) => error as Member,
);

/** One member with its outer attributes. */
const marked = (member: Parser<Outline>): Parser<Member> =>
  build(
    sequence([repeat(outerMark, { space }), choice(member, build(innerMark, misplaced), cutShort)], { space }),
    ([marks, read]) => {
      if ("members" in read && marks.length > 0) read.members = marks.concat(read.members);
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

/** The items of a file, or of a block between braces. Inner attributes may stand before them all. */
export function itemsIn(place: "file" | "block", item: Parser<Outline>): Parser<Member[]> {
  const member = dispatch({ "#/": innerMark }, marked(item));
  const options = { space, separator: null, keepItems: true, skip: nextItem };
  return build(place === "file" ? series(member, options) : delimited("{", member, "}", options), (members, where) => {
    const first = members.findIndex((each) => "members" in each);
    return members.map((each, at) =>
      each.kind === "attribute" && first >= 0 && at > first ? misplaced(each, where) : each,
    );
  });
}
