import { existsSync } from "node:fs";
import { asWarning, errorAt } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import { cliMessages } from "../diagnostics/messages/cli.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import type { Result } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import { logfmt } from "../grammars/logfmt/grammar.js";
import { LONE_SURROGATE } from "../grammars/shared/literals.js";
import type { Syntax } from "../grammars/syntax.js";
import { isOneRecord, splitRecords } from "../records/split.js";
import type { Piece } from "../records/splitter.js";
import { EXIT, UsageError } from "./failure.js";
import { TextStream } from "./input.js";
import { clearStatus, report } from "./output.js";
import { progressOf } from "./progress.js";
import { syntaxNamed, syntaxNames } from "./syntaxes.js";

/** The options that say what `parse` and `format` read. */
export const SOURCE_OPTIONS = {
  syntax: { type: "string", short: "s" },
  file: { type: "string", short: "f" },
  schema: { type: "string" },
  encoding: { type: "string" },
  records: { type: "boolean" },
} as const;

export const SOURCE_USAGE = `  -s, --syntax NAME    ${syntaxNames.join(", ")}
                       (default: command)
  -f, --file FILE      read this file (default: standard input)
      --schema MODULE  read with the schema that this module exports (MODULE#Name picks one)
      --encoding NAME  the encoding, where it is not UTF-8 and no mark names it
      --records        take each line as a record; scripts of commands and logfmt need no option`;

interface SourceOptions {
  syntax?: string | undefined;
  file?: string | undefined;
  encoding?: string | undefined;
  records?: boolean | undefined;
}

/** The text given to `parse` or `format`: an argument, a file or standard input. */
export class Source {
  readonly syntax: Syntax;
  private readonly input: TextStream | string;
  private readonly whole: boolean;

  constructor({ syntax, file, encoding, records }: SourceOptions, [text, extra]: string[]) {
    this.syntax = syntaxNamed(syntax);
    if (extra !== undefined)
      throw new UsageError(coreMessages.unexpectedArgument(quoted(extra)), cliMessages.quoteTheText);
    if (text !== undefined && file !== undefined) throw new UsageError(cliMessages.textOrFile);
    if (records && isOneRecord(this.syntax)) throw new UsageError(cliMessages.noRecordsIn(this.syntax.name));
    const stream = new TextStream(file ?? "-", encoding);
    this.input = text === undefined || text === "-" ? stream : text;
    // A blank argument is more likely an unset variable than a script with nothing to do.
    this.whole = !(records || this.syntax === command || this.syntax === logfmt) || text?.trim() === "";
  }

  /**
   * Turns each piece of the text into a line of output, or none, and reports its mistakes.
   * Gives the exit status.
   */
  async convert(
    lineFor: (piece: Piece) => Result<string | undefined>,
    emit: (text: string) => unknown,
  ): Promise<number> {
    const { input, syntax, whole } = this;
    const stream = typeof input === "string" ? undefined : input;
    const showProgress = stream && progressOf(stream);
    if (typeof input === "string") await warnOfFileName(input);
    let status: number = EXIT.ok;
    let records = 0;
    for await (const pieces of splitRecords(input, { syntax, whole })) {
      let output = "";
      for (const piece of pieces) {
        const result = stream && LONE_SURROGATE.test(piece.text) ? undefined : lineFor(piece);
        if (!result || result.diagnostics.length > 0) {
          // Earlier records go first, so that the two streams interleave in order on a terminal.
          await emit(output);
          output = "";
          if (result) await report(piece.text, result.diagnostics, { file: stream?.name, line: piece.line });
          else await stream?.reportInvalidBytes(piece.text, piece.line);
        }
        if (!result?.ok) status = EXIT.badInput;
        else if (result.value !== undefined) output += `${result.value}\n`;
        if (piece.isRecord) records++;
      }
      await emit(output);
      showProgress?.(records);
    }
    clearStatus();
    return status;
  }
}

/** `deploy.cmd` is a valid command, so a forgotten `--file` would otherwise pass in silence. */
async function warnOfFileName(text: string): Promise<void> {
  if (!/[./\\]/.test(text) || !existsSync(text)) return;
  const span = { start: 0, end: text.length };
  await report(text, [asWarning(errorAt("usage", span, cliMessages.readAsText, cliMessages.readFileWith(text)))]);
}
