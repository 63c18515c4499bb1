// Secrets stay hidden in three steps. `guarded` puts a call's wording on a transcript. Once there are diagnostics,
// `survey` finds the parts of the input that are known to be no secret, and all the rest is hidden. A `Censor` then words
// each diagnostic again from the transcript and those parts. So no reader or message needs to know of secrets.
import type { Span, Value } from "../../ast/nodes.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { firstEndingAfter, overlaps, united } from "../../diagnostics/redact.js";
import { type Result, salvage } from "../../diagnostics/result.js";
import type { ReportOptions } from "../../diagnostics/settings.js";
import type { SyntaxReader, Traits } from "../../grammars/syntax.js";
import { hintsOf } from "../read/hints.js";
import type { AnySchema } from "../schema/schema.js";
import { Censor, type Clearance } from "./censor.js";
import { holdsSecret, wordsIn, wordsOf } from "./names.js";
import { withoutPassword } from "./passwords.js";
import { type Piece, survey } from "./survey.js";
import { Transcript, transcriptIn } from "./transcript.js";

/** What a caller knows of an input, beyond its schema. */
interface Circumstances {
  /** The places of words that the schema does not know and that may be shown, such as a misspelt command. */
  shown?: readonly Span[] | undefined;
  /** The secrets that references such as `${TOKEN}` have put into its values. */
  filledIn?: readonly string[] | undefined;
  /** Set where the program's author wrote the messages for the writer to read, as those of a resolver. */
  isAuthored?: boolean | undefined;
}

/** The input that diagnostics are about. A `Reader` is one. */
export interface Passage extends Circumstances {
  root: Value | undefined;
  source: string | undefined;
  traits: Traits;
  /** The options that the diagnostics were worded with, as `guarded` gave them. */
  options: ReportOptions | undefined;
}

