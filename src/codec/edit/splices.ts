import type { Span } from "../../ast/nodes.js";

export interface Splice extends Span {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });

/** Removals may overlap, since two neighbours can both claim the comma between them. */
export function applySplices(source: string, splices: readonly Splice[]): string {
  let result = "";
  let from = 0;
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(from, Math.max(from, start)) + text;
    from = Math.max(from, end);
  }
  return result + source.slice(from);
}

export const lineEndOf = (source: string): string => /\r\n?|\n/.exec(source)?.[0] ?? "\n";

function lineStart(source: string, at: number): number {
  const start = Math.max(source.lastIndexOf("\n", at - 1), source.lastIndexOf("\r", at - 1)) + 1;
  return Math.min(at, start === 0 && source.startsWith("\ufeff") ? 1 : start);
}

/** The indentation before an offset, if nothing else is on its line before it. */
export function indentBefore(source: string, at: number): string | undefined {
  const before = source.slice(lineStart(source, at), at);
  return before.trim() === "" ? before : undefined;
}

export function matchAt(pattern: RegExp, source: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0] ?? "";
}

/** Takes out an entry with one separator, and its line if nothing else is on it. */
export function removal(source: string, { start, end }: Span, hasCommas: boolean): Splice {
  const after = matchAt(hasCommas ? /\s*,[ \t]*|[ \t]*/y : /[ \t]*/y, source, end);
  const next = end + after.length;
  const lineEnd = matchAt(/\r\n?|\n/y, source, next);
  const indent = indentBefore(source, start);
  if (indent !== undefined) {
    const takesLine = lineEnd !== "" || next === source.length;
    return takesLine
      ? { start: start - indent.length, end: next + lineEnd.length, text: "" }
      : { start, end: next, text: "" };
  }
  const isLast = hasCommas ? !after.includes(",") : next === source.length || lineEnd !== "";
  if (!isLast) return { start, end: next, text: "" };
  const before = source.slice(0, start).trimEnd();
  return { start: before.length - Number(hasCommas && before.endsWith(",")), end, text: "" };
}

/** Adds items after the last one in some brackets, each on its own line if that one is. */
export function appending(source: string, last: Span, close: number, items: readonly string[]): Splice[] {
  const indent = indentBefore(source, last.start);
  const restOfLine = matchAt(/[^\r\n]*/y, source, last.end);
  const lineEnd = last.end + restOfLine.length;
  if (indent === undefined || last.start === 0 || lineEnd >= close || /\/\*(?!.*\*\/)/.test(restOfLine)) {
    return [insertion(last.end, items.map((item) => `, ${item}`).join(""))];
  }
  const lines = items.map((item) => lineEndOf(source) + indent + item).join(",");
  const hasComma = matchAt(/(?:\s|\/\*.*?\*\/)*,/y, source, last.end) !== "";
  return hasComma ? [insertion(lineEnd, `${lines},`)] : [insertion(last.end, ","), insertion(lineEnd, lines)];
}
