import { codeAt, isLineEnd } from "../ast/text.js";
import { scanBlanks } from "../grammars/shared/scans.js";

/** Where the spaces and tabs that end at `at` begin. */
export function blanksBefore(source: string, at: number): number {
  let start = at;
  while (start > 0 && (source[start - 1] === " " || source[start - 1] === "\t")) start--;
  return start;
}

export function startsLine(source: string, at: number): boolean {
  const start = blanksBefore(source, at);
  return start === 0 || isLineEnd(source.charCodeAt(start - 1)) || (start === 1 && source[0] === "\ufeff");
}

export function endsLine(source: string, at: number): boolean {
  return isLineEnd(codeAt(source, scanBlanks(source, at)));
}
