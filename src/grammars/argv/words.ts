import type { ErrorNode, Span } from "../../ast/nodes.js";

/** One element of an argument vector. */
export interface Argument extends Span {
  text: string;
  quoted: boolean;
  /** Set if a quote in it never closes. `text` is then what came before the quote. */
  error: ErrorNode | undefined;
}

/** The elements of an array from `start` on, placed as in `args.join(" ")`. */
export function givenWords(args: readonly string[], start: number): Argument[] {
  const words: Argument[] = [];
  let at = 0;
  for (const text of args) {
    if (at >= start) words.push({ text, quoted: false, error: undefined, start: at, end: at + text.length });
    at += text.length + 1;
  }
  return words;
}

/** Quotes what a real shell would split or expand. */
export function shellQuoted(text: string, always = false): string {
  const isSafe = text !== "" && !/[^\p{L}\p{N}\p{M}_@%+=:,./-]/u.test(text);
  return isSafe && !always ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
