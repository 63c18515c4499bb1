import { moved } from "../ast/build.js";
import type { DecodeOptions } from "../codec/decode.js";
import { checkSchema } from "../codec/schema/requirements.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { within } from "../commands/complete.js";
import type { Suggestion } from "../commands/completion/suggest.js";
import type { Router } from "../commands/router.js";
import { type Diagnostic, type Fix, withPlaces } from "../diagnostics/diagnostic.js";
import { isOneRecord } from "../records/split.js";
import { formatIn } from "./format.js";
import { type Hover, hoverIn } from "./hover.js";
import { type Language, routerLanguage, schemaLanguage } from "./language.js";
import { blockOf, indexAt, NO_SCRIPT, revised, type Script } from "./script.js";
import { type SemanticToken, tokensIn } from "./tokens.js";

/** What describes a language: a schema, or a router with its commands. */
export type SchemaOrRouter = AnySchema | Pick<Router<unknown, never>, "parse" | "complete">;

/** Options of `languageService`. A router has its own syntax and options of decoding, so it takes only the last two. */
export interface LanguageServiceOptions extends Omit<DecodeOptions, "start"> {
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
  tokens(): SemanticToken[];
  /** The changes that tidy the text. Brackets that are wider than `width`, 80 by default, are wrapped. */
  format(options?: { width?: number | undefined }): Fix[];
}

/** What `languageService` gives. */
export interface LanguageService {
  /** Call it again after each change. It reads only the records that differ from those of the last call. */
  open(text: string): LanguageDocument;
}

const placed = (found: Diagnostic, by: number): Diagnostic => withPlaces(found, (span) => moved(span, by));

/** The block at an offset, and where it starts. After the last line break there is an empty one. */
function blockAt(script: Script, at: number): [text: string, start: number] {
  const index = indexAt(script, at);
  const [text = "", start = at] = [script.blocks[index]?.text, script.starts[index]];
  return at <= start + text.length ? [text, start] : ["", at];
}

function documentOf(script: Script, language: Language): LanguageDocument {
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
      const [block, start] = blockAt(script, cursor);
      return (await language.complete(block, cursor - start)).map((each) => moved(each, start));
    },
    hover(at) {
      const [block, start] = blockAt(script, at);
      const hover = hoverIn(block, at - start, language);
      return hover && moved(hover, start);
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

function languageOf(described: SchemaOrRouter, { records: _, context, ...options }: LanguageServiceOptions): Language {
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
export function languageService(described: SchemaOrRouter, options: LanguageServiceOptions = {}): LanguageService {
  const language = languageOf(described, options);
  const isScript = options.records === true && !isOneRecord(language.options.syntax);
  let last = NO_SCRIPT;
  return {
    open(text) {
      if (typeof text !== "string") throw new TypeError(`open() takes text, not ${typeof text}`);
      if (isScript) last = revised(last, text, language);
      else last = { text, blocks: [blockOf(text, true, text.length, language)], starts: [0] };
      return documentOf(last, language);
    },
  };
}
