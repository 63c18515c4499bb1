import { withoutPasswords } from "./redact.js";

// Controls, line separators, lone surrogates, and the marks that reorder or hide text.
// The zero-width joiners stay: emoji and several scripts need them.
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff]/gu;
export const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const LONGEST_QUOTE = 60;
/** Most quoted texts are short names or marks. Without `=`, `@` and a backtick, printable ASCII has nothing to hide or escape. */
const HARMLESS = /^[ -<>?A-_a-~]{0,60}$/;

/** Makes text safe for a terminal: what would act on it is shown as an escape. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, (char) => SHORT_ESCAPES[char] ?? `\\u{${char.charCodeAt(0).toString(16)}}`);
}

/** The source of a regular expression that matches just this text. */
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** A pattern for any of these texts, which tries the longest first. With no texts, it matches nothing. */
export function anyLiterally(texts: readonly string[]): string {
  const longestFirst = [...new Set(texts)].sort((a, b) => b.length - a.length);
  return longestFirst.map(literally).join("|") || "(?!)";
}

/** A user's text as messages quote it: short, escaped, in backticks, and without the password of a URL. */
export function quoted(typed: string): string {
  if (HARMLESS.test(typed)) return `\`${typed}\``;
  const text = withoutPasswords(typed.slice(0, 2048));
  const short = text.length <= LONGEST_QUOTE ? text : `${text.slice(0, LONGEST_QUOTE).replace(/\p{Cs}$/u, "")}…`;
  // As in Markdown, backticks stand inside more of them, so that it is plain where the quotation ends.
  const longest = Math.max(0, ...(short.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, gap] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + gap + escapeControls(short) + gap + fence;
}
