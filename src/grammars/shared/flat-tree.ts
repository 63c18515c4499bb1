import type { Entry, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { PrintError } from "../syntax.js";

/** The text of a key or a value that is about to be printed. */
export function scalarText(node: Value): string {
  const text = textOf(node);
  if (text !== undefined) return text;
  throw new PrintError(node.kind === "error" ? "the tree holds an error" : `it has no way to write ${node.kind}`, node);
}

/** Quotes that someone typed are kept. Nodes that were never text have no span. */
export function wasQuoted(node: Value): boolean {
  return node.kind === "string" && (node.end > node.start || node.quoted === true);
}

/** Whether an option with no value may come before `next`, where no schema says that it is a flag. */
export function endsOption(next: Entry | undefined): boolean {
  return next === undefined || next.key !== undefined;
}
