import { usesColor } from "../commands/program/terminal.js";
import { colours } from "../diagnostics/colours.js";
import { isClosedPipe, writeWhole } from "../diagnostics/delivery.js";
import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { escapeControls } from "../diagnostics/escape.js";
import { programMessages } from "../diagnostics/messages/programs.js";
import { renderingMessages } from "../diagnostics/messages/rendering.js";
import { type FormatOptions, formatDiagnostics } from "../diagnostics/render.js";
import { encodeAs, PLAIN_UTF_8 } from "./encoding.js";
import { EXIT, Failure, reasonOf } from "./failure.js";

const ERASE_LINE = "\r\u001b[K";

let statusShown = false;
let errorReported = false;

/** Shows one line on the terminal, until it is replaced or something else is written there. */
export function showStatus(text: string): void {
  process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  statusShown = true;
}

export function clearStatus(): void {
  if (statusShown) process.stderr.write(ERASE_LINE);
  statusShown = false;
}

/** Waits until the data is taken, so that a slow reader does not fill the memory. */
function writeTo(stream: NodeJS.WriteStream, data: string | Uint8Array): Promise<void> {
  if (data.length === 0) return Promise.resolve();
  if (stream.isTTY) clearStatus();
  return writeWhole(stream, data);
}

/** Writes to standard output. */
export function write(data: string | Uint8Array): Promise<void> {
  return writeTo(process.stdout, data);
}

/** Text that cannot act on a terminal. Line breaks and tabs stay. */
export const printable = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/[^\n\t]+/g, escapeControls);

/** Writes text that came from the input. A file or a pipe gets it exactly, in the encoding that it came in. */
export function writeText(text: string, savedAs = PLAIN_UTF_8): Promise<void> {
  return write(process.stdout.isTTY ? printable(text) : encodeAs(text, savedAs));
}

/** Writes one line to standard error. */
export function note(text: string): Promise<void> {
  return writeTo(process.stderr, `${escapeControls(text)}\n`);
}

/** With `--strict`, every warning is an error. */
export function strictly(diagnostics: readonly Diagnostic[], strict: boolean): readonly Diagnostic[] {
  return strict ? diagnostics.map((each) => ({ ...each, severity: "error" })) : diagnostics;
}

/** Writes diagnostics to standard error, if there are any. */
export function report(
  text: string,
  diagnostics: readonly Diagnostic[],
  place: Pick<FormatOptions, "file" | "line"> = {},
): Promise<void> {
  errorReported ||= diagnostics.some(isError);
  const rendered = formatDiagnostics(text, diagnostics, { ...place, color: usesColor(process.stderr) });
  return writeTo(process.stderr, rendered && `${rendered}\n\n`);
}

export function reportFailure({ message, help }: Failure): void {
  const { bold, red } = colours(usesColor(process.stderr));
  const rows = [bold(`${red(renderingMessages.errorLabel)}: ${escapeControls(message)}`)];
  if (help !== undefined) rows.push(`  ${bold(renderingMessages.helpLabel)}: ${escapeControls(help)}`);
  clearStatus();
  process.stderr.write(`${rows.join("\n")}\n`);
}

/** Reports a `Failure` and gives its exit status. Anything else is thrown on. */
export function failed(thrown: unknown): number {
  if (!(thrown instanceof Failure)) throw thrown;
  reportFailure(thrown);
  return thrown.status;
}

/** A reader such as `head` may leave early. That is no failure, but a full disk is. */
export function endQuietlyOnClosedPipe(): void {
  process.stderr.on("error", () => process.exit(EXIT.badInput));
  process.stdout.on("error", (error: Error) => {
    const closed = isClosedPipe(error);
    clearStatus();
    if (!closed) reportFailure(new Failure(programMessages.cannotWrite(reasonOf(error))));
    process.exit(closed && !errorReported ? EXIT.ok : EXIT.badInput);
  });
}
