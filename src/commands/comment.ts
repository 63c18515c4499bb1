import type { Span } from "../ast/nodes.js";

const LINE = /[^\r\n]+/g;
/** A fence may open on the line of a list's bullet. Backticks that close on their own line are inline code. */
const OPENING_FENCE = /^[ \t]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)?(`{3,}(?!`|.*`)|~{3,})/;
const CLOSING_FENCE = /^[ \t]*(`{3,}|~{3,})[ \t]*$/;
const QUOTED_OR_INDENTED = /^(?: {0,3}(?:>|&gt;|\t)| {4})/;
const INLINE_CODE = /`[^`]*`/g;
const HTML_MARK = /<!--|-->|<\/?(?:pre|code|blockquote)(?=[\s>])/gi;

/** How many HTML comments, code elements and quotations are open after a line, if `depth` were before it. */
function depthAfter(line: string, depth: number): number {
  let open = depth;
  for (const [mark] of line.replace(INLINE_CODE, "").matchAll(HTML_MARK)) {
    const closes = mark === "-->" || mark.startsWith("</");
    open = Math.max(0, open + (closes ? -1 : 1));
  }
  return open;
}

/** Where a mention may start in the middle of a line: after a space, and outside code and quotation marks. */
const MENTION_OR_QUOTED = /(`+).*?\1|"[^"]*"|“[^”]*”|<code>.*?<\/code>|(?<=\s)(<?@)/g;

/** The rest of a line from each of those places on. */
export function fromMentions(text: string, { start, end }: Span): Span[] {
  const matches = [...text.slice(start, end).matchAll(MENTION_OR_QUOTED)];
  return matches.flatMap(({ 2: mark, index }) => (mark ? { start: start + index, end } : []));
}

/** The lines of a Markdown text that its writer says in their own voice: not code, quotations or HTML comments. */
export function* spokenLines(text: string): Generator<Span> {
  let fence: string | undefined;
  let depth = 0;
  for (const { 0: line, index: start } of text.matchAll(LINE)) {
    if (fence !== undefined) {
      if (CLOSING_FENCE.exec(line)?.[1]?.startsWith(fence)) fence = undefined;
      continue;
    }
    if (depth === 0) {
      fence = OPENING_FENCE.exec(line)?.[1];
      if (fence !== undefined || QUOTED_OR_INDENTED.test(line)) continue;
      // A template may end a line with a comment that says how to fill it in.
      const spoken = (line.split("<!--", 1)[0] ?? "").trimEnd();
      if (spoken !== "") yield { start, end: start + spoken.length };
    }
    depth = depthAfter(line, depth);
  }
}
