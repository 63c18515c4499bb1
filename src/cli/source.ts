import { existsSync } from "node:fs";
import type { GroupNode, Span } from "../ast/nodes.js";
import { decode } from "../codec/decode.js";
import { hintsOf } from "../codec/read/hints.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { concealIn } from "../codec/secrets/conceal.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { guarded } from "../codec/secrets/transcript.js";
import { asWarning, type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import { MASK, redact } from "../diagnostics/redact.js";
import type { Result } from "../diagnostics/result.js";
import type { ReportOptions } from "../diagnostics/settings.js";
import { command } from "../grammars/command/grammar.js";
import { LONE_SURROGATE } from "../grammars/shared/literals.js";
import type { Syntax } from "../grammars/syntax.js";
import { isOneRecord, splitRecords } from "../records/split.js";
import type { Piece } from "../records/splitter.js";
import { logfmt } from "../syntaxes/built-in.js";
import type { SourceArgs } from "./commands.js";
import { PLAIN_UTF_8 } from "./encoding.js";
import { EXIT, UsageError } from "./failure.js";
import { type SavedText, TextStream } from "./input.js";
import { cliMessages } from "./messages.js";
import { loadSchema } from "./modules.js";
import { clearStatus, report, strictly } from "./output.js";
import { progressOf } from "./progress.js";
import { SYNTAXES } from "./syntaxes.js";

/** The text given to `parse`, `format` or `fix`: an argument, a file or standard input. */
export class Source {
  readonly syntax: Syntax;
  private readonly input: TextStream | string;
  private readonly whole: boolean;
  private readonly strict: boolean;

  static async open(args: SourceArgs): Promise<Source> {
    return new Source(args, args.schema === undefined ? undefined : await loadSchema(args.schema));
  }

  private constructor(
    { text, surplus: [extra], syntax, file, encoding, records, strict }: SourceArgs,
    readonly schema: AnySchema | undefined,
  ) {
    this.syntax = SYNTAXES[syntax];
    this.strict = strict;
    if (extra !== undefined) {
      const shown = schema && holdsSecret(schema) ? MASK : extra;
      throw new UsageError(coreMessages.unexpectedArgument(quoted(shown)), cliMessages.quoteTheText);
    }
    if (text !== undefined && file !== undefined) throw new UsageError(cliMessages.textOrFile);
    if (records && isOneRecord(this.syntax)) throw new UsageError(cliMessages.noRecordsIn(this.syntax.name));
    const stream = new TextStream(file ?? "-", encoding, (part) => this.hiddenIn(part));
    this.input = text === undefined || text === "-" ? stream : text;
    // A blank argument is more likely an unset variable than a script with nothing to do.
    this.whole = !(records || this.syntax === command || this.syntax === logfmt) || text?.trim() === "";
  }

  /** What diagnostics call it. An argument has no name. */
  get name(): string | undefined {
    return typeof this.input === "string" ? undefined : this.input.name;
  }

  /** The tree of a record. A schema tells which words are keys, and keeps its secrets out of the diagnostics. */
  treeOf(text: string): Result<GroupNode, GroupNode> {
    const { syntax, schema } = this;
    const options = schema && guarded(schema, { hints: hintsOf(schema, syntax.traits), messages: undefined });
    const result = syntax.parse(text, options);
    return { ...result, diagnostics: this.concealed(text, result.diagnostics, options) };
  }

  /** The parts of a record that must not be shown. */
  hiddenIn(text: string): readonly Span[] {
    return this.concealed(text, [errorAt("syntax", { start: 0, end: text.length }, "")])[0]?.hidden ?? [];
  }

  /** The diagnostics of decoding tell which words have no place, and so may be secrets. */
  private concealed(text: string, found: readonly Diagnostic[], worded?: ReportOptions): readonly Diagnostic[] {
    const { syntax, schema } = this;
    if (found.length === 0 || !schema || !holdsSecret(schema)) return found;
    const options = { ...worded, syntax };
    return concealIn(schema, text, options, [...found, ...decode(schema, text, options).diagnostics]).slice(
      0,
      found.length,
    );
  }

  /** A text without the secrets of any of its records. */
  async masked(text: string): Promise<string> {
    const hidden: Span[] = [];
    for await (const { text: own, offset } of this.piecesIn(text))
      for (const { start, end } of this.hiddenIn(own)) hidden.push({ start: start + offset, end: end + offset });
    return hidden.length > 0 ? redact(text, hidden).text : text;
  }

  /** All of the text at once, or nothing after a mistake that has been reported. */
  async readWhole(): Promise<SavedText | undefined> {
    const { input } = this;
    if (typeof input !== "string") return input.readWhole();
    return (await this.isForgottenFile(input)) ? undefined : { ...PLAIN_UTF_8, name: "", text: input };
  }

  /** The pieces of a text that is split as this source's own would be. */
  async *piecesIn(text: string): AsyncGenerator<Piece> {
    const { syntax, whole } = this;
    for await (const pieces of splitRecords(text, { syntax, whole })) yield* pieces;
  }

  /**
   * Turns each piece of the text into a line of output, or none, and reports its mistakes.
   * Gives the exit status. `read` is the text, if it has been read already.
   */
  async convert(
    lineFor: (piece: Piece) => Result<string | undefined>,
    emit: (text: string) => unknown,
    read?: string,
    lineEnd = "\n",
  ): Promise<number> {
    const { input, syntax, whole, strict } = this;
    const stream = typeof input === "string" ? undefined : input;
    const showProgress = stream && progressOf(stream);
    if (read === undefined && typeof input === "string" && (await this.isForgottenFile(input))) return EXIT.badInput;
    let status: number = EXIT.ok;
    let records = 0;
    for await (const pieces of splitRecords(read ?? input, { syntax, whole })) {
      let output = "";
      for (const piece of pieces) {
        const result = stream && LONE_SURROGATE.test(piece.text) ? undefined : lineFor(piece);
        if (!result || result.diagnostics.length > 0) {
          // Earlier records go first, so that the two streams interleave in order on a terminal.
          await emit(output);
          output = "";
          if (result)
            await report(piece.text, strictly(result.diagnostics, strict), { file: stream?.name, line: piece.line });
          else await stream?.reportInvalidBytes(piece.text, piece.line);
        }
        if (!result?.ok || (strict && result.diagnostics.length > 0)) status = EXIT.badInput;
        else if (result.value !== undefined) output += result.value + lineEnd;
        if (piece.isRecord) records++;
      }
      await emit(output);
      showProgress?.(records);
    }
    clearStatus();
    return status;
  }

  /**
   * `deploy.cmd` is a valid command, so a forgotten `--file` would pass in silence without a warning.
   * Tells whether that warning was an error.
   */
  private async isForgottenFile(text: string): Promise<boolean> {
    if (!/[./\\]/.test(text) || !existsSync(text)) return false;
    const doubt = errorAt(
      "usage",
      { start: 0, end: text.length },
      cliMessages.readAsText,
      cliMessages.readFileWith(text),
    );
    await report(text, [this.strict ? doubt : asWarning(doubt)]);
    return this.strict;
  }
}
