// A keystroke changes one record of a script. So a new text is split only from the first record that the change could
// have moved the end of, and only until a record starts where one started before. The others are kept as they are.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Line } from "../records/line-reader.js";
import { splitterOf } from "../records/split.js";
import type { Piece } from "../records/splitter.js";
import type { Language } from "./language.js";
import type { SemanticToken } from "./tokens.js";

/** A record, or the comments and blank lines between two. Its spans count from its own start. */
export interface Block extends Pick<Piece, "text" | "isRecord"> {
  /** How much text, from its start, was looked at to find its end. */
  reach: number;
  diagnostics: readonly Diagnostic[];
  tokens: SemanticToken[] | undefined;
}

/** A text, its blocks, and where each of them starts. */
export interface Script {
  text: string;
  blocks: readonly Block[];
  starts: readonly number[];
}

export const NO_SCRIPT: Script = { text: "", blocks: [], starts: [] };

export function blockOf(text: string, isRecord: boolean, reach: number, language: Language): Block {
  return { text, isRecord, reach, diagnostics: isRecord ? language.diagnose(text) : [], tokens: undefined };
}

function* linesFrom(text: string, start: number): Generator<Line> {
  const lineEnd = /\r\n?|\n|$/g;
  for (let offset = start === 0 && text.startsWith("\ufeff") ? 1 : start; offset < text.length; ) {
    lineEnd.lastIndex = offset;
    const { 0: lineBreak, index } = lineEnd.exec(text) as RegExpExecArray;
    yield { text: text.slice(offset, index), lineBreak, offset, line: 0 };
    offset = index + lineBreak.length;
  }
}

/** The pieces from `start` on, each with the offset that had been reached when its end was known. */
function* piecesFrom(text: string, start: number, { options }: Language): Generator<[Piece, number]> {
  const splitter = splitterOf(options);
  const pieces: Piece[] = [];
  for (const line of linesFrom(text, start)) {
    splitter.add(line, pieces);
    for (const piece of pieces.splice(0)) yield [piece, line.offset + line.text.length + line.lineBreak.length];
  }
  splitter.end(pieces);
  for (const piece of pieces) yield [piece, text.length];
}

/** The last block that starts at or before an offset, or -1. */
export function indexAt({ starts }: Script, at: number): number {
  let [low, high] = [0, starts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= at) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The greatest length up to `most` at which two texts agree. Engines compare slices far faster than characters. */
function agreement(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 2 ** 12; step >= 1; step /= 8) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}

/** Splits a text into blocks, and keeps those of an earlier text that are still the same. */
export function revised(earlier: Script, text: string, language: Language): Script {
  const old = earlier.text;
  const shortest = Math.min(old.length, text.length);
  const fromEnd = (whole: string, from: number, to: number): string =>
    whole.slice(whole.length - to, whole.length - from);
  const head = agreement(shortest, (from, to) => old.slice(from, to) === text.slice(from, to));
  const tail = agreement(shortest - head, (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to));
  const growth = text.length - old.length;

  const isTouched = ({ reach }: Block, index: number): boolean => (earlier.starts[index] ?? 0) + reach >= head;
  const first = Math.max(0, earlier.blocks.findIndex(isTouched));
  const start = first === 0 ? 0 : (earlier.starts[first] ?? 0);
  const [blocks, starts] = [earlier.blocks.slice(0, first), earlier.starts.slice(0, first)];
  for (const [piece, reached] of piecesFrom(text, start, language)) {
    const wasAt = piece.offset <= head ? piece.offset : piece.offset - growth;
    const next = indexAt(earlier, wasAt);
    if (earlier.starts[next] === wasAt && piece.offset > head && piece.offset >= text.length - tail) {
      const moved = earlier.starts.slice(next).map((each) => each + growth);
      return { text, blocks: blocks.concat(earlier.blocks.slice(next)), starts: starts.concat(moved) };
    }
    const [known, reach] = [earlier.blocks[next], reached - piece.offset];
    const isKnown = known?.text === piece.text && known.isRecord === piece.isRecord;
    blocks.push(isKnown ? { ...known, reach } : blockOf(piece.text, piece.isRecord, reach, language));
    starts.push(piece.offset);
  }
  return { text, blocks, starts };
}
