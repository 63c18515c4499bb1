import type { Line } from "./line-reader.js";

/** Whole lines of the input, less the last line break. */
export interface Piece extends Omit<Line, "lineBreak"> {
  /** False for a blank line or a comment between records. */
  isRecord: boolean;
}

/** Takes lines, and adds each piece to `pieces` as soon as its end is known. */
export interface Splitter {
  add(line: Line, pieces: Piece[]): void;
  end(pieces: Piece[]): void;
}

export function pieceOf(lines: readonly Line[], isRecord: boolean): Piece {
  const { line, offset } = lines[0] ?? { line: 1, offset: 0 };
  const text = lines.map(({ text, lineBreak }, at) => (at < lines.length - 1 ? text + lineBreak : text)).join("");
  return { text, line, offset, isRecord };
}

export const eachLine: Splitter = {
  add: ({ text, line, offset }, pieces) => pieces.push({ text, line, offset, isRecord: /\S/.test(text) }),
  end() {},
};

/** All the lines as one record, of which no more is held than it takes to pass the limit. */
export function wholeText(maxLength: number): Splitter {
  const lines: Line[] = [];
  return {
    add(line) {
      const last = lines.at(-1);
      if (!last || last.offset + last.text.length <= maxLength + 1) lines.push(line);
    },
    end: (pieces) => pieces.push(pieceOf(lines, true)),
  };
}
