import { type Limits, settingsOf } from "../diagnostics/settings.js";
import type { Syntax } from "../grammars/syntax.js";
import { type Line, LineReader } from "./line-reader.js";
import { ScriptSplitter } from "./script.js";
import { eachLine, type Piece, type Splitter, wholeText } from "./splitter.js";

type Chunks = Iterable<string> | AsyncIterable<string>;

/** A larger chunk is taken in parts, so that its records are never all in memory at once. */
const BATCH_LENGTH = 2 ** 16;

/** Whether a text in this syntax is one record, however many lines it has. */
export function isOneRecord({ traits }: Syntax): boolean {
  return traits.multiline || traits.root === "attributes";
}

interface SplitOptions {
  syntax: Syntax;
  limits?: Limits | undefined;
  /** Whether to take the whole text as one record. Default: as the syntax has it. */
  whole?: boolean;
}

/** A splitter keeps nothing from one piece to the next, so a new one can start at any piece. */
export function splitterOf({ syntax, limits, whole = isOneRecord(syntax) }: SplitOptions): Splitter {
  const { maxLength } = settingsOf({ limits });
  if (whole) return wholeText(maxLength);
  const { oneLine, brackets, comments } = syntax.description ?? {};
  return !oneLine && (brackets || comments) ? new ScriptSplitter(syntax, maxLength, limits) : eachLine;
}

/** The pieces of a text, in batches: waiting once a record would take longer than reading it. */
export async function* splitRecords(chunks: Chunks, options: SplitOptions): AsyncGenerator<Piece[]> {
  const reader = new LineReader(settingsOf({ limits: options.limits }).maxLength);
  const splitter = splitterOf(options);

  function piecesOf(lines: Line[]): Piece[] {
    const pieces: Piece[] = [];
    for (const line of lines) splitter.add(line, pieces);
    return pieces;
  }

  for await (const chunk of typeof chunks === "string" ? [chunks] : chunks) {
    if (typeof chunk !== "string") {
      throw new TypeError('records are read from text, not bytes: use `setEncoding("utf8")` or a `TextDecoderStream`');
    }
    for (let at = 0; at < chunk.length; at += BATCH_LENGTH)
      yield piecesOf(reader.add(chunk.slice(at, at + BATCH_LENGTH)));
  }
  const last = piecesOf(reader.end());
  splitter.end(last);
  yield last;
}
