import { STRINGS, scanBare, scanKey, scanSign, space } from "../grammars/command/words.js";
import { scanBlanks, scanRawOpening } from "../grammars/shared/scans.js";

const CLOSERS = new Map(Object.entries(STRINGS.marks).map(([open, close]) => [open, [close].flat().join("")]));

/** Follows one command's brackets and quotes from line to line, with the grammar's own scans. */
export class BracketTracker {
  /** Set once two values stand with no comma between them: the command will not parse. */
  broken = false;
  private depth = 0;
  private next: "item" | "value" | "separator" = "item";
  /** Inside a string: finds its end, or -1 if that is on a later line. */
  private closeQuote: ((line: string, start: number) => number) | undefined;

  /** Reads a line, with its line break. Gives whether the command's bracket closes on it. */
  closesOn(line: string, start: number): boolean {
    for (let at = start; ; ) {
      if (this.closeQuote) at = this.closeQuote(line, at);
      if (at < 0) return false;
      this.closeQuote = undefined;
      at = space(line, at);
      if (at >= line.length) return false;
      at = this.token(line, at);
      if (this.depth <= 0) return true;
    }
  }

  private token(line: string, start: number): number {
    const char = line.charAt(start);
    const expected = this.next;
    this.next = "separator";
    if (")]}".includes(char)) {
      this.depth--;
    } else if ("([{,".includes(char)) {
      if (char !== ",") this.depth++;
      this.next = "item";
    } else if (expected === "separator" && scanSign(line, start) > start) {
      this.next = "value";
    } else {
      this.broken ||= expected === "separator";
      return this.scalar(line, start, expected !== "value");
    }
    return start + 1;
  }

  private scalar(line: string, start: number, mayBeKey: boolean): number {
    const mark = line[start] === "b" ? start + 1 : start;
    const closers = CLOSERS.get(line.charAt(mark));
    if (closers !== undefined && (mark === start || "\"'".includes(closers))) {
      this.closeQuote = (text, at) => escapedEnd(text, at, closers);
      return mark + 1;
    }
    const body = line[mark] === "r" ? scanRawOpening(line, mark) : mark;
    if (body > mark) {
      const closing = `"${line.slice(mark + 1, body - 1)}`;
      this.closeQuote = (text, at) => rawEnd(text, at, closing);
      return body;
    }
    const key = mayBeKey ? scanKey(line, start) : start;
    const sign = scanBlanks(line, key);
    return key > start && scanSign(line, sign) > sign ? key : scanBare(line, start);
  }
}

function escapedEnd(line: string, start: number, closers: string): number {
  for (let at = start; at < line.length; at += line[at] === "\\" ? 2 : 1) {
    if (closers.includes(line.charAt(at))) return at + 1;
  }
  return -1;
}

function rawEnd(line: string, start: number, closing: string): number {
  const at = line.indexOf(closing, start);
  return at < 0 ? at : at + closing.length;
}
