import { memoized } from "../../ast/memo.js";
import type { Quoting } from "../../combinators/index.js";
import { bracketsOf, type Description, markOf } from "../../grammars/description.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Slip } from "./mistakes.js";

/** The other ways to write what a syntax prints, and the ways to get it wrong, as they follow from its description. */
export interface Style {
  /** The printer's own sign comes first. */
  signs: readonly string[];
  /** The same inside the brackets of a dictionary, if that has a sign of its own. */
  groupSigns: readonly string[];
  /** The printer's own separator comes first. */
  separators: readonly string[];
  /** What may follow the last entry between brackets. */
  trailer: string | undefined;
  /** What may come before the whole text, and after it. */
  margins: readonly (readonly [before: string, after: string])[];
  closers: readonly string[];
  /** A text between each pair of marks that can hold it. */
  quote(text: string): string[];
  /** Ways to write a value that are likely to be syntax errors. */
  brokenValues: readonly Slip[];
}

/** What the comments in generated texts say. */
export const REMARK = "note this";

const BYTE_ORDER_MARK = "\ufeff";

/** Text that needs no escape between any marks. */
export const isTame = (text: string): boolean => /^[\p{L}\d][\p{L}\d_. ]*$/u.test(text);

/** A comment that runs to the end of its line, and one that closes, where the syntax has them. */
function commentsOf({ comments = [] }: Description): { line: string[]; closed: string[] } {
  const spelt = comments.map(({ open, close }) => ({ start: `${markOf(open)} ${REMARK}`, close }));
  return {
    line: spelt.flatMap(({ start, close }) => (close === undefined ? [start] : [])),
    closed: spelt.flatMap(({ start, close }) => (close === undefined ? [] : [`${start} ${markOf(close)}`])),
  };
}

function signsOf(description: Description, printed: readonly string[]): string[] {
  const { spaceAroundSign = "both" } = description;
  const spaced = printed.map(markOf).flatMap((mark) => {
    if (mark === " ") return [mark, "  "];
    if (spaceAroundSign !== "both") return spaceAroundSign === "after" ? [mark, `${mark} `] : [mark];
    return [mark, `${mark} `, ` ${mark} `, ...commentsOf(description).closed.map((comment) => ` ${comment} ${mark} `)];
  });
  return [...new Set([...printed.slice(0, 1), ...spaced])];
}

function separatorsOf(description: Description): string[] {
  const { separator, oneLine, entryPrefixes = [] } = description;
  const mark = markOf(separator);
  const lineEnds = ["\n", "\r\n", ...commentsOf(description).line.map((comment) => ` ${comment}\n`)];
  const breaks = oneLine ? [] : lineEnds;
  const prefixed = entryPrefixes.map((prefix) => separator + prefix);
  if (mark === "\n") return [separator, ...lineEnds, "\r", "\n\n", ...prefixed];
  if (mark === " ") return [separator, "  ", "\t", ...breaks, ...prefixed];
  // A word such as `and` needs the spaces around it.
  const tight = /[\p{L}\p{N}]/u.test(mark) ? [] : [mark, ...breaks.map((end) => `${mark}${end}  `)];
  return [separator, ` ${mark} `, ...tight, ...prefixed];
}

interface Marks extends Omit<Quoting, "marks"> {
  open: string;
  closers: readonly [string, ...string[]];
}

function marksOf({ marks, ...rest }: Quoting): Marks[] {
  const pairs = typeof marks === "string" ? [...marks].map((mark) => [mark, mark] as const) : Object.entries(marks);
  return pairs.map(([open, close]) => ({ ...rest, open, closers: [close].flat() as [string] }));
}

/** Only the two escapes that every quoting has are used, so the text must be one line of visible characters. */
function between({ open, closers, escapes }: Marks, text: string): string[] {
  const [close] = closers;
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(text)) return [];
  const canEscape = escapes !== undefined && open === close && close.length === 1;
  if (!canEscape && [...open, ...closers.join("")].some((mark) => /\W/.test(mark) && text.includes(mark))) return [];
  const escaped = escapes ? text.replaceAll("\\", "\\\\").replaceAll(close, `\\${close}`) : text;
  return [open + escaped + close];
}

function brokenValuesOf(usual: Marks | undefined): Slip[] {
  if (!usual) return [];
  const { open, closers, escapes, mayBeText } = usual;
  const [closer] = closers;
  const texts = [...(escapes ? [`${open}~\\~${closer}`] : []), `${open}~${closer}~`];
  const unclosed: Slip[] = mayBeText ? [] : [{ does: "open", text: `${open}~`, closer }];
  return [...texts.map((text): Slip => ({ does: "replace", text })), ...unclosed];
}

const styleFrom = memoized((description: Description): Style => {
  const { signs, groupSign, separator, trailingSeparator = true, quotes = [] } = description;
  const marks = quotes.flatMap(marksOf);
  const opening = commentsOf(description).line.map((comment) => [`${comment}\n`, ""] as const);
  return {
    signs: signsOf(description, signs),
    groupSigns: signsOf(description, groupSign === undefined ? signs : [groupSign]),
    separators: separatorsOf(description),
    trailer: trailingSeparator && separator.trim() !== "" ? separator.trimEnd() : undefined,
    margins: [[BYTE_ORDER_MARK, ""], [" ", " "], ["", "\n"], ["", "\r\n"], ...opening],
    closers: bracketsOf(description).map(([, close]) => close),
    quote: (text) => marks.flatMap((each) => between(each, text)),
    brokenValues: brokenValuesOf(marks.find(({ open }) => open === '"') ?? marks[0]),
  };
});

/** A syntax without a description has none. Its texts still vary in order, aliases and defaults. */
export const styleOf = ({ description }: Syntax): Style | undefined => description && styleFrom(description);
