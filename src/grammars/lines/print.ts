import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { unixLineEnds } from "../../ast/text.js";
import { placeComments } from "../shared/comments.js";
import { asWritten, flatText, keyText, unitEscape } from "../shared/entries.js";
import { covers, scanName, scanSpace } from "../shared/scans.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import { value } from "./words.js";

/** Anything that a shell might split, expand or run, and a sign that would seem doubled. */
const NEEDS_QUOTES = /^=|[^\w@%+=:,./\p{L}\p{M}\p{N}-]/u;
/** Characters that a file, a terminal or another reader would not keep as they are. */
const NEEDS_ESCAPE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029]/gu;
/** What a shell acts on inside double quotes. A `$` before a digit or a space names no variable and runs nothing. */
const ACTIVE = /["\\`]|\$(?![\d\s]|$)/g;

/**
 * A spelling that shells, dotenv and Node all read alike, where there is one. Where there is none, the value gets
 * escapes and stays on one line, so that a reader which lacks those escapes finds no key inside it.
 */
function quote(node: Value, mayWrap: boolean): string {
  const text = flatText(node);
  if (!NEEDS_QUOTES.test(text) && !(node.kind === "string" && node.quoted)) return text;
  const isPlain = text.search(NEEDS_ESCAPE) < 0 && (mayWrap || !text.includes("\n"));
  if (isPlain && !text.includes("'")) return `'${text}'`;
  if (isPlain && text.search(ACTIVE) < 0) return `"${text}"`;
  const inert = text.replace(ACTIVE, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return `"${inert.replace(NEEDS_ESCAPE, unitEscape)}"`;
}

/** A value whose own quotes could close an earlier one, since nothing but a comment follows them on their line. */
const SEEMS_TO_CLOSE = /(?:^|["'])[^\S\n]*[#\n]/;

/** `isSure` says that no line before this one could have left another reader inside quotes. */
function assignment(entry: Entry, source: string | undefined, isSure: boolean): string {
  const key = keyText(entry);
  if (!covers(scanName, key))
    throw new PrintError("a key holds only letters, digits, `_`, `.`, `-` and `::`", entry.value);
  const exported = source?.slice(entry.start, entry.key?.start).startsWith("export") ? "export " : "";
  // dotenv passes over a line with any other key, and would take the further lines of its value for assignments.
  const mayWrap = /^[\w.-]+$/.test(key) && (isSure || !SEEMS_TO_CLOSE.test(flatText(entry.value)));
  // To a shell, `$HOME`, `"$HOME"` and `'$HOME'` differ, so a value from the source keeps its quotes.
  return `${exported}${key}=${asWritten(entry.value, source, value) ?? quote(entry.value, mayWrap)}`;
}

/** Adds the comments and blank lines of a stretch between assignments. Blank lines in a row become one. */
function keepGap(printed: string[], gap: string, isLast: boolean): void {
  const rows = unixLineEnds(gap).split("\n");
  for (const [at, row] of rows.entries()) {
    const comment = row.slice(scanSpace(row, 0)).trimEnd();
    if (comment.startsWith("#")) placeComments(printed, [{ text: comment, trailing: at === 0 }]);
    else if (at > 0 && at < rows.length - 1 && printed.at(-1)) printed.push("");
  }
  if (isLast && printed.at(-1) === "") printed.pop();
}

export function printLines(root: GroupNode, { source }: PrintOptions): string {
  const printed: string[] = [];
  let from = 0;
  let isSure = true;
  for (const entry of root.entries) {
    if (source !== undefined) keepGap(printed, source.slice(from, entry.start), false);
    const line = assignment(entry, source, isSure);
    // dotenv takes a backslash before the closing quote for an escape, and reads on.
    isSure &&= !/\\["']$/.test(line);
    printed.push(line);
    from = Math.max(from, entry.end);
  }
  if (source !== undefined) keepGap(printed, source.slice(from), true);
  return printed.join("\n");
}
