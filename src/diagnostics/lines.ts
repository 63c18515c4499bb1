export interface Position {
  line: number;
  column: number;
  lineStart: number;
  lineEnd: number;
}

/** Finds lines and columns (from 1, in code points). Quick when offsets come in order. */
export function locator(text: string): (offset: number) => Position {
  const breaks = /\r\n?|\n/g;
  const first = text.startsWith("\ufeff") ? 1 : 0;
  let line = 0;
  let lineStart = 0;
  let lineEnd = 0;
  let nextStart = first;
  let counted = 0;
  let column = 1;

  return (wanted) => {
    const offset = Math.max(first, Math.min(wanted, text.length));
    if (offset < lineStart) [line, nextStart] = [0, first];
    while (offset >= nextStart) {
      breaks.lastIndex = nextStart;
      const found = breaks.exec(text);
      line++;
      lineStart = nextStart;
      lineEnd = found?.index ?? text.length;
      nextStart = found ? breaks.lastIndex : text.length + 1;
      [counted, column] = [lineStart, 1];
    }
    if (offset < counted) [counted, column] = [lineStart, 1];
    for (; counted < Math.min(offset, lineEnd); column++) {
      counted += (text.codePointAt(counted) ?? 0) > 0xffff ? 2 : 1;
    }
    return { line, column, lineStart, lineEnd };
  };
}
