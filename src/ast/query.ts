import type { Entry, GroupNode, Span, Value } from "./nodes.js";

/** The text of a scalar node, however it was quoted. Other nodes have none. */
export function textOf(node: Value): string | undefined {
  switch (node.kind) {
    case "word":
    case "number":
    case "tokens":
      return node.text;
    case "string":
    case "char":
      return node.value;
    case "bool":
      return node.value ? "true" : "false";
    default:
      return undefined;
  }
}

/** What an entry is called: `a` for each of `a = 1`, `a(1)` and `a`. */
export function nameOf({ key, value }: Entry): string | undefined {
  if (key) return textOf(key);
  if (value.kind === "group") return value.name;
  return value.kind === "word" ? value.text : undefined;
}

/** Where a group's name stands. For a group with no name, the span is empty. */
export function nameSpan({ name, spelling, start, nameSpan: own }: GroupNode): Span {
  return own ?? { start, end: start + (spelling ?? name ?? "").length };
}

/** Whether it is the use of an operator, which is the only named group with a place for its name and no brackets. */
export const isOperation = (node: Value): node is GroupNode & { nameSpan: Span } =>
  node.kind === "group" && !node.bracket && node.nameSpan !== undefined;

export function isContainer(node: Value): boolean {
  return node.kind === "list" || node.kind === "group";
}
