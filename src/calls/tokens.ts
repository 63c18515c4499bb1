import { type Description, markOf } from "../grammars/description.js";
import { type Enclosure, type Lexicon, lexiconOf } from "../grammars/shared/lexicon.js";
import { Nesting } from "../grammars/shared/nesting.js";

/** A piece of a stream that no later chunk can change. */
export type Token =
  // These start a bracket or a string, and `close` would end it.
  | { kind: "open" | "quote"; text: string; close: string }
  // `content` is a part of a string that reads the same alone. Words, space and comments are `other`.
  | { kind: "close" | "separator" | "sign" | "content" | "unquote" | "other"; text: string };

/** An escape that the next chunk may go on with. */
const OPEN_ESCAPE = /^\\(?:\s*|[^\Wnrt]\w{0,3}|U\w{4,7}|\w\{[^}]{0,90})$/;

/** Longer text that waits is looked at again only when it has grown by a part of itself, which keeps time linear. */
const SHORT = 256;

/** Cuts chunks into tokens as they come. Whatever may still go on waits for the next chunk. */
export class Tokenizer {
  private readonly lexicon: Lexicon;
  private readonly nesting: Nesting;
  private readonly longMarks: string[];
  private waiting = "";
  private dueAt = 0;

  constructor(description: Description) {
    this.lexicon = lexiconOf({ description });
    this.nesting = new Nesting(this.lexicon);
    const { brackets, separator } = this.lexicon;
    const comments = (description.comments ?? []).map(({ open }) => open);
    const marks = [...brackets.flat(), separator, ...description.signs.map(markOf), ...comments];
    this.longMarks = marks.filter((mark) => mark.length > 1);
  }

  get depth(): number {
    return this.nesting.open.length;
  }

  add(chunk: string): Token[] {
    this.waiting += chunk;
    const text = this.waiting;
    const tokens: Token[] = [];
    if (text.length < this.dueAt) return tokens;
    let at = 0;
    for (let token = this.tokenAt(text, at); token; token = this.tokenAt(text, at)) {
      tokens.push(token);
      at += token.text.length;
    }
    this.waiting = text.slice(at);
    this.dueAt = this.waiting.length > SHORT ? this.waiting.length * 1.25 : 0;
    return tokens;
  }

  private tokenAt(text: string, start: number): Token | undefined {
    const { lexicon, nesting } = this;
    if (start >= text.length) return undefined;
    if (nesting.inside) return this.enclosedAt(nesting.inside, text, start);
    const next = (this.depth > 0 ? lexicon.space : lexicon.spaceOutside)(text, start);
    if (next >= text.length || this.mayGoOn(text, next)) return undefined;
    if (next > start)
      return { kind: this.separates(text, start, next) ? "separator" : "other", text: text.slice(start, next) };

    const [depth, expected] = [this.depth, nesting.next];
    const end = nesting.pastToken(text, start);
    const own = text.slice(start, end);
    const inside = nesting.inside as Enclosure | undefined;
    if (inside && !this.isComment(inside)) return { kind: "quote", text: own, close: inside.closers[0] as string };
    if (this.depth > depth) return { kind: "open", text: own, close: nesting.open.at(-1)?.[1] as string };
    if (this.depth < depth) return { kind: "close", text: own };
    if (own === lexicon.separator) return { kind: "separator", text: own };
    if (inside || end < text.length) return { kind: nesting.next === "value" ? "sign" : "other", text: own };
    // A word or a sign at the very end may be the start of a longer one.
    nesting.next = expected;
    return undefined;
  }

  /** Whether the end of the text may be the start of a longer mark, as `/` is of `//`, and `''` of `'''`. */
  private mayGoOn(text: string, start: number): boolean {
    if (text.length - start > 8) return false;
    const rest = text.slice(start);
    if (this.longMarks.some((mark) => mark.length > rest.length && mark.startsWith(rest))) return true;
    return rest === rest.charAt(0).repeat(rest.length) && this.lexicon.stringAt(text, start) !== undefined;
  }

  /** Whether this white space parts two items, in a syntax that has no other separator. */
  private separates(text: string, start: number, end: number): boolean {
    const { separator, sign, operators } = this.lexicon;
    if (separator.trim() !== "" || this.nesting.next !== "mark") return false;
    if (/[\r\n]/.test(separator) && !/[\r\n]/.test(text.slice(start, end))) return false;
    if (sign(text, end) > end || operators(text, end) > end) return false;
    this.nesting.next = "item";
    return true;
  }

  private isComment(enclosure: Enclosure): boolean {
    return this.lexicon.blockComments.includes(enclosure);
  }

  private enclosedAt(enclosure: Enclosure, text: string, start: number): Token | undefined {
    const { nesting } = this;
    const end = nesting.pastEnclosed(enclosure, text, start);
    const kind = this.isComment(enclosure) ? "other" : "content";
    if (nesting.inside) {
      const settled = settledEnd(enclosure, text, start);
      return settled > start ? { kind, text: text.slice(start, settled) } : undefined;
    }
    const closer = enclosure.closers.find((mark) => end - mark.length >= start && text.endsWith(mark, end)) ?? "";
    if (end - closer.length === start) return { kind: kind === "other" ? kind : "unquote", text: closer };
    nesting.inside = enclosure;
    return { kind, text: text.slice(start, end - closer.length) };
  }
}

/** How far a string that is still open can be read: not into an escape, a line break or what may be its closing mark. */
function settledEnd({ closers, hasEscapes }: Enclosure, text: string, start: number): number {
  const mayGoOn = (char: string): boolean =>
    char === "\r" || closers.some((mark) => mark.length > 1 && mark.slice(0, -1).includes(char));
  let end = text.length;
  while (end > start && mayGoOn(text.charAt(end - 1))) end--;
  const last = hasEscapes && end > start ? text.lastIndexOf("\\", end - 1) : -1;
  if (last < start) return end;
  let first = last;
  while (first > start && text[first - 1] === "\\") first--;
  const isEscaped = (last - first) % 2 === 1;
  return !isEscaped && OPEN_ESCAPE.test(text.slice(last, end)) ? last : end;
}
