import type { ErrorNode } from "../../ast/nodes.js";
import { ErrorBudget } from "../../combinators/budget.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { depthGuard } from "../../combinators/recovery.js";
import { isCloser, scanTrivia, scanTriviaBeforeDocs } from "../../combinators/rust-lexer.js";
import { codeAt } from "../../combinators/scan.js";
import { session, syntaxError } from "../../combinators/session.js";
import { unclosedToken } from "../../combinators/tokens.js";
import { quoted } from "../../diagnostics/escape.js";
import { scanAttributeMark } from "../../grammars/attribute/grammar.js";
import { wordingOf } from "../wording.js";
import { markAt, readMarks, scanMarks } from "./marks.js";
import type { Member, Outline } from "./outline.js";
import { mistakeAt } from "./parts.js";
import { nextField, nextItem } from "./resume.js";
import { scanItemStart, scanVisibility } from "./scans.js";

/** How a list of items, fields or variants is written. */
export interface MemberRules {
  member: Parser<Outline>;
  /** Empty for a file. */
  close: "" | "}" | ")";
  /** Set for fields and variants. */
  commas: boolean;
}

/** One member with its outer attributes, and the comma after it. Gives the offset to go on at. */
function readMember({ member, close, commas }: MemberRules, members: Member[], input: string, from: number): number {
  const resume = commas ? nextField : nextItem;
  const marks: Member[] = [];
  const start = readMarks(marks, input, from, false);
  const misplaced = markAt(input, start);
  if (misplaced) {
    const words = wordingOf(session.settings);
    members.push(syntaxError(input, misplaced, words.misplacedInner, words.moveInnerAttribute));
    return misplaced.end;
  }

  const reply = runAt(member, input, start);
  if (!reply.status) {
    const bracket = scanAttributeMark(input, start);
    members.push(mistakeAt(input, Math.max(bracket, reply.furthest), reply.expected));
    return resume(input, start, start);
  }
  const outline = reply.value;
  if (marks.length > 0) outline.members = marks.concat(outline.members);
  members.push(outline);
  if (outline.unfinished) return resume(input, start, outline.end);
  if (!commas) return reply.index;

  const next = scanTrivia(input, reply.index);
  if (input[next] === ",") return next + 1;
  if (input[next] === close || isAbandoned(input, next, close)) return next;
  members.push(mistakeAt(input, next, [quoted(","), quoted(close)]));
  // A member on a later line lacks only the comma before it.
  return /[\r\n]/.test(input.slice(reply.index, next)) ? reply.index : resume(input, start, reply.index);
}

/** Whether what stands here can only come after the end of a list of fields or variants. */
function isAbandoned(input: string, at: number, close: string): boolean {
  const start = scanMarks(input, at);
  const isType = close === ")" && input.startsWith("impl", scanTrivia(input, scanVisibility(input, start)));
  const isItem = !isType && scanItemStart(input, start) > start;
  return at === input.length || isItem || (close === ")" && /[;}]/.test(input.charAt(at)));
}

/** Members from an opening bracket to its partner. It never fails: mistakes become members. */
export function membersOf(rules: MemberRules): Parser<Member[] | ErrorNode> {
  const { close, commas } = rules;
  return depthGuard(
    primitive((input, start) => {
      const members: Member[] = [];
      const errorsBefore = session.errors;
      let budget: ErrorBudget | undefined;
      let at = start + close.length;
      if (!commas) at = readMarks(members, input, at, true);

      for (at = scanTriviaBeforeDocs(input, at); input.charAt(at) !== close; at = scanTriviaBeforeDocs(input, at)) {
        if (at === input.length || (commas && isAbandoned(input, at, close))) {
          if (!session.finished) members.push(unclosedToken(input, start));
          session.finished = at === input.length;
          return succeed(at, members);
        }
        const errors = session.errors;
        const isStray = isCloser(codeAt(input, at));
        if (isStray) members.push(mistakeAt(input, at, [close ? quoted(close) : wordingOf(session.settings).anItem]));
        at = isStray ? at + 1 : Math.max(at + 1, readMember(rules, members, input, at));

        if (session.errors !== errors) {
          // A mistake that runs to the end explains why the enclosing brackets stay open.
          session.finished ||= at === input.length;
          budget ??= new ErrorBudget(errorsBefore);
          const refusal = budget.exceeded(members, input, at);
          if (refusal) return succeed(input.length, [...members, refusal]);
        }
      }
      return succeed(at + close.length, members);
    }),
  );
}
