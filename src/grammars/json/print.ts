import type { GroupNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { BracketPrinter, type BracketStyle, entriesOf, type Frame } from "../shared/brackets.js";
import { placeComments } from "../shared/comments.js";
import { printQuoted } from "../shared/literals.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import { LITERAL, STRINGS, scanComment, wholeValue } from "./words.js";

function inQuotes(node: Value): string {
  const text = textOf(node);
  if (text === undefined) throw new PrintError(`it has no way to write a node of kind \`${node.kind}\` here`, node);
  return printQuoted(text, STRINGS) as string;
}

const lead: Frame["lead"] = ({ key }) => `${inQuotes(key)}: `;

const STYLE: BracketStyle = {
  separator: ", ",
  indent: "  ",
  scanComment,
  scalar(node) {
    if (node.kind === "error") return node.text;
    if (node.kind === "bool") return String(node.value);
    const isBare = node.kind === "number" ? LITERAL.test(node.text) : node.kind === "word" && node.text === "null";
    return isBare ? (textOf(node) as string) : inQuotes(node);
  },
  frame(node) {
    const entries = entriesOf(node);
    const isArray = node.kind === "list" || node.bracket === "[";
    if (node.kind === "group" && node.name !== undefined) throw new PrintError("it has no names before brackets", node);
    const odd = entries.find(({ key, value }) => value.kind !== "error" && isArray !== (key === undefined));
    if (odd) throw new PrintError("each value of an object has a key, and none of an array does", odd.value);
    return { open: isArray ? "[" : "{", close: isArray ? "]" : "}", padding: "", entries, trailing: "never", lead };
  },
};

export function printJson(root: GroupNode, options: PrintOptions): string {
  const printer = new BracketPrinter(STYLE, options);
  const whole = wholeValue(root);
  if (whole !== root && root.entries.some(({ value }) => value !== whole && value.kind !== "error"))
    throw new PrintError("a text is one value", root);
  const before = printer.comments(0, whole.start).map(({ text }) => text);
  const lines = [...before, printer.render(printer.value(whole))];
  placeComments(lines, printer.comments(whole.end, options.source?.length ?? 0));
  return lines.join("\n");
}
