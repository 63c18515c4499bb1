import { escapeControls } from "../../diagnostics/escape.js";
import { widthOf } from "../notes.js";
import type { ProgramOptions } from "./program.js";

interface Stream {
  isTTY?: boolean;
  columns?: number;
}

/** Longer lines are hard to read, however wide the terminal. */
export const WIDEST = 100;

interface Host {
  stdout?: Stream;
  stderr?: Stream;
  env?: Record<string, string | undefined>;
}

const host = (): Host | undefined => (globalThis as { process?: Host }).process;

/** On a terminal, unless `NO_COLOR` is set. `FORCE_COLOR` turns colour on for a pipe too. */
export function usesColor(stream: Stream | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = host()?.env ?? {};
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream?.isTTY === true && TERM !== "dumb";
}

export function hasColor({ color }: ProgramOptions, name: "stdout" | "stderr"): boolean {
  return color ?? usesColor(host()?.[name]);
}

/** The width to wrap to, if anything tells it. In `tool --help | less`, standard error still does. */
export function columnsOf({ width }: ProgramOptions): number | undefined {
  const columns = host()?.stdout?.columns || host()?.stderr?.columns;
  return width ?? (columns ? Math.min(columns, WIDEST) : undefined);
}

/** Text that cannot act on a terminal. Its line breaks stay. */
export function inert(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => escapeControls(line.replaceAll("\t", "    ")))
    .join("\n");
}

const COLOR = new RegExp(`${String.fromCharCode(27)}\\[\\d+m`, "g");

export const withoutColor = (text: string): string => text.replace(COLOR, "");

const shownWidth = (text: string): number => widthOf(withoutColor(text));

/** Puts as many pieces on each line as fit. A piece that is too wide for any line gets one of its own. */
export function fill(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const piece of pieces) {
    if (line.trim() !== "" && used + shownWidth(piece.trimEnd()) > width) {
      lines.push(line.trimEnd());
      [line, used] = ["", 0];
    }
    line += piece;
    used += shownWidth(piece);
  }
  return [...lines, line.trimEnd()];
}

/** A word with the spaces after it. Chinese and Japanese have no spaces, and may break after any character. */
const PIECE = /(?:[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}][\p{M}\p{Po}\p{Pe}ー]*|[^ \p{sc=Han}\p{sc=Hira}\p{sc=Kana}]+) */gu;

/** Wraps each line of a text. The parts of an indented line keep its indent. */
export function wrap(text: string, width: number): string[] {
  return text.split("\n").flatMap((line) => {
    const indent = " ".repeat(Math.max(0, line.search(/[^ ]/)));
    return fill(line.match(PIECE) ?? [], width - indent.length).map((part) => indent + part);
  });
}
