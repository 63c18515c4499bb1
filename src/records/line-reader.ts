export interface Line {
  text: string;
  lineBreak: string;
  /** Its number, from 1. */
  line: number;
  /** Where it starts in the whole input. */
  offset: number;
}

/** Joins chunks into lines. A line over `maxLength` is cut short, though still over it. */
export class LineReader {
  private unfinished = "";
  /** A carriage return at the end of a chunk, whose line feed may start the next. */
  private carried = "";
  private line = 1;
  private offset = 0;
  private consumed = 0;

  constructor(private readonly maxLength: number) {}

  add(chunk: string): Line[] {
    const text = this.carried + chunk;
    this.carried = text.endsWith("\r") ? "\r" : "";
    return this.linesIn(this.carried ? text.slice(0, -1) : text);
  }

  end(): Line[] {
    const lines = this.linesIn(this.carried);
    if (this.unfinished !== "") lines.push(this.finish("", this.consumed));
    return lines;
  }

  private linesIn(text: string): Line[] {
    const lines: Line[] = [];
    let from = 0;
    if (this.consumed === 0 && text.startsWith("\ufeff")) from = this.offset = 1;
    for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) {
      this.extend(text.slice(from, index));
      from = index + lineBreak.length;
      lines.push(this.finish(lineBreak, this.consumed + from));
    }
    this.extend(text.slice(from));
    this.consumed += text.length;
    return lines;
  }

  private extend(text: string): void {
    if (this.unfinished.length <= this.maxLength) this.unfinished += text;
  }

  private finish(lineBreak: string, nextOffset: number): Line {
    const line = { text: this.unfinished, lineBreak, line: this.line++, offset: this.offset };
    this.unfinished = "";
    this.offset = nextOffset;
    return line;
  }
}
