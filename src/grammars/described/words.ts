import { scanNumber } from "../../ast/text.js";
import { choice, type Rule, type Scan, scanner } from "../../combinators/index.js";
import { type CommentMarks, type Description, markOf, type Pair, pairOf } from "../description.js";
import { scanDottedName, scanLine } from "../shared/scans.js";
import type { DescribedSyntax } from "./syntax.js";

interface Scans {
  name: Scan;
  key: Scan;
  value: Scan;
  /** One comment, inside the outermost brackets and outside them. */
  comment: { inside: Scan; outside: Scan; firsts?: string | undefined };
}

/** What the parser and the printer of a described syntax share, with the defaults filled in. */
export interface Words extends Scans {
  calls: Pair[];
  /** Whether the whole text stands in the brackets of a call. Where round ones group expressions, only a command does. */
  isEnclosed: boolean;
  group: Pair | undefined;
  tuple: Pair | undefined;
  list: Pair | undefined;
}

/** The longest of some marks. */
export const oneOf = (marks: readonly string[]): Rule =>
  marks.length === 1 ? markOf(marks[0] as string) : choice(...marks.map(markOf).sort((a, b) => b.length - a.length));

const scanPlainValue: Scan = (input, start) => Math.max(scanDottedName(input, start), scanNumber(input, start));

function commentScan(listed: readonly CommentMarks[]): Scan {
  // Lua's `--[[` starts with its `--`.
  const comments = listed.toSorted((a, b) => b.open.length - a.open.length);
  return (input, start) => {
    const marks = comments.find(({ open }) => input.startsWith(open, start));
    if (marks?.close === undefined) return marks ? scanLine(input, start) : start;
    const close = input.indexOf(marks.close, start + marks.open.length);
    return close < 0 ? close : close + marks.close.length;
  };
}

/** All that is known of how a syntax is written. One that was not described in full has only its marks. */
export type Written = Description & Pick<DescribedSyntax, "words" | "read" | "namePrefix" | "traits">;

/** What each description was taken from. */
const origins = new WeakMap<Description, Written>();

export const writtenAs = (description: Description): Written => origins.get(description) ?? description;

/** Gives the description back, and keeps what its marks leave unsaid for those who scan its text. */
export function withOrigin(description: Description, more: Omit<Written, keyof Description>): Description {
  origins.set(description, { ...description, ...more });
  return description;
}

const pairIfAny = (brackets: string | undefined): Pair | undefined => (brackets ? pairOf(brackets) : undefined);

/** A syntax's brackets, with the scans of its words and comments. */
export function withBrackets(scans: Scans, { brackets = {}, operators, traits }: Written): Words {
  const calls = [brackets.call ?? []].flat().map(pairOf);
  const [group, tuple, list] = [brackets.group, brackets.tuple, brackets.list].map(pairIfAny);
  const isEnclosed = calls.length > 0 && (!operators || calls[0]?.[0] !== "(" || traits?.root === "command");
  return { ...scans, calls, isEnclosed, group, tuple, list };
}

export function wordsOf(written: Written): Words {
  const { words = {}, comments = [], read } = written;
  const comment = commentScan(comments);
  const firsts = comments.map(({ open }) => open.charAt(0)).join("");
  const scans = {
    name: scanner(words.name ?? scanDottedName),
    key: scanner(words.key ?? scanDottedName),
    value: scanner(words.value ?? scanPlainValue),
    comment: read?.comment ?? { inside: comment, outside: comment, firsts },
  };
  return withBrackets(scans, written);
}
