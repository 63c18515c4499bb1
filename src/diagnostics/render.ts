import picocolors from "picocolors";
import { type Diagnostic, formatPath } from "./diagnostic.js";
import { escapeControls } from "./escape.js";
import { excerpt } from "./excerpt.js";
import { locator } from "./lines.js";
import type { Messages } from "./messages/catalogue.js";
import { renderingMessages } from "./messages/rendering.js";
import { withOverrides } from "./settings.js";

/** Options of `formatDiagnostics`. */
export interface FormatOptions {
  /** The name shown before line and column. */
  file?: string | undefined;
  /** The number of the text's first line, when it is part of a larger file. Default: 1. */
  line?: number | undefined;
  /** Whether to add terminal colours. Default: no, since the text may be bound for a page or a chat. */
  color?: boolean | undefined;
  /** Replacements for the labels `error`, `help` and so on. */
  messages?: Partial<Messages> | undefined;
}

/**
 * Renders diagnostics with their source lines underlined. Pass the input that was decoded,
 * or `""` after `fromPairs`.
 *
 * @example
 * if (!result.ok) console.error(formatDiagnostics(text, result.diagnostics, { file: "deploy.cmd" }));
 */
export function formatDiagnostics(
  input: string | readonly string[],
  diagnostics: readonly Diagnostic[],
  options: FormatOptions = {},
): string {
  const text = typeof input === "string" ? input : input.join(" ");
  const words = withOverrides(renderingMessages, options.messages);
  const paint = picocolors.createColors(options.color ?? false);
  const locate = locator(text);
  const skipped = (options.line ?? 1) - 1;
  const file = options.file === undefined ? "" : `${escapeControls(options.file)}:`;

  function place(offset: number): string {
    const { line, column } = locate(offset);
    return `${line + skipped}:${column}`;
  }

  function render(diagnostic: Diagnostic): string {
    const [label, tint] =
      diagnostic.severity === "error" ? [words.errorLabel, paint.red] : [words.warningLabel, paint.yellow];
    const { line, lineStart, lineEnd } = locate(diagnostic.start);
    const number = String(line + skipped);
    const margin = " ".repeat(number.length);
    const arrow = margin + paint.blue("-->");
    const note = (kind: string, message: string): string =>
      `${margin} ${paint.blue("=")} ${paint.bold(kind)}: ${escapeControls(message)}`;

    const rows = [paint.bold(`${tint(`${label}[${diagnostic.code}]`)}: ${escapeControls(diagnostic.message)}`)];
    if (text === "") {
      const field = formatPath(diagnostic.key === undefined ? diagnostic.path : [diagnostic.key]);
      if (field !== "") rows.push(`${arrow} ${file}${field}`);
    } else {
      const shown = excerpt(text, { start: lineStart, end: lineEnd }, diagnostic);
      rows.push(
        `${arrow} ${file}${place(diagnostic.start)}`,
        paint.blue(`${margin} |`),
        `${paint.blue(`${number} |`)} ${shown.text}`.trimEnd(),
        `${paint.blue(`${margin} |`)} ${" ".repeat(shown.indent)}${tint("^".repeat(shown.width))}`,
      );
      for (const other of diagnostic.related ?? []) {
        rows.push(note(words.noteLabel, words.relatedAt(other.message, place(other.start))));
      }
    }
    if (diagnostic.help !== undefined) rows.push(note(words.helpLabel, diagnostic.help));
    return rows.join("\n");
  }

  return diagnostics.map(render).join("\n\n");
}
