import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { unixLineEnds } from "../../ast/text.js";
import { placeComments } from "../shared/comments.js";
import { asWritten, flatText, keyText, unitEscape } from "../shared/entries.js";
import { covers, scanName, scanSpace } from "../shared/scans.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import { value } from "./words.js";

/** Anything that a shell might split, expand or run. */
const NEEDS_QUOTES = /[^\w@%+=:,./\p{L}\p{M}\p{N}-]/u;
/** Characters that a file or a terminal would not keep as they are. */
const NEEDS_ESCAPE = /(?![\n\t])[\p{Cc}\p{Cs}]/gu;

/** Single quotes where they will do, since shells and every .env reader take them literally. */
function quote(node: Value): string {
  const text = flatText(node);
  if (!NEEDS_QUOTES.test(text) && !(node.kind === "string" && node.quoted)) return text;
  if (!text.includes("'") && text.search(NEEDS_ESCAPE) < 0) return `'${text}'`;
  const inert = text.replace(/["\\$`]/g, "\\$&");
  return `"${inert.replace(NEEDS_ESCAPE, (char) => (char === "\r" ? "\\r" : unitEscape(char)))}"`;
}

function assignment(entry: Entry, source: string | undefined): string {
  const key = keyText(entry);
  if (!covers(scanName, key))
    throw new PrintError("a key holds only letters, digits, `_`, `.`, `-` and `::`", entry.value);
  const exported = source?.slice(entry.start, entry.key?.start).startsWith("export") ? "export " : "";
  // To a shell, `$HOME`, `"$HOME"` and `'$HOME'` differ, so a value from the source keeps its quotes.
  return `${exported}${key}=${asWritten(entry.value, source, value) ?? quote(entry.value)}`;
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
  for (const entry of root.entries) {
    if (source !== undefined) keepGap(printed, source.slice(from, entry.start), false);
    printed.push(assignment(entry, source));
    from = Math.max(from, entry.end);
  }
  if (source !== undefined) keepGap(printed, source.slice(from), true);
  return printed.join("\n");
}