/** How far from its own span a message may quote. */
const REACH = 200;
/** Messages are short, so only the start of a longer text can be in one. */
const LONGEST = 4096;
/** The text of a line, less the marks of syntax around it. */
const CONTENT = /[^\s"'“”‘’`#,;:=()[\]{}/\\!*–—-](?:.*[^\s"'“”‘’`,;:()[\]{}-])?/g;

/** The result with nothing in its diagnostics that must not be shown: secrets, passwords of URLs, and unrelated lines. */
export function concealed<T, Partial>(
  result: Result<T, Partial>,
  schema: AnySchema,
  passage: Passage,
): Result<T, Partial> {
  if (result.diagnostics.length === 0) return result;
  return { ...result, diagnostics: conceal(result.diagnostics, schema, passage) };
}

/** The same, for diagnostics that were made about an input after it was decoded, or in place of that. */
export function concealIn<Input extends string | readonly string[]>(
  schema: AnySchema,
  input: Input,
  options: ReportOptions & Circumstances & { syntax: SyntaxReader<Input>; start?: number | undefined },
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const { syntax, start, limits } = options;
  const { traits } = syntax;
  const needsTree = diagnostics.length > 0 && mayHoldSecret(schema, options);
  const root = needsTree ? salvage(syntax.parse(input, { start, limits, hints: hintsOf(schema, traits) })) : undefined;
  const source = typeof input === "string" ? input : input.join(" ");
  return conceal(diagnostics, schema, { ...options, root, source, traits, options });
}

const mayHoldSecret = (schema: AnySchema, options: ReportOptions | undefined): boolean =>
  holdsSecret(schema) || transcriptIn(options) !== undefined;

function conceal(found: readonly Diagnostic[], schema: AnySchema, passage: Passage): Diagnostic[] {
  const { root, source = "", traits, options } = passage;
  const placed = traits.multiline ? found.map((each) => offTheLines(each, root)) : found;
  const clean = mayHoldSecret(schema, options) ? censored(placed, schema, passage) : placed;
  return clean.map((each) => withoutPassword(each, source));
}

function censored(diagnostics: readonly Diagnostic[], schema: AnySchema, passage: Passage): Diagnostic[] {
  const { root, source = "", shown = [], filledIn = [], isAuthored } = passage;
  const transcript = transcriptIn(passage.options) ?? new Transcript();
  const known = wordsOf(schema, transcript.neighbours);
  const pieces = root ? survey(root, source, known, diagnostics) : [];
  const isWithheld = (piece: Piece): boolean =>
    piece.role === "secret" || (piece.role === "doubtful" && !overlaps(shown, piece));
  const withheld = pieces.filter(isWithheld);
  const unread = outside(united([...pieces, ...shown]), rangeOf(root, diagnostics, source), source);
  // The names of subcommands stand between a program's options.
  const isNames = ({ start, end }: Span): boolean =>
    source
      .slice(start, end)
      .split(" ")
      .every((word) => known.of(word));
  const hidden = united([...withheld, ...unread.filter((span) => !isNames(span))]);
  const textsOf = (span: Span & { text?: string }): string[] => [span.text ?? "", source.slice(span.start, span.end)];
  const words = new Set([...pieces.filter((each) => !isWithheld(each)), ...shown].flatMap(textsOf).flatMap(wordsIn));
  const clearance: Clearance = { known, transcript, shown: words, hidden };

  return diagnostics.map(({ hidden: _, ...diagnostic }) => {
    const { code, start, end, path } = diagnostic;
    const steps = path.filter((step) => typeof step === "string");
    const isOfValue = code === "invalid-value" || code === "out-of-range";
    const isAboutSecret =
      overlaps(hidden, diagnostic) ||
      // The code of a rule, or of a conversion of several fields, has seen them all.
      code === "rule" ||
      (isOfValue && (steps.length > 0 ? (known.of(steps.at(-1) ?? "") ?? "public") : known.root) !== "public") ||
      steps.flatMap(wordsIn).some((word) => !words.has(word) && !known.words.has(word)) ||
      (filledIn.length > 0 && source.slice(start, end).includes("$"));
    const from = isAuthored ? 0 : firstEndingAfter(withheld, start - REACH);
    const near = withheld.slice(from, from + REACH).filter((each) => isAuthored || each.start <= end + REACH);
    const texts = [...near.flatMap(textsOf), ...filledIn];
    const secrets = [...new Set(texts.map((text) => text.slice(0, LONGEST)))].sort((a, b) => b.length - a.length);
    const isForeignAllowed = isAuthored && !transcript.phrasings.has(diagnostic.message);
    const clean = new Censor(clearance, secrets, isAboutSecret && !isForeignAllowed).reword(diagnostic);
    return hidden.length > 0 ? { ...clean, hidden } : clean;
  });
}

/** The text in `range` that lies outside some ordered spans: comments, and whatever no rule could read. */
function outside(spans: readonly Span[], range: Span, source: string): Span[] {
  const found: Span[] = [];
  let from = range.start;
  for (const next of [...spans, { start: range.end, end: range.end }]) {
    for (const { 0: text, index } of source.slice(from, next.start).matchAll(CONTENT))
      found.push({ start: from + index, end: from + index + text.length });
    from = Math.max(from, next.end);
  }
  return found;
}

/** The text that is this result's business. A tree may be one small part of a large file. */
function rangeOf(root: Value | undefined, diagnostics: readonly Diagnostic[], source: string): Span {
  if (!root) return { start: 0, end: source.length };
  const spans = [root, ...diagnostics, ...(root.kind === "group" ? root.entries.slice(0, 1) : [])];
  const end = spans.reduce((last, span) => Math.max(last, span.end), 0);
  const lineEnd = source.indexOf("\n", end);
  return {
    start: spans.reduce((first, span) => Math.min(first, span.start), root.start),
    end: lineEnd < 0 ? source.length : lineEnd,
  };
}

/** Where each entry has a line, what is missing, or is too long as a whole, falls on some other entry's line. */
function offTheLines(diagnostic: Diagnostic, root: Value | undefined): Diagnostic {
  const { code, start, end } = diagnostic;
  const isOfWhole = start === end ? code === "missing-field" || code === "rule" : code === "limit" && !root;
  return isOfWhole ? { ...diagnostic, placeless: true } : diagnostic;
}
