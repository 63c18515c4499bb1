import { codeAt, isLineEnd } from "../../ast/text.js";
import type { Pair } from "../description.js";
import type { Enclosure, Lexicon } from "./lexicon.js";

const BACKSLASH = 92;

/** `code` is the text's at that place. Comparing it first spares most comparisons of texts. */
const isAt = (mark: string, code: number, text: string, at: number): boolean =>
  mark.charCodeAt(0) === code && (mark.length === 1 || text.startsWith(mark, at));

/**
 * Follows the brackets, strings and comments of a text without parsing it, to learn where a call ends or what it
 * leaves open. The text may come in parts, as long as each ends between two tokens or with a line break.
 */
export class Nesting {
  /** The brackets that are open, innermost last. Any closing bracket closes the innermost. */
  readonly open: Pair[] = [];
  /** The string or comment in which the text so far ends. */
  inside: Enclosure | undefined = undefined;
  /** Set while there has been nothing but space and comments. */
  isBlank = true;
  /** Set once a word follows a value with no mark between them: the text will not parse. */
  isBroken = false;
  /** What the last token leaves room for: a mark comes after a value. */
  next: "item" | "value" | "mark" = "item";

  constructor(private readonly lexicon: Lexicon) {}

  /** Reads on from `start`. It gives the offset past the bracket that closes the outermost, or -1 if the text ends first. */
  follow(text: string, start: number): number {
    const { lexicon, open } = this;
    for (let at = start; ; ) {
      if (this.inside) at = this.pastEnclosed(this.inside, text, at);
      at = open.length > 0 ? lexicon.space(text, at) : lexicon.spaceOutside(text, at);
      if (at >= text.length) return -1;
      const depth = open.length;
      at = this.pastToken(text, at);
      if (depth > 0 && open.length === 0) return at;
    }
  }

  /** Reads a line that has lost its line break, and tells whether nothing is open after it. */
  closesOn(line: string): boolean {
    const text = `${line}\n`;
    for (let at = 0; at >= 0; ) at = this.follow(text, at);
    return this.open.length === 0 && this.inside === undefined;
  }

  /** Reads one token. Of a string or a block comment it reads only the opening mark, and sets `inside`. */
  pastToken(text: string, start: number): number {
    const { blockComments, stringAt, brackets, separator, sign } = this.lexicon;
    const code = text.charCodeAt(start);
    const comment =
      blockComments.length > 0 ? blockComments.find(({ open }) => text.startsWith(open, start)) : undefined;
    this.inside = comment ?? stringAt(text, start);
    if (comment) return start + comment.open.length;
    const expected = this.next;
    this.next = "mark";
    this.isBlank = false;
    if (this.inside) return start + this.inside.open.length;

    for (const pair of brackets) {
      if (isAt(pair[1], code, text, start) && (pair[0] !== pair[1] || this.open.at(-1) === pair)) {
        this.open.pop();
        return start + pair[1].length;
      }
      if (isAt(pair[0], code, text, start)) {
        this.open.push(pair);
        return this.before("item", start + pair[0].length);
      }
    }
    if (isAt(separator, code, text, start)) return this.before("item", start + separator.length);
    const signEnd = expected === "mark" ? sign(text, start) : start;
    return signEnd > start ? this.before("value", signEnd) : this.pastWord(text, start, expected);
  }

  private pastWord(text: string, start: number, expected: Nesting["next"]): number {
    const { key, value, sign, space, separator, operators } = this.lexicon;
    const keyEnd = expected === "value" ? start : key(text, start);
    const gap = space(text, keyEnd);
    const end = keyEnd > start && sign(text, gap) > gap ? keyEnd : value(text, start);
    if (end <= start) return this.before("value", Math.max(operators(text, start), start + 1));
    this.isBroken ||= expected === "mark" && separator.trim() !== "";
    return end;
  }

  private before(next: Nesting["next"], end: number): number {
    this.next = next;
    return end;
  }

  /** A string that must close on its line ends there, closed or not. */
  pastEnclosed({ closers, hasEscapes, oneLine }: Enclosure, text: string, start: number): number {
    for (let at = start; at < text.length; at++) {
      const code = codeAt(text, at);
      let closer: string | undefined;
      for (const mark of closers) if (isAt(mark, code, text, at)) closer = mark;
      if (closer !== undefined || (oneLine && isLineEnd(code))) {
        this.inside = undefined;
        return at + (closer?.length ?? 0);
      }
      if (code === BACKSLASH && hasEscapes) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
    }
    return text.length;
  }
}
