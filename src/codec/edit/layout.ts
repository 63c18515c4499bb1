import type { Span } from "../../ast/nodes.js";
import type { Fix } from "../../diagnostics/diagnostic.js";

export const insertion = (at: number, text: string): Fix => ({ start: at, end: at, text });

export const deletion = (start: number, end: number): Fix => ({ start, end, text: "" });

const BARE_LINE_FEED = /(?<!\r)\n/;

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The lines and blanks of a text. It knows nothing of any syntax. */
export class Layout {
  readonly lineBreak: string;

  constructor(readonly text: string) {
    this.lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  /** Deletions may overlap, since two neighbours can both claim the blanks between them. */
  spliced(splices: readonly Fix[]): string {
    let result = "";
    let from = 0;
    for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
      result += this.text.slice(from, Math.max(from, start)) + text;
      from = Math.max(from, end);
    }
    return result + this.text.slice(from);
  }

  blanksAfter(at: number): number {
    return endOf(/[ \t]*/y, this.text, at);
  }

  blanksBefore(at: number): number {
    let start = at;
    while (this.text[start - 1] === " " || this.text[start - 1] === "\t") start--;
    return start;
  }

  lineEnd(at: number): number {
    return endOf(/[^\r\n]*/y, this.text, at);
  }

  endsLine(at: number): boolean {
    return /^[\r\n]?$/.test(this.text.charAt(this.blanksAfter(at)));
  }

  /** The indentation before an offset, if nothing else is on its line before it. */
  indentBefore(at: number): string | undefined {
    const start = this.blanksBefore(at);
    return /^[\r\n\ufeff]?$/.test(this.text.charAt(start - 1)) ? this.text.slice(start, at) : undefined;
  }

  /** The blanks that bring a new line to the column of an offset. */
  alignedWith(at: number): string {
    const start = Math.max(this.text.lastIndexOf("\n", at - 1), this.text.lastIndexOf("\r", at - 1)) + 1;
    return this.text.slice(start, at).replace(/[^\t]/g, " ");
  }

  /** A changed text with this one's line ends throughout, since printers know only one kind. */
  withOwnLineEnds(changed: string): string {
    const isMixed = BARE_LINE_FEED.test(this.text);
    return isMixed ? changed : changed.split(BARE_LINE_FEED).join(this.lineBreak);
  }

  /** Where a separator stands in the gap after an entry. A comment may be before or after it. */
  separatorIn({ start, end }: Span, mark: string, isLast: boolean): Span | undefined {
    if (mark === "") return undefined;
    const gap = this.text.slice(start, end);
    const at = gap.trimStart().startsWith(mark) ? gap.indexOf(mark) : isLast ? -1 : gap.lastIndexOf(mark);
    return at < 0 ? undefined : { start: start + at, end: start + at + mark.length };
  }

  /** Takes out a span with the blanks on one side of it, and its line if nothing else is on it. */
  removal({ start, end }: Span, isLast: boolean): Fix {
    const [before, after] = [this.blanksBefore(start), this.blanksAfter(end)];
    if (this.indentBefore(start) === undefined)
      return isLast || this.endsLine(end) ? deletion(before, end) : deletion(start, after);
    return this.endsLine(end) ? deletion(before, endOf(/\r\n?|\n/y, this.text, after)) : deletion(start, after);
  }
}
