import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, ListNode, Value } from "../ast/nodes.js";
import { CLOSERS } from "../combinators/groups.js";
import type { Scan } from "../combinators/scan.js";
import { type Comment, commentsIn, placeComments } from "./shared/comments.js";
import type { PrintOptions } from "./syntax.js";

export type Scalar = Exclude<Value, GroupNode | ListNode>;

/** How one bracketed syntax spells the parts of a tree. */
export interface BracketStyle {
  scalar(node: Scalar): string;
  key(node: Scalar): string;
  name(group: GroupNode): string;
  /** What joins a key and its value, both as printed. */
  sign(entry: Entry, key: string, value: string): string;
  /** What stands inside braces, and between a name and its brace. */
  bracePadding: string;
  /** Whether the last entry gets a comma when each has its own line. */
  endsWithComma(entries: readonly Entry[]): boolean;
  scanComment: Scan;
  indent: string;
}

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
  lastComma: boolean;
}

/** Prints brackets on one line if they fit, and else with a line for each entry. */
export class BracketPrinter {
  constructor(
    private readonly style: BracketStyle,
    private readonly options: PrintOptions,
  ) {}

  value(node: Value): Layout {
    if (node.kind === "list") return this.container(node, node.items.map(keyless), "[", "]");
    if (node.kind !== "group") return { line: this.style.scalar(node), commented: false };
    const bracket = node.bracket ?? "(";
    const name = node.name === undefined ? "" : this.style.name(node);
    const gap = name && bracket === "{" ? this.style.bracePadding : "";
    return this.container(node, node.entries, name + gap + bracket, CLOSERS[bracket]);
  }

  entry(entry: Entry): Layout {
    const value = this.value(entry.value);
    if (!entry.key) return value;
    const { key } = entry;
    const printed = key.kind === "group" || key.kind === "list" ? this.render(this.value(key)) : this.style.key(key);
    return surround(printed + this.style.sign(entry, printed, value.line.slice(0, 2)), value, "");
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

  container(node: GroupNode | ListNode, entries: readonly Entry[], open: string, close: string): Layout {
    const items = entries.map((entry) => this.entry(entry));
    const comments = entries.map((entry, at) => this.commentsBefore(entry, entries[at - 1]?.end ?? node.start));
    comments.push(this.comments(entries.at(-1)?.end ?? node.start, node.end));
    const keepsComma = node.kind === "group" && node.trailingComma === true;
    const padding = close === "}" && items.length > 0 ? this.style.bracePadding : "";
    const inside = items.map((item) => item.line).join(", ") + (keepsComma ? "," : "");
    return {
      line: open + padding + inside + padding + close,
      commented: comments.some((run) => run.length > 0) || items.some((item) => item.commented),
      block: { open, close, items, comments, lastComma: keepsComma || this.style.endsWithComma(entries) },
    };
  }

  render({ line, commented, block }: Layout, indent = "", reserved = 0): string {
    const fits = indent.length + line.length + reserved <= (this.options.width ?? Number.POSITIVE_INFINITY);
    if (!block || (!commented && (fits || block.items.length === 0))) return line;
    const { open, close, items, comments, lastComma } = block;
    const inner = open ? indent + this.style.indent : indent;
    const lines = open ? [open] : [];
    for (const [at, run] of comments.entries()) {
      placeComments(lines, run, inner);
      const item = items[at];
      if (item) lines.push(inner + this.render(item, inner, 1) + (lastComma || at < items.length - 1 ? "," : ""));
    }
    if (close) lines.push(indent + close);
    return lines.join("\n");
  }
}

export function surround(before: string, { line, commented, block }: Layout, after: string): Layout {
  const layout = { line: before + line + after, commented };
  return block ? { ...layout, block: { ...block, open: before + block.open, close: block.close + after } } : layout;
}
