import type { Scan } from "../../combinators/index.js";

export interface Comment {
  text: string;
  /** Whether it stood on the line of whatever came before it. */
  trailing: boolean;
}

/** The comments in a stretch of source that holds only names, punctuation and comments. */
export function commentsIn(source: string | undefined, from: number, to: number, scanComment: Scan): Comment[] {
  const comments: Comment[] = [];
  if (source === undefined) return comments;
  let trailing = from > 0;
  for (let at = from; at < to; ) {
    const end = scanComment(source, at);
    if (end > at) comments.push({ text: tidy(source.slice(at, end)), trailing });
    if (end > at || source[at] === "\n" || source[at] === "\r") trailing = false;
    else if ((from === 0 ? "([{" : ")").includes(source.charAt(at))) trailing = true;
    at = Math.max(end, at + 1);
  }
  return comments;
}

/** Rust lets a line comment hold a lone CR, which must not end it when it is printed. */
function tidy(comment: string): string {
  return comment.replace(/\r\n?/g, comment.startsWith("/*") ? "\n" : " ").trimEnd();
}

/** Adds comments to the lines printed so far, each at the end of the last line or on its own. */
export function placeComments(lines: string[], comments: readonly Comment[], indent = ""): void {
  for (const { text, trailing } of comments) {
    lines.push(trailing && lines.length > 0 ? `${lines.pop()} ${text}` : indent + text);
  }
}
