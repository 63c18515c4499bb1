import { isInstance } from "../ast/realms.js";
import { colours } from "./colours.js";
import { type Diagnostic, formatPath } from "./diagnostic.js";
import { decodeBytes, withInvalidBytesShown } from "./encodings.js";
import { escapeControls } from "./escape.js";
import { excerpt } from "./excerpt.js";
import { locator } from "./lines.js";
import type { Messages } from "./messages/catalogue.js";
import { renderingMessages } from "./messages/rendering.js";
import { redact } from "./redact.js";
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

/** A source of `fromSources`, as far as rendering needs it. */
interface NamedInput {
  name: string;
  input: unknown;
  syntax?: unknown;
  encoding?: string | undefined;
}

type Renderer = (diagnostic: Diagnostic) => string;

/**
 * Renders diagnostics with their source lines underlined, and secrets masked. Pass the input that was decoded,
 * the sources after `fromSources`, or `""` after `fromPairs`.
 *
 * @example
 * if (!result.ok) console.error(formatDiagnostics(text, result.diagnostics, { file: "deploy.cmd" }));
 */
export function formatDiagnostics(
  input: string | readonly string[] | readonly NamedInput[],
  diagnostics: readonly Diagnostic[],
  options: FormatOptions = {},
): string {
  if (diagnostics.length === 0) return "";
  if (isText(input)) return diagnostics.map(rendererFor(input, diagnostics, options)).join("\n\n");

  const renderers = new Map<string | undefined, Renderer>();
  for (const file of new Set(diagnostics.map(({ source }) => source))) {
    const named = input.find(({ name }) => name === file);
    const own = diagnostics.filter(({ source }) => source === file);
    const text = named?.syntax === undefined ? "" : textIn(named);
    renderers.set(file, rendererFor(text, own, { ...options, file }));
  }
  return diagnostics.map((found) => renderers.get(found.source)?.(found)).join("\n\n");
}

function textIn({ input, encoding }: NamedInput): string | readonly string[] {
  if (!isInstance(input, Uint8Array)) return isText(input) ? input : "";
  const decoded = decodeBytes(input, encoding);
  return typeof decoded === "string" ? "" : withInvalidBytesShown(decoded.text);
}

function isText(input: unknown): input is string | readonly string[] {
  return typeof input === "string" || (Array.isArray(input) && input.every((word) => typeof word === "string"));
}

function rendererFor(
  input: string | readonly string[],
  diagnostics: readonly Diagnostic[],
  options: FormatOptions,
): Renderer {
  const text = typeof input === "string" ? input : input.join(" ");
  const words = withOverrides(renderingMessages, options.messages);
  const paint = colours(options.color ?? false);
  // Lines and columns are those of the real text, and excerpts come from the masked one.
  const safe = redact(text, [...new Set(diagnostics.map(({ hidden = [] }) => hidden))].flat());
  const [locate, locateMasked] = [locator(text), locator(safe.text)];
  const skipped = (options.line ?? 1) - 1;

  function place(offset: number): string {
    const { line, column } = locate(offset);
    return `${line + skipped}:${column}`;
  }

  return (diagnostic) => {
    const [label, tint] =
      diagnostic.severity === "error" ? [words.errorLabel, paint.red] : [words.warningLabel, paint.yellow];
    const hasLine = text !== "" && !diagnostic.placeless;
    const number = String((hasLine ? locate(diagnostic.start).line : 1) + skipped);
    const margin = " ".repeat(number.length);
    const note = (kind: string, message: string): string =>
      `${margin} ${paint.blue("=")} ${paint.bold(kind)}: ${escapeControls(message)}`;

    const rows = [paint.bold(`${tint(`${label}[${diagnostic.code}]`)}: ${escapeControls(diagnostic.message)}`)];
    const file = escapeControls(options.file ?? diagnostic.source ?? "");
    const field = formatPath(diagnostic.key === undefined ? diagnostic.path : [diagnostic.key]);
    const inFile = hasLine ? place(diagnostic.start) : diagnostic.placeless && file !== "" ? "" : field;
    const where = [file, inFile].filter((part) => part !== "").join(":");
    if (where !== "") rows.push(`${margin}${paint.blue("-->")} ${where}`);
    if (hasLine) {
      const span = safe.fitted(diagnostic);
      const { lineStart, lineEnd } = locateMasked(span.start);
      const shown = excerpt(safe.text, { start: lineStart, end: lineEnd }, span);
      rows.push(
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
  };
}
