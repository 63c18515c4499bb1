import { codeAt, isLineEnd } from "../../ast/text.js";
import type { Settings } from "../../diagnostics/settings.js";
import {
  type Brackets,
  type Dialect,
  END,
  IN_NAME,
  IN_WORD,
  NO_MARK,
  SIGN,
  STARTS_SPACE,
  STARTS_WORD,
} from "./dialect.js";

/** Reads one value and moves past it. It gives `undefined` to give up, and the cursor is then of no further use. */
export type Read = (cursor: Cursor) => unknown;

/** The same for a value whose parts stand between these brackets. */
export type ReadInside = (cursor: Cursor, brackets: Brackets) => unknown;

/** What comes next between brackets. `LOST` is anything that is not plain. */
export const ITEM = 0;
export const CLOSED = 1;
export const LOST = 2;
export type Step = typeof ITEM | typeof CLOSED | typeof LOST;

const TAB = 9;
const LINE_FEED = 10;
const SPACE = 32;
const BACKSLASH = 92;

/**
 * A place in plain text. A value never checks what follows it, because `next` accepts only a separator or the closing
 * bracket there. That one check turns down `1x`, `a(b)` for a word, `r"raw"` and every other longer form.
 */
export class Cursor {
  items = 0;
  private depth = 0;
  private passedLine = false;
  private readonly roles: Uint8Array;

  constructor(
    readonly text: string,
    public at: number,
    readonly dialect: Dialect,
    readonly settings: Settings,
    readonly ignoresUnknown: boolean,
  ) {
    this.roles = dialect.roles;
  }

  peek(): number {
    return codeAt(this.text, this.at);
  }

  /** Whether the character with this code has one of these roles. */
  is(code: number, roles: number): boolean {
    return code >>> 7 === 0 && ((this.roles[code] as number) & roles) !== 0;
  }

  open({ open, close }: Brackets): Step {
    if (open !== NO_MARK) {
      if (this.peek() !== open) return LOST;
      this.at++;
    }
    if (++this.depth > this.settings.maxDepth) return LOST;
    return this.skipSpace() === close ? this.close(close) : ITEM;
  }

  /** Moves from the end of an item to the start of the next, or past the closing bracket. */
  next({ close }: Brackets): Step {
    const { separator, mayTrail, oneLine } = this.dialect;
    const end = this.at;
    this.items++;
    this.passedLine = false;
    const code = this.skipSpace();
    if (code === close) return this.close(close);
    if (separator === LINE_FEED) return this.passedLine ? ITEM : LOST;
    if (separator === SPACE) return this.at > end && !(oneLine && this.passedLine) ? ITEM : LOST;
    if (code !== separator) return LOST;
    this.at++;
    if (this.skipSpace() !== close) return ITEM;
    return mayTrail ? this.close(close) : LOST;
  }

  private close(mark: number): Step {
    if (mark !== END) this.at++;
    this.depth--;
    return CLOSED;
  }

  /** Skips white space and comments, and gives the code after them. */
  skipSpace(): number {
    const code = this.peek();
    return this.is(code, STARTS_SPACE) ? this.skipSomeSpace(code) : code;
  }

  private skipSomeSpace(first: number): number {
    const { text } = this;
    const start = this.at;
    let at = start;
    let code = first;
    while (this.is(code, STARTS_SPACE)) {
      if (code > SPACE) {
        // Straight after a value, the mark of a comment may be part of that value.
        if ((at === start && at > 0) || !this.startsComment(at)) break;
        while (!isLineEnd(code)) code = codeAt(text, ++at);
      } else {
        if (code !== SPACE && code !== TAB) this.passedLine = true;
        code = codeAt(text, ++at);
      }
    }
    this.at = at;
    return code;
  }

  private startsComment(at: number): boolean {
    for (const mark of this.dialect.comments) if (this.text.startsWith(mark, at)) return true;
    return false;
  }

  private skipBlanks(): number {
    let code = this.peek();
    while (code === SPACE || code === TAB) code = codeAt(this.text, ++this.at);
    return code;
  }

  /** Moves past the sign that follows a key, if one does. */
  passSign({ sign }: Brackets): boolean {
    const { at, dialect } = this;
    const code = dialect.spaceBeforeSign ? this.skipBlanks() : this.peek();
    if (sign === NO_MARK ? !this.is(code, SIGN) : code !== sign) {
      this.at = at;
      return false;
    }
    this.at++;
    if (dialect.spaceAfterSign) this.skipBlanks();
    return true;
  }

  passEntryPrefix(): void {
    for (const prefix of this.dialect.entryPrefixes) {
      if (this.peek() !== prefix.charCodeAt(0) || !this.text.startsWith(prefix, this.at)) continue;
      this.at += prefix.length;
      return;
    }
  }

  /** The run of characters that a name or a key may hold, which may be empty. */
  name(): string {
    return this.run(IN_NAME);
  }

  /** An unquoted word, unless the syntax gives it a meaning of its own. */
  word(): string | undefined {
    if (!this.is(this.peek(), STARTS_WORD)) return this.dialect.mayBeEmpty ? "" : undefined;
    const word = this.run(IN_WORD);
    for (const reserved of this.dialect.reserved) if (word === reserved) return undefined;
    return word;
  }

  private run(role: number): string {
    const { text, at: start } = this;
    let at = start;
    while (this.is(codeAt(text, at), role)) at++;
    this.at = at;
    return text.slice(start, at);
  }

  atQuote(): boolean {
    const code = this.peek();
    return code >>> 7 === 0 && this.dialect.quotes[code] !== undefined;
  }

  /** The string that opens here, if it stays on one line and has only the common escapes. */
  quoted(): string | undefined {
    const { text } = this;
    const mark = text.charCodeAt(this.at);
    const escapes = this.dialect.quotes[mark];
    let value = "";
    let from = this.at + 1;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === mark) {
        this.at = at + 1;
        return value + text.slice(from, at);
      }
      if (code < SPACE) return undefined;
      if (code !== BACKSLASH || !escapes) continue;
      const escaped = escapes[codeAt(text, at + 1)];
      if (escaped === undefined) return undefined;
      value += text.slice(from, at) + escaped;
      from = ++at + 1;
    }
    return undefined;
  }
}
