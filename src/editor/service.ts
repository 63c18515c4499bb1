import type { Span } from "../ast/nodes.js";
import type { DecodeOptions } from "../codec/decode.js";
import { checkSchema } from "../codec/schema/requirements.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { within } from "../commands/complete.js";
import { PROBE } from "../commands/completion/offers.js";
import { type Suggestion, withProbe } from "../commands/completion/suggest.js";
import type { Router } from "../commands/router.js";
import { type Diagnostic, type Fix, withChanges } from "../diagnostics/diagnostic.js";
import { isOneRecord } from "../records/split.js";
import { formatIn } from "./format.js";
import { type Hover, hoverIn } from "./hover.js";
import { type Language, routerLanguage, schemaLanguage } from "./language.js";
import { blockOf, firstAffected, indexAt, NO_SCRIPT, piecesFrom, revised, type Script } from "./script.js";
import { type Token, tokensIn } from "./tokens.js";

/** What describes a language: a schema, or a router with its commands. */
export type SchemaOrRouter = AnySchema | Pick<Router<unknown, never>, "parse" | "complete">;

/** Options of `languageService`. A router has its own syntax and options of decoding, so it takes only the last two. */
export interface ServiceOptions extends Omit<DecodeOptions, "start"> {
  /** Whether a text is a script of many records, split as `decodeRecords` splits it. */
  records?: boolean | undefined;
  /** What a router's guards and `complete` functions get. */
  context?: unknown;
}

/** One version of a text. Offsets count UTF-16 units from the start of the whole text. */
export interface LanguageDocument {
  /** The mistakes that `decode` finds, with their fixes and guesses. */
  readonly diagnostics: readonly Diagnostic[];
  /** What could stand at an offset. */
  complete(at: number): Promise<Suggestion[]>;
  /** What the schema says of the character at an offset. */
  hover(at: number): Hover | undefined;
  /** The pieces to colour, in order. None overlap. */
  tokens(): Token[];
  /** The changes that tidy the text. Brackets that are wider than `width`, 80 by default, are wrapped. */
  format(options?: { width?: number | undefined }): Fix[];
}

/** What `languageService` gives. */
export interface LanguageService {
  /** Call it again after each change. It reads only the records that differ from those of the last call. */
  open(text: string): LanguageDocument;
}

const moved = <T extends Span>(span: T, by: number): T => ({ ...span, start: span.start + by, end: span.end + by });

function placed(diagnostic: Diagnostic, by: number): Diagnostic {
  const { related, hidden } = diagnostic;
  return {
    ...withChanges(moved(diagnostic, by), (changes) => changes.map((change) => moved(change, by))),
    ...(related && { related: related.map((other) => moved(other, by)) }),
    ...(hidden && { hidden: hidden.map((span) => moved(span, by)) }),
  };
}

/** The record that the cursor is in. On a blank line, it is the one that typing there would start or extend. */
function recordAt(script: Script, cursor: number, language: Language): [text: string, start: number] | undefined {
  const index = indexAt(script, cursor);
  const [block, start = 0] = [script.blocks[index], script.starts[index]];
  if (block?.isRecord && cursor <= start + block.text.length) return [block.text, start];
  const [, from] = firstAffected(script, cursor);
  for (const [{ text, offset, isRecord }] of piecesFrom(withProbe(script.text, cursor), from, language)) {
    const end = offset + text.length - PROBE.length;
    if (cursor <= end) return isRecord && cursor >= offset ? [script.text.slice(offset, end), offset] : undefined;
  }
  return undefined;
}

function documentOf(script: Script, language: Language, isScript: boolean): LanguageDocument {
  const { text, blocks, starts } = script;
  const startOf = (index: number): number => starts[index] as number;
  const diagnostics: Diagnostic[] = [];
  blocks.forEach((block, index) => {
    for (const diagnostic of block.diagnostics) diagnostics.push(placed(diagnostic, startOf(index)));
  });
  return {
    diagnostics,
    async complete(at) {
      const cursor = within(text, at);
      const [record, start = 0] = isScript ? (recordAt(script, cursor, language) ?? []) : [text];
      const found = record === undefined ? [] : await language.complete(record, cursor - start);
      return found.map((each) => moved(each, start));
    },
    hover(at) {
      const index = indexAt(script, at);
      const block = blocks[index];
      const hover = block?.isRecord ? hoverIn(block.text, at - startOf(index), language) : undefined;
      return hover && moved(hover, startOf(index));
    },
    tokens: () =>
      blocks.flatMap((block, index) => {
        block.tokens ??= tokensIn(block.text, block.isRecord, language);
        return block.tokens.map((token) => moved(token, startOf(index)));
      }),
    format({ width = 80 } = {}) {
      const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
      return blocks.flatMap((block, index) => {
        const changes = block.isRecord ? formatIn(block.text, language, width, lineBreak) : [];
        return changes.map((change) => moved(change, startOf(index)));
      });
    },
  };
}

export const isRouter = (value: unknown): value is Router => "dispatcherFor" in Object(value);

function languageOf(described: SchemaOrRouter, { records: _, context, ...options }: ServiceOptions): Language {
  if (isRouter(described)) return routerLanguage(described.dispatcherFor(context), context);
  checkSchema(described as AnySchema);
  return schemaLanguage(described as AnySchema, options);
}

/**
 * What an editor needs for the language that a schema or a router describes. No text makes it throw.
 *
 * @example
 * const document = languageService(Step, { records: true }).open("SCALE(web, rep");
 * await document.complete(14); // [{ text: "replicas:", start: 11, end: 14 }]
 */
export function languageService(described: SchemaOrRouter, options: ServiceOptions = {}): LanguageService {
  const language = languageOf(described, options);
  const isScript = options.records === true && !isOneRecord(language.options.syntax);
  let last = NO_SCRIPT;
  return {
    open(text) {
      if (typeof text !== "string") throw new TypeError(`open() takes text, not ${typeof text}`);
      if (isScript) last = revised(last, text, language);
      else last = { text, blocks: [blockOf({ text, isRecord: true }, text.length, language)], starts: [0] };
      return documentOf(last, language, isScript);
    },
  };
}
