import { wordNode } from "../../ast/build.js";
import type { Entry, GroupNode } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { scanName, scanPath } from "../../combinators/names.js";
import { isDocComment, scanComment } from "../../combinators/rust-lexer.js";
import type { Scan } from "../../combinators/scan.js";
import { BracketPrinter, type BracketStyle, type Scalar, surround } from "../brackets.js";
import { type Comment, placeComments } from "../shared/comments.js";
import { LONE_SURROGATE, printBytes, printString } from "../shared/literals.js";
import { PrintError, type PrintOptions } from "../syntax.js";

/** Two or more names joined by `-` or `.`. */
export const scanJoinedName: Scan = (input, start) => {
  const first = scanName(input, start);
  let end = first;
  while (end > start && (input[end] === "-" || input[end] === ".") && scanName(input, end + 1) > end + 1) {
    end = scanName(input, end + 1);
  }
  return end === first ? start : end;
};

const covers = (scan: Scan, text: string): boolean => text !== "" && scan(text, 0) === text.length;

/** The parser would take white space and `r#` out of a path, so text with either is none. */
const isPath = (text: string): boolean => covers(scanPath, text) && !/[\s\u0085#]/.test(text);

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

const style: BracketStyle = {
  scalar,
  key: (node) => (node.kind === "word" && covers(scanJoinedName, node.text) ? node.text : scalar(node)),
  name(group) {
    if (isPath(group.name ?? "")) return spelled(group.name ?? "", group.spelling);
    throw new PrintError("a name must be a Rust path", group);
  },
  sign: (entry) => (entry.colon ? ": " : " = "),
  bracePadding: " ",
  // A comma would change what `(a)` and `[u8; 4]` mean.
  endsWithComma: (entries) => entries.length > 1 && entries.at(-1)?.value.kind !== "tokens",
  scanComment,
  indent: "    ",
};

export function printArguments(root: GroupNode, options: PrintOptions): string {
  const printer = new BracketPrinter(style, options);
  return printer.render(printer.container(root, root.entries, "", ""));
}

/** The comment form of a doc attribute, if it reads back the same. */
function docComment({ doc, inner, value }: Entry): string | undefined {
  if (!doc || value.kind !== "string") return undefined;
  const text = value.value;
  const comment = /[\r\n]/.test(text) ? `/*${inner ? "!" : "*"}${text}*/` : `//${inner ? "!" : "/"}${text}`;
  return isDocComment(comment, 0) && covers(scanComment, comment) ? comment : undefined;
}

function printAttribute(entry: Entry, printer: BracketPrinter): string {
  if (entry.value.kind === "error" && !entry.key) return entry.value.text;
  if (!isPath(nameOf(entry) ?? "")) throw new PrintError("an attribute needs a Rust path as its name", entry.value);
  const key = entry.key?.kind === "string" ? wordNode(entry.key.value, entry.key) : entry.key;
  return (
    docComment(entry) ?? printer.render(surround(entry.inner ? "#![" : "#[", printer.entry({ ...entry, key }), "]"))
  );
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
