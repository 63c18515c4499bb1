import type { GroupNode } from "../../ast/nodes.js";
import { nameSpan } from "../../ast/query.js";
import { BracketPrinter, type BracketStyle, type Scalar } from "../brackets.js";
import { commentsIn, placeComments } from "../shared/comments.js";
import { printBytes, printString } from "../shared/literals.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import { isName, QUOTES, scanBare, scanComment, scanCommentOutside, spaceOutside } from "./words.js";

function scalar(node: Scalar): string {
  switch (node.kind) {
    case "string":
    case "char":
      return printString(node.value);
    case "bytes":
      return printBytes(node.value, node.single);
    case "bool":
      return String(node.value);
    case "error":
      return node.text;
    default: {
      const { text } = node;
      const isBare = text !== "" && scanBare(text, 0) === text.length && !QUOTES.includes(text.charAt(0));
      return isBare ? text : printString(text);
    }
  }
}

const style: BracketStyle = {
  scalar,
  key: (node) =>
    (node.kind === "word" || node.kind === "number") && !isName(node.text) ? printString(node.text) : scalar(node),
  name(group) {
    if (isName(group.name ?? "")) return group.name ?? "";
    throw new PrintError("a name holds only letters, digits, `_`, `.` and `-`", group);
  },
  // Without the space, these would read as a time, a path, a URL or an operator.
  sign: (_, key, value) => (/^[\d-]/.test(key) || /^[:=]|^\/\//.test(value) ? ": " : ":"),
  bracePadding: "",
  endsWithComma: () => true,
  scanComment,
  indent: "  ",
};

export function printCommand(root: GroupNode, options: PrintOptions): string {
  const printer = new BracketPrinter(style, options);
  const { source } = options;
  if (source === undefined) return printer.render(printer.value(root));

  const name = nameSpan(root);
  const bracket = root.bracket ? spaceOutside(source, name.end) : name.end;
  const lines: string[] = [];
  placeComments(
    lines,
    commentsIn(source, 0, bracket, scanCommentOutside).map(({ text }) => ({ text, trailing: false })),
  );
  lines.push(printer.render(printer.value({ ...root, start: bracket })));
  placeComments(lines, commentsIn(source, root.end, source.length, scanCommentOutside));
  return lines.join("\n");
}
