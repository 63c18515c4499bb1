import { groupNode } from "../../ast/build.js";
import type { Settings } from "../../diagnostics/settings.js";
import { type MappingOptions, Reader } from "../read/reader.js";
import { codesOf, END } from "./codes.js";
import {
  type Brackets,
  IN_NAME,
  IN_WORD,
  NO_MARK,
  QUOTE,
  SIGN,
  STARTS_SPACE,
  STARTS_WORD,
  type Tables,
} from "./tables.js";

/** Takes one value and moves past it. It gives `undefined` to give up, and the cursor is then of no further use. */
export type Take = (cursor: Cursor) => unknown;

/** The same for a value whose parts stand between these brackets. */
export type TakeInside = (cursor: Cursor, brackets: Brackets) => unknown;

/** What comes next between brackets. `LOST` is anything that is not plain. */
export const ITEM = 0;
export const CLOSED = 1;
export const LOST = 2;
export type Step = typeof ITEM | typeof CLOSED | typeof LOST;

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const BACKSLASH = 92;

const isBlank = (code: number | undefined): boolean => code === SPACE || code === TAB;

/**
 * A place in plain text. A value never checks what follows it, because `next` accepts only a separator or the closing
 * bracket there. That one check turns down `1x`, `a(b)` for a word, `r"raw"` and every other longer form.
 */
export class Cursor {
  items = 0;
  /** Set while a positional field is read. */
  isKeyless = false;
  depth = 0;
  private passedLine = false;
  private made: Reader | undefined = undefined;
  readonly codes: Uint8Array;
  private readonly roles: Uint8Array;

  constructor(
    readonly text: string,
    public at: number,
    readonly tables: Tables,
    readonly settings: Settings,
    readonly options: MappingOptions | undefined,
  ) {
    this.codes = codesOf(text);
    this.roles = tables.roles;
  }

  /** For the values that are handed to their own `read`. */
  get reader(): Reader {
    this.made ??= new Reader(groupNode(undefined, []), this.tables.traits, this.text, this.settings, this.options);
    this.made.isWordless = true;
    return this.made;
  }

  peek(): number {
    return this.codes[this.at] as number;
  }

  /** Whether the character with this code has one of these roles. */
  is(code: number, roles: number): boolean {
    return ((this.roles[code] as number) & roles) !== 0;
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
    const { separator, mayTrail, oneLine } = this.tables;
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
    if (!this.is(code, STARTS_SPACE)) return code;
    const next = code === SPACE ? (this.codes[this.at + 1] as number) : code;
    if (this.is(next, STARTS_SPACE)) return this.skipSomeSpace(code);
    this.at++;
    return next;
  }

  private skipSomeSpace(first: number): number {
    const { codes, at: start } = this;
    let at = start;
    let code = first;
    while (this.is(code, STARTS_SPACE)) {
      if (code > SPACE) {
        // Straight after a value, the mark of a comment may be part of that value.
        if ((at === start && at > 0) || !this.startsComment(at)) break;
        while (code !== LINE_FEED && code !== CARRIAGE_RETURN && code !== END) code = codes[++at] as number;
      } else {
        if (!isBlank(code)) this.passedLine = true;
        code = codes[++at] as number;
      }
    }
    this.at = at;
    return code;
  }

  /** Whether the text has these codes at an offset. */
  holds(mark: readonly number[], at: number): boolean {
    const { codes } = this;
    for (let index = 0; index < mark.length; index++) if (codes[at + index] !== mark[index]) return false;
    return true;
  }

  private startsComment(at: number): boolean {
    for (const mark of this.tables.comments) if (this.holds(mark, at)) return true;
    return false;
  }

  /** Moves past the sign that follows a key, if one does. */
  passSign({ sign }: Brackets): boolean {
    const { codes, tables } = this;
    let { at } = this;
    while (isBlank(codes[at]) && tables.spaceBeforeSign) at++;
    const code = codes[at++] as number;
    if (sign === NO_MARK ? !this.is(code, SIGN) : code !== sign) return false;
    while (isBlank(codes[at]) && tables.spaceAfterSign) at++;
    this.at = at;
    return true;
  }

  passEntryPrefix(): void {
    for (const prefix of this.tables.entryPrefixes) {
      if (!this.holds(prefix, this.at)) continue;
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
    if (!this.is(this.peek(), STARTS_WORD)) return this.tables.mayBeEmpty ? "" : undefined;
    const word = this.run(IN_WORD);
    for (const reserved of this.tables.reserved) if (word === reserved) return undefined;
    return this.tables.wholeWord?.test(word) === false ? undefined : word;
  }

  private run(role: number): string {
    const { text, codes, roles, at: start } = this;
    let at = start;
    while ((roles[codes[at] as number] as number) & role) at++;
    this.at = at;
    return text.slice(start, at);
  }

  atQuote(): boolean {
    return this.is(this.peek(), QUOTE);
  }

  /** The string that opens here, if it stays on one line and has only the common escapes. */
  quoted(): string | undefined {
    const { text, codes } = this;
    const mark = this.peek();
    const escapes = this.tables.quotes[mark];
    let value = "";
    let from = this.at + 1;
    for (let at = from; ; at++) {
      let code = codes[at] as number;
      while (code >= SPACE && code !== mark && code !== BACKSLASH && code !== END) code = codes[++at] as number;
      if (code === mark) {
        this.at = at + 1;
        return value === "" ? text.slice(from, at) : value + text.slice(from, at);
      }
      if (code !== BACKSLASH) return undefined;
      if (!escapes) continue;
      const escaped = escapes[codes[at + 1] as number];
      if (escaped === undefined) return undefined;
      value += text.slice(from, at) + escaped;
      from = ++at + 1;
    }
  }
}
