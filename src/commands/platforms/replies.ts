import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Messages } from "../../diagnostics/messages/catalogue.js";
import { formatDiagnostics } from "../../diagnostics/render.js";
import { shortened, wordingOf } from "../wording.js";

/** Options of each platform's `reply`. */
export interface ReplyOptions {
  /** Replacements for the labels `error`, `help` and so on. */
  messages?: Partial<Messages> | undefined;
}

/** A zero-width space after `@` or between backticks keeps them from being markup, and takes no room. */
export const withoutMarks = (text: string): string => text.replace(/`(?=`)|@/g, "$&\u200b");

/** Clients make links of addresses, tags and commands in plain text. The same space stops them. */
export const withoutLinks = (text: string): string => text.replace(/[:.#$/](?=[\p{L}\p{N}/])/gu, "$&\u200b");

/** As many whole diagnostics as fit in `limit` once escaped, and then how many were left out. */
export function fitted(
  text: string,
  diagnostics: readonly Diagnostic[],
  limit: number,
  defuse: (text: string) => string,
  { messages }: ReplyOptions = {},
): string {
  const { moreDiagnostics } = wordingOf(messages);
  const notice = (shown: number): string =>
    shown < diagnostics.length ? `\n\n${defuse(moreDiagnostics(diagnostics.length - shown))}` : "";
  const blocks: string[] = [];
  for (const diagnostic of diagnostics) {
    const block = defuse(formatDiagnostics(text, [diagnostic], { messages }));
    const room = limit - notice(blocks.length + 1).length;
    if (blocks.length > 0 && [...blocks, block].join("\n\n").length > room) break;
    blocks.push(shortened(block, room));
  }
  return shortened(blocks.join("\n\n") + notice(blocks.length), limit);
}

/** A text in parts of at most `limit`. A part ends at a line break, or else at a space, and never inside a character or an entity. */
export function pagesOf(text: string, limit: number): string[] {
  const pages: string[] = [];
  for (let rest = text; rest !== ""; ) {
    const room = rest.slice(0, limit);
    const ends = [room.lastIndexOf("\n") + 1, room.lastIndexOf(" ") + 1, room.search(/(?:\p{Cs}|&\w{0,3})?$/u)];
    const end = rest.length <= limit ? limit : (ends.find((at) => at > limit / 2) as number);
    pages.push(rest.slice(0, end).replace(/^\n+/, "").trimEnd());
    rest = rest.slice(end);
  }
  return pages.filter((page) => page !== "");
}

/** A Markdown code block. Its text must have been through `withoutMarks`, so that it can neither close it nor ping. */
export const fenced = (text: string): string => `\`\`\`\n${text}\n\`\`\``;
export const FENCES = "```\n\n```".length;
