import { decode } from "../codec/decode.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import type { Result } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import type { Syntax } from "../grammars/syntax.js";
import { splitRecords } from "./split.js";

/** Options of `decodeRecords`. The limits apply to each record. */
export interface RecordOptions extends MappingOptions {
  /** Default: `command`. */
  syntax?: Syntax | undefined;
}

/** One record's result, with its place. The spans of its diagnostics count from the start of `text`. */
export type RecordResult<T> = Result<T> & {
  /** The record's own lines, less the last line break. */
  text: string;
  /** The number of its first line, from 1. */
  line: number;
  /** Where `text` starts in the whole input. */
  offset: number;
};

/**
 * Reads a script of commands or a log as a stream, with a result for each record. A bad record costs no
 * others. A chunk may end anywhere, and a string is one chunk.
 *
 * @example
 * for await (const record of decodeRecords(Request, createReadStream(file, "utf8"), { syntax: logfmt })) {
 *   if (record.ok) count(record.value);
 *   else console.error(formatDiagnostics(record.text, record.diagnostics, { file, line: record.line }));
 * }
 */
export async function* decodeRecords<S extends AnySchema>(
  schema: S,
  chunks: Iterable<string> | AsyncIterable<string>,
  options?: RecordOptions,
): AsyncGenerator<RecordResult<Infer<S>>, void, undefined> {
  for await (const pieces of splitRecords(chunks, { syntax: options?.syntax ?? command, limits: options?.limits })) {
    for (const { text, line, offset, isRecord } of pieces) {
      if (isRecord) yield Object.assign(decode(schema, text, options), { text, line, offset });
    }
  }
}
