import { eastAsianWidth } from "get-east-asian-width";
import type { Span } from "../ast/nodes.js";
import { escapeControls } from "./escape.js";

/** One source line as shown, with the columns to underline. */
export interface Excerpt {
  text: string;
  indent: number;
  width: number;
}

interface Cell extends Span {
  shown: string;
  width: number;
}

const WINDOW = 100;
const LEAD = 40;
/** How much of a long line is worth segmenting on each side of the mistake. */
const REACH = 600;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f|\p{Emoji_Modifier}/u;
const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;

let graphemes: Intl.Segmenter | undefined;

/** Cuts a window around `span` out of its line, and measures it as a terminal would. */
export function excerpt(source: string, line: Span, span: Span): Excerpt {
  const from = Math.max(line.start, span.start - REACH);
  const to = Math.min(line.end, span.start + REACH);
  const cells = cellsOf(source.slice(from, to), from);
  const lead = total(cells) > WINDOW ? LEAD : WINDOW;

  const before = cells.filter((cell) => cell.end <= span.start);
  const head = fitting(before.toReversed(), lead).reverse();
  const tail = fitting(cells.slice(before.length), WINDOW - total(head));
  const opening = head.length < before.length || from > line.start ? "…" : "";
  const closing = before.length + tail.length < cells.length || to < line.end ? "…" : "";
  return {
    text: opening + [...head, ...tail].map((cell) => cell.shown).join("") + closing,
    indent: opening.length + total(head),
    width: Math.max(1, total(tail.filter((cell) => cell.start < span.end))),
  };
}

function cellsOf(text: string, offset: number): Cell[] {
  graphemes ??= new Intl.Segmenter();
  return Array.from(graphemes.segment(text), ({ segment, index }) => {
    const shown = segment === "\t" ? "    " : escapeControls(segment);
    return { shown, width: widthOf(shown), start: offset + index, end: offset + index + segment.length };
  });
}

function widthOf(grapheme: string): number {
  if (EMOJI.test(grapheme)) return 2;
  let width = 0;
  for (const char of grapheme) if (!ZERO_WIDTH.test(char)) width += eastAsianWidth(char.codePointAt(0) ?? 0);
  return width;
}

function total(cells: Cell[]): number {
  return cells.reduce((sum, cell) => sum + cell.width, 0);
}

function fitting(cells: Cell[], room: number): Cell[] {
  let used = 0;
  return cells.filter((cell) => {
    used += cell.width;
    return used <= room;
  });
}
