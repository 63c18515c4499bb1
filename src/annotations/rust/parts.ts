import type { ErrorNode, Span } from "../../ast/nodes.js";
import { fail, type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { isCloser, scanTokenTree, scanTrivia } from "../../combinators/rust-lexer.js";
import { codeAt, type Scan } from "../../combinators/scan.js";
import { errorNode, session, unexpected } from "../../combinators/session.js";
import { unclosedToken } from "../../combinators/tokens.js";
import { quoted } from "../../diagnostics/escape.js";
import { wordingOf } from "../wording.js";
import { type ItemKind, type Outline, outlineOf } from "./outline.js";
import { scanAngles } from "./scans.js";

/** One step of an item. It gives the offset where it ends, or its parser's failure. */
export type Part = (outline: Outline, input: string, start: number) => number | Failure;

interface Failure {
  furthest: number;
  expected: string[];
}

/** A part that puts its parser's value into the outline. */
export function kept<T>(parser: Parser<T>, keep: (outline: Outline, value: T, input: string) => void): Part {
  return (outline, input, start) => {
    const reply = runAt(parser, input, start);
    if (!reply.status) return reply;
    keep(outline, reply.value, input);
    return reply.index;
  };
}

/** A part that skips what a scan matches, if anything. */
export function skip(scan: Scan): Part {
  return (_outline, input, start) => scan(input, start);
}

export function mark(text: string): Part {
  return (_outline, input, start) => (input.startsWith(text, start) ? start + text.length : fail(start, quoted(text)));
}

/** A bracket with all that it holds, unread. */
export function tree(openers: string): Part {
  return (_outline, input, start) => {
    const end = start < input.length && openers.includes(input.charAt(start)) ? scanTokenTree(input, start) : -1;
    return end < 0 ? { furthest: start, expected: [...openers].map(quoted) } : end;
  };
}

/** Runs `part` after a mark, if the mark is there. */
export function whenMarked(scanMark: Scan, part: Part): Part {
  return (outline, input, start) => {
    const end = scanMark(input, start);
    return end === start ? start : part(outline, input, scanTrivia(input, end));
  };
}

/** Chooses a part by the next character. Without `otherwise`, one must match. */
export function branch(table: Record<string, Part>, otherwise?: Part): Part {
  const parts = new Map(Object.entries(table));
  return (outline, input, start) =>
    (parts.get(input.charAt(start)) ?? otherwise)?.(outline, input, start) ?? {
      furthest: start,
      expected: [...parts.keys()].map(quoted),
    };
}

/** Parts in order, with comments between them. `outline.end` follows what has been read. */
export function inOrder(...parts: Part[]): Part {
  return (outline, input, start) => {
    let end = start;
    for (const part of parts) {
      const at = scanTrivia(input, end);
      const next = part(outline, input, at);
      if (typeof next !== "number") return next;
      if (next > at) outline.end = end = next;
      if (outline.unfinished) break;
    }
    return end;
  };
}

/** An item of one kind. It never fails: what was read stays, and the mistake becomes its last member. */
export function form(kind: ItemKind, ...parts: Part[]): Parser<Outline> {
  const whole = inOrder(...parts);
  return primitive((input, start) => {
    const outline = outlineOf(kind, start);
    const end = whole(outline, input, start);
    if (typeof end !== "number") {
      outline.members.push(mistakeAt(input, end.furthest, end.expected));
      outline.unfinished = true;
    }
    return succeed(outline.end, outline);
  });
}

/** The span of what a scan matches, which must not be empty. */
export function spanOf(scan: Scan, label: "aType" | "aPath"): Parser<Span> {
  return primitive((input, start) => {
    const end = scan(input, start);
    return end > start ? succeed(end, { start, end }) : fail(start, wordingOf(session.settings)[label]);
  });
}

/** Why reading stopped at `at`: something there is never closed, or is not what was expected. */
export function mistakeAt(input: string, at: number, expected: readonly string[]): ErrorNode {
  const scanned = at < input.length ? scanTokenTree(input, at) : at;
  if (input[at] === "<" && scanAngles(input, at) === at) return unclosedToken(input, at);
  const stray = scanned < 0 && input[~scanned] === "{" ? firstCloser(input, ~scanned + 1) : undefined;
  if (scanned < 0 && stray === undefined) return unclosedToken(input, ~scanned);
  const cause = stray === undefined ? unexpected(input, at, expected) : unexpected(input, stray, [quoted("}")]);
  return errorNode(input, cause, cause);
}

/** In a block that does not close, a `)` or `]` too many is the likelier mistake. */
function firstCloser(input: string, start: number): number | undefined {
  for (let at = start; at >= 0 && at < input.length; at = scanTokenTree(input, at)) {
    if (isCloser(codeAt(input, at))) return at;
  }
  return undefined;
}
