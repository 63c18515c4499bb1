import { wordNode } from "../../ast/build.js";
import type { Entry, GroupNode } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { rustScans } from "../../combinators/index.js";
import {
  BracketPrinter,
  type BracketStyle,
  type Container,
  entriesOf,
  type Frame,
  type Scalar,
  surround,
} from "../shared/brackets.js";
import { type Comment, placeComments } from "../shared/comments.js";
import { LONE_SURROGATE, printBytes, printString } from "../shared/literals.js";
import { covers } from "../shared/scans.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import { isDocComment, isKeyword, scanJoinedName } from "./words.js";

/** The parser would take white space, comments and `r#` out of a path, so text with any of them is none. */
const isPath = (text: string): boolean => covers(rustScans.path, text) && !/[\s\u0085\u200e\u200f#/]/.test(text);

/** The spelling keeps a name's `r#`. One from another syntax, such as `--dry-run`, is of no use here. */
function spelled(text: string, spelling: string | undefined): string {
  return spelling?.includes("r#") ? spelling.replace(/\s/g, "") : text;
}

function quote(text: string, node: Scalar, mark?: "'"): string {
  if (LONE_SURROGATE.test(text)) throw new PrintError("Rust text cannot hold half of a surrogate pair", node);
  return printString(text, mark);
}

function scalar(node: Scalar): string {
  switch (node.kind) {
    case "string":
      return quote(node.value, node);
    case "char":
      return quote(node.value, node, "'");
    case "bytes":
      return printBytes(node.value, node.single);
    case "bool":
      return String(node.value);
    case "word":
      return isPath(node.text) ? spelled(node.text, node.spelling) : quote(node.text, node);
    default:
      return node.text;
  }
}

const lead: Frame["lead"] = ({ key, colon }, _, printer) => {
  const isJoined = key.kind === "word" && covers(scanJoinedName, key.text);
  return (isJoined ? key.text : printer.render(printer.value(key))) + (colon ? ": " : " = ");
};

function frame(node: Container): Frame {
  const entries = entriesOf(node);
  const group: Partial<GroupNode> = node.kind === "group" ? node : { bracket: "[" };
  const { name, spelling, bracket = "(", trailingComma } = group;
  if (name !== undefined && !isPath(name)) throw new PrintError("a name must be a Rust path", node);
  const padding = bracket === "{" ? " " : "";
  const open = name === undefined ? bracket : spelled(name, spelling) + padding + bracket;
  // A comma would change what `(a)` and `[u8; 4]` mean.
  const mayTrail = entries.length > 1 && entries.at(-1)?.value.kind !== "tokens";
  const trailing = trailingComma ? "always" : mayTrail ? "wrapped" : "never";
  return { open, close: { "(": ")", "{": "}", "[": "]" }[bracket], padding, entries, trailing, lead };
}

const style: BracketStyle = { scalar, frame, separator: ", ", scanComment: rustScans.comment, indent: "    " };

export function printArguments(root: GroupNode, options: PrintOptions): string {
  const printer = new BracketPrinter(style, options);
  const bare = frame({ ...root, name: undefined, bracket: undefined });
  return printer.render(printer.container(root, { ...bare, open: "", close: "" }));
}

/** The comment form of a doc attribute, if it reads back the same. */
function docComment({ doc, inner, value }: Entry): string | undefined {
  if (!doc || value.kind !== "string") return undefined;
  const text = value.value;
  const comment = /[\r\n]/.test(text) ? `/*${inner ? "!" : "*"}${text}*/` : `//${inner ? "!" : "/"}${text}`;
  return isDocComment(comment, 0) && covers(rustScans.comment, comment) ? comment : undefined;
}

/** An attribute's own path, unlike its arguments, cannot be a keyword. */
function withRawName(entry: Entry, name: string): Entry {
  const raw = name.replace(/[^:]+/g, (segment) => (isKeyword(segment) ? `r#${segment}` : segment));
  const { key, value } = entry;
  const named = key?.kind === "string" ? wordNode(name, key) : (key ?? value);
  const node = raw !== name && (named.kind === "word" || named.kind === "group") ? { ...named, spelling: raw } : named;
  return key ? { ...entry, key: node } : { ...entry, value: node };
}

function printAttribute(entry: Entry, printer: BracketPrinter): string {
  if (entry.value.kind === "error" && !entry.key) return entry.value.text;
  const name = nameOf(entry) ?? "";
  if (!isPath(name)) throw new PrintError("an attribute needs a Rust path as its name", entry.value);
  const inside = printer.entry(withRawName(entry, name), { lead });
  return docComment(entry) ?? printer.render(surround(entry.inner ? "#![" : "#[", inside, "]"));
}

/** A comment from inside an attribute must not become a doc comment when it is moved out. */
function plain(comments: Comment[]): Comment[] {
  return comments.map(({ text, trailing }) => ({
    text: isDocComment(text, 0) ? `${text.slice(0, 2)} ${text.slice(2)}` : text,
    trailing,
  }));
}

export function printAttributes(root: GroupNode, options: PrintOptions): string {
  const printer = new BracketPrinter(style, options);
  const lines: string[] = [];
  let from = root.start;
  for (const entry of root.entries) {
    placeComments(lines, plain(entry.doc ? printer.comments(from, entry.start) : printer.commentsBefore(entry, from)));
    lines.push(printAttribute(entry, printer));
    from = entry.doc ? entry.end : entry.value.end;
  }
  placeComments(lines, plain(printer.comments(from, root.end)));
  const oneLine = options.width === undefined && options.source === undefined && !root.entries.some(({ doc }) => doc);
  return lines.join(oneLine ? " " : "\n");
}
