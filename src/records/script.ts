import type { Limits } from "../diagnostics/settings.js";
import { type Lexicon, lexiconOf } from "../grammars/shared/lexicon.js";
import { Nesting } from "../grammars/shared/nesting.js";
import { scanBlanks } from "../grammars/shared/scans.js";
import type { Syntax } from "../grammars/syntax.js";
import type { Line } from "./line-reader.js";
import { type Piece, pieceOf, type Splitter } from "./splitter.js";

/** Looking ahead may read the input this many times over, and no more, which keeps time linear. */
const REREADS = 8;
const STARTING_CREDIT = 2 ** 20;

/** A record whose end is not yet known. */
interface OpenRecord {
  indent: number;
  length: number;
  /** Missing after a name alone, whose opening bracket may stand on a later line, or never come. */
  nesting: Nesting | undefined;
  /** How many lines it has if it turns out to be broken, or a name alone. */
  shortEnd: number | undefined;
  /** Set once it has been given out as too long. The rest of it is dropped. */
  refused: boolean;
}

/**
 * Splits a script into records. One ends with the first line that leaves no bracket, string or comment open. A line
 * that looks like a new record is part of the open one only if the whole then parses, so a mistake costs one record.
 */
export class ScriptSplitter implements Splitter {
  /** The open record has the lines from `first` up to `next`. Those after it wait to be read again. */
  private lines: Line[] = [];
  private first = 0;
  private next = 0;
  private open: OpenRecord | undefined;
  private credit = STARTING_CREDIT;
  private readonly lexicon: Lexicon;

  constructor(
    private readonly syntax: Syntax,
    private readonly maxLength: number,
    private readonly limits: Limits | undefined,
  ) {
    this.lexicon = lexiconOf(syntax);
  }

  add(line: Line, pieces: Piece[]): void {
    this.lines.push(line);
    this.credit += REREADS * (line.text.length + 1);
    this.drain(pieces);
  }

  end(pieces: Piece[]): void {
    while (this.open && !this.open.refused) {
      this.close(this.open.shortEnd ?? this.next - this.first, pieces);
      this.drain(pieces);
    }
  }

  private drain(pieces: Piece[]): void {
    while (this.next < this.lines.length) {
      const line = this.lines[this.next++]?.text ?? "";
      this.credit -= line.length + 1;
      const { open } = this;
      if (!open) this.begin(line, pieces);
      else if (open.nesting) this.inBrackets(open, open.nesting, line, pieces);
      else this.afterName(open, line, pieces);
    }
    if (this.first * 2 < this.lines.length) return;
    this.lines = this.lines.slice(this.first);
    this.next -= this.first;
    this.first = 0;
  }

  private begin(line: string, pieces: Piece[]): void {
    const { spaceOutside, name } = this.lexicon;
    const start = spaceOutside(line, 0);
    const nameEnd = this.syntax.traits.root === "command" ? name(line, start) : start;
    const isNameAlone = nameEnd > start && spaceOutside(line, nameEnd) === line.length;
    const nesting = isNameAlone ? undefined : new Nesting(this.lexicon);
    if (nesting?.closesOn(line)) this.close(1, pieces, !nesting.isBlank);
    else this.open = { indent: start, length: line.length, nesting, shortEnd: nesting ? undefined : 1, refused: false };
  }

  private afterName(open: OpenRecord, line: string, pieces: Piece[]): void {
    const start = this.lexicon.spaceOutside(line, 0);
    if (this.opensCall(line, start)) {
      open.nesting = new Nesting(this.lexicon);
      open.shortEnd = undefined;
      this.inBrackets(open, open.nesting, line, pieces);
    } else {
      open.length += line.length + 1;
      if (start < line.length || open.length > this.maxLength) this.close(1, pieces);
    }
  }

  private inBrackets(open: OpenRecord, nesting: Nesting, line: string, pieces: Piece[]): void {
    const count = this.next - this.first;
    if (!nesting.isBlank && this.looksLikeRecord(line, open.indent)) open.shortEnd ??= count - 1;
    open.length += line.length + 1;
    const closes = nesting.closesOn(line);
    const tooLong = open.length > this.maxLength;

    if (open.shortEnd !== undefined) {
      if (nesting.isBroken || tooLong || this.credit < 0) this.close(open.shortEnd, pieces);
      else if (closes) this.close(this.parses(count) ? count : open.shortEnd, pieces);
    } else if (closes) {
      this.close(count, pieces, !nesting.isBlank);
    } else if (tooLong) {
      this.close(count, pieces);
      this.open = { ...open, refused: true };
    }
  }

  private opensCall(line: string, at: number): boolean {
    return this.lexicon.calls.some(([open]) => line.startsWith(open, at));
  }

  /** It is indented no further than `indent`. A command is a name, alone or before a bracket. Other records start with anything but a closer. */
  private looksLikeRecord(line: string, indent: number): boolean {
    const { spaceOutside, name, brackets } = this.lexicon;
    const start = scanBlanks(line, 0);
    if (start > indent || spaceOutside(line, start) === line.length) return false;
    if (this.syntax.traits.root !== "command") return !brackets.some(([, close]) => line.startsWith(close, start));
    const nameEnd = name(line, start);
    const next = spaceOutside(line, nameEnd);
    return nameEnd > start && (next === line.length || this.opensCall(line, next));
  }

  private parses(count: number): boolean {
    return this.syntax.parse(this.peek(count, true).text, { limits: this.limits }).ok;
  }

  private close(count: number, pieces: Piece[], isRecord = true): void {
    if (!this.open?.refused) pieces.push(this.peek(count, isRecord));
    this.open = undefined;
    this.first += count;
    this.next = this.first;
  }

  private peek(count: number, isRecord: boolean): Piece {
    return pieceOf(this.lines.slice(this.first, this.first + count), isRecord);
  }
}
