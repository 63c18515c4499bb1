import { keyless } from "../../ast/build.js";
import type { Entry, GroupNode, ListNode, Value } from "../../ast/nodes.js";
import type { Scan } from "../../combinators/index.js";
import type { PrintOptions } from "../syntax.js";
import { type Comment, commentsIn, placeComments } from "./comments.js";

export type Container = GroupNode | ListNode;
export type Scalar = Exclude<Value, Container>;

/** How one group or list is written. */
export interface Frame {
  /** The opening bracket, with any name before it. */
  open: string;
  close: string;
  /** What stands inside the brackets on one line. */
  padding: string;
  entries: readonly Entry[];
  /** Whether a separator follows the last entry: always, only when each entry has its own line, or never. */
  trailing: "always" | "wrapped" | "never";
  /** What stands before an entry's value, which starts with `value`. */
  lead(entry: Entry & { key: Value }, value: string, printer: BracketPrinter): string;
}

/** How one bracketed syntax spells the parts of a tree. */
export interface BracketStyle {
  scalar(node: Scalar): string;
  frame(node: Container): Frame;
  separator: string;
  scanComment: Scan;
  indent: string;
}

export const entriesOf = (node: Container): readonly Entry[] =>
  node.kind === "list" ? node.items.map(keyless) : node.entries;

/** Text in its one-line form, with what it takes to spread it over several. */
export interface Layout {
  line: string;
  /** Set where a comment rules the one-line form out. */
  commented: boolean;
  block?: Block;
}

interface Block {
  open: string;
  close: string;
  /** `comments[n]` come before `items[n]`, and the last ones before `close`. */
  items: Layout[];
  comments: Comment[][];
  endsWithSeparator: boolean;
}

/** Prints brackets on one line if they fit, and else with a line for each entry. */
export class BracketPrinter {
  constructor(
    private readonly style: BracketStyle,
    private readonly options: PrintOptions,
  ) {}

  value(node: Value): Layout {
    if (node.kind === "list" || node.kind === "group") return this.container(node, this.style.frame(node));
    return { line: this.style.scalar(node), commented: false };
  }

  entry(entry: Entry, { lead }: Pick<Frame, "lead">): Layout {
    const value = this.value(entry.value);
    return entry.key ? surround(lead(entry as Entry & { key: Value }, value.line, this), value, "") : value;
  }

  comments(from: number, to: number): Comment[] {
    return commentsIn(this.options.source, from, to, this.style.scanComment);
  }

  /** The comments from `from` up to an entry's value, leaving out its key, which may be a string. */
  commentsBefore({ key, value }: Entry, from: number): Comment[] {
    if (!key) return this.comments(from, value.start);
    const inside = this.comments(key.end, value.start).map(({ text }) => ({ text, trailing: false }));
    return [...this.comments(from, key.start), ...inside];
  }

  container(node: Container, frame: Frame): Layout {
    const { open, close, entries, trailing } = frame;
    const { separator } = this.style;
    const items: Layout[] = [];
    let inside = "";
    for (const entry of entries) {
      const item = this.entry(entry, frame);
      inside = items.push(item) === 1 ? item.line : inside + separator + item.line;
    }
    if (trailing === "always") inside += separator.trim();
    const padding = items.length > 0 ? frame.padding : "";
    const line = open + padding + inside + padding + close;
    if (this.options.source === undefined && this.options.width === undefined) return { line, commented: false };

    const comments = entries.map((entry, at) => this.commentsBefore(entry, entries[at - 1]?.end ?? node.start));
    comments.push(this.comments(entries.at(-1)?.end ?? node.start, node.end));
    const commented = comments.some((run) => run.length > 0) || items.some((item) => item.commented);
    return { line, commented, block: { open, close, items, comments, endsWithSeparator: trailing !== "never" } };
  }

  render({ line, commented, block }: Layout, indent = "", reserved = 0): string {
    const fits = indent.length + line.length + reserved <= (this.options.width ?? Number.POSITIVE_INFINITY);
    if (!block || (!commented && (fits || block.items.length === 0))) return line;
    const { open, close, items, comments, endsWithSeparator } = block;
    const mark = this.style.separator.trim();
    const inner = open ? indent + this.style.indent : indent;
    const lines = open ? [open] : [];
    for (const [at, run] of comments.entries()) {
      placeComments(lines, run, inner);
      const item = items[at];
      if (item)
        lines.push(inner + this.render(item, inner, 1) + (endsWithSeparator || at < items.length - 1 ? mark : ""));
    }
    if (close) lines.push(indent + close);
    return lines.join("\n");
  }
}

export function surround(before: string, { line, commented, block }: Layout, after: string): Layout {
  const layout = { line: before + line + after, commented };
  return block ? { ...layout, block: { ...block, open: before + block.open, close: block.close + after } } : layout;
}
