import type { Limits } from "../diagnostics/settings.js";
import { command } from "../grammars/command/grammar.js";
import { spaceOutside } from "../grammars/command/words.js";
import { scanBlanks, scanName } from "../grammars/shared/scans.js";
import { BracketTracker } from "./brackets.js";
import type { Line } from "./line-reader.js";
import { type Piece, pieceOf, type Splitter } from "./splitter.js";

/** Looking ahead may read the input this many times over, and no more, which keeps time linear. */
const REREADS = 8;
const STARTING_CREDIT = 2 ** 20;

/** A command whose end is not yet known. */
interface OpenCommand {
  indent: number;
  length: number;
  /** Missing until the opening bracket, which may stand on a later line, or never come. */
  brackets: BracketTracker | undefined;
  /** How many lines it has if it turns out to be broken, or a name alone. */
  shortEnd: number | undefined;
  /** Set once it has been given out as too long. The rest of it is dropped. */
  refused: boolean;
}

const opensBracket = (line: string, at: number): boolean => line[at] === "(" || line[at] === "{";

/** A name, alone or before a bracket, indented no further than `indent`. */
function looksLikeCommand(line: string, indent: number): boolean {
  const start = scanBlanks(line, 0);
  const name = scanName(line, start);
  const next = spaceOutside(line, name);
  return start <= indent && name > start && (next === line.length || opensBracket(line, next));
}

/**
 * Splits a script into commands. One ends with the line on which its bracket closes. A line that looks like
 * a new command is part of the open one only if the whole then parses, so a mistake costs one record.
 */
export class ScriptSplitter implements Splitter {
  /** The open command has the lines from `first` up to `next`. Those after it wait to be read again. */
  private lines: Line[] = [];
  private first = 0;
  private next = 0;
  private open: OpenCommand | undefined;
  private credit = STARTING_CREDIT;

  constructor(
    private readonly maxLength: number,
    private readonly limits: Limits | undefined,
  ) {}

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
    while (this.next < this.lines.length) this.read(this.lines[this.next++]?.text ?? "", pieces);
    if (this.first * 2 < this.lines.length) return;
    this.lines = this.lines.slice(this.first);
    this.next -= this.first;
    this.first = 0;
  }

  private read(line: string, pieces: Piece[]): void {
    this.credit -= line.length + 1;
    const { open } = this;
    if (!open) this.begin(line, pieces);
    else if (open.brackets) this.inBrackets(open, open.brackets, line, pieces);
    else this.afterName(open, line, pieces);
  }

  private begin(line: string, pieces: Piece[]): void {
    const start = spaceOutside(line, 0);
    const next = spaceOutside(line, scanName(line, start));
    const brackets = opensBracket(line, next) ? new BracketTracker() : undefined;
    const goesOn = brackets ? !brackets.closesOn(`${line}\n`, next) : start < next && next === line.length;
    const shortEnd = brackets ? undefined : 1;
    if (goesOn) this.open = { indent: start, length: line.length, brackets, shortEnd, refused: false };
    else pieces.push(this.take(1, start < line.length));
  }

  private afterName(open: OpenCommand, line: string, pieces: Piece[]): void {
    const start = spaceOutside(line, 0);
    if (opensBracket(line, start)) {
      open.brackets = new BracketTracker();
      open.shortEnd = undefined;
      this.inBrackets(open, open.brackets, line, pieces);
    } else {
      open.length += line.length + 1;
      if (start < line.length || open.length > this.maxLength) this.close(1, pieces);
    }
  }

  private inBrackets(open: OpenCommand, brackets: BracketTracker, line: string, pieces: Piece[]): void {
    const count = this.next - this.first;
    if (looksLikeCommand(line, open.indent)) open.shortEnd ??= count - 1;
    open.length += line.length + 1;
    const closes = brackets.closesOn(`${line}\n`, 0);
    const tooLong = open.length > this.maxLength;

    if (open.shortEnd !== undefined) {
      if (brackets.broken || tooLong || this.credit < 0) this.close(open.shortEnd, pieces);
      else if (closes) this.close(this.parses(count) ? count : open.shortEnd, pieces);
    } else if (closes) {
      this.close(count, pieces);
    } else if (tooLong) {
      this.close(count, pieces);
      this.open = { ...open, refused: true };
    }
  }

  private parses(count: number): boolean {
    return command.parse(this.peek(count, true).text, { limits: this.limits }).ok;
  }

  private close(count: number, pieces: Piece[]): void {
    const piece = this.take(count, true);
    if (!this.open?.refused) pieces.push(piece);
    this.open = undefined;
  }

  private take(count: number, isRecord: boolean): Piece {
    const piece = this.peek(count, isRecord);
    this.first += count;
    this.next = this.first;
    return piece;
  }

  private peek(count: number, isRecord: boolean): Piece {
    return pieceOf(this.lines.slice(this.first, this.first + count), isRecord);
  }
}
