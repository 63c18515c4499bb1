import { keyless } from "../../ast/build.js";
import type { Entry, GroupNode, ListNode, Span, Value } from "../../ast/nodes.js";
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
  /** What stands between the entries, if not the syntax's separator. */
  separator?: string;
  /** What stands before an entry's value, which starts with `value`. */
  lead(entry: Entry & { key: Value }, value: string, printer: BracketPrinter): string;
}

/** How the uses of operators are written, which are groups with no brackets of their own. */
export interface ExpressionStyle {
  /** It gives nothing for any other node. */
  layout(node: Container, printer: BracketPrinter): Layout | undefined;
  /** A value's span less any brackets at its edges. The comments in those belong to what is around it. */
  extent(node: Value): Span;
}

/** How one bracketed syntax spells the parts of a tree. */
export interface BracketStyle {
  scalar(node: Scalar): string;
  frame(node: Container): Frame;
  expressions?: ExpressionStyle | undefined;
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
  /** What ends the line of an item. */
  mark: string;
  endsWithSeparator: boolean;
}

/** Prints brackets on one line if they fit, and else with a line for each entry. */
export class BracketPrinter {
  constructor(
    private readonly style: BracketStyle,
    private readonly options: PrintOptions,
  ) {}

  value(node: Value): Layout {
    const { style } = this;
    if (node.kind !== "list" && node.kind !== "group") return { line: style.scalar(node), commented: false };
    return style.expressions?.layout(node, this) ?? this.container(node, style.frame(node));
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
    const { start } = this.extent(value);
    if (!key) return this.comments(from, start);
    const inside = this.comments(key.end, start).map(({ text }) => ({ text, trailing: false }));
    return [...this.comments(from, key.start), ...inside];
  }

  private extent(node: Value): Span {
    return this.style.expressions?.extent(node) ?? node;
  }

  /** `printed` has the entries, where the caller has laid them out itself. */
  container(node: Container, frame: Frame, printed?: readonly Layout[]): Layout {
    const { open, close, entries, trailing, separator = this.style.separator } = frame;
    const items: Layout[] = [];
    let inside = "";
    for (const entry of entries) {
      const item = printed ? (printed[items.length] as Layout) : this.entry(entry, frame);
      inside = items.push(item) === 1 ? item.line : inside + separator + item.line;
    }
    if (trailing === "always") inside += separator.trim();
    const padding = items.length > 0 ? frame.padding : "";
    const line = open + padding + inside + padding + close;
    if (this.options.source === undefined && this.options.width === undefined) return { line, commented: false };

    const { start, end } = this.extent(node);
    const gaps = [start];
    // A value that an edit has put in has no place in the source, though its entry may have.
    for (const entry of entries) gaps.push(Math.max(gaps.at(-1) as number, this.extent(entry.value).end || entry.end));
    const comments = entries.map((entry, at) => this.commentsBefore(entry, gaps[at] as number));
    comments.push(this.comments(gaps.at(-1) as number, end));
    const commented = comments.some((run) => run.length > 0) || items.some((item) => item.commented);
    const block = { open, close, items, comments, mark: separator.trim(), endsWithSeparator: trailing !== "never" };
    return { line, commented, block };
  }

  render({ line, commented, block }: Layout, indent = "", reserved = 0): string {
    const fits = indent.length + line.length + reserved <= (this.options.width ?? Number.POSITIVE_INFINITY);
    if (!block || (!commented && (fits || block.items.length === 0))) return line;
    const { open, close, items, comments, mark, endsWithSeparator } = block;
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
