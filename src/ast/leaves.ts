import type { Entry, GroupNode, ListNode, Span, Value } from "./nodes.js";
import { nameSpan } from "./query.js";

/** A piece of a tree that has no smaller pieces: a key, a scalar, or the name of a group. */
export interface Leaf extends Span {
  role: "key" | "value" | "name";
  /** For a name, its whole group. */
  node: Value;
  /** What holds the node, and its entry there. The root has neither, and an item of a list has no entry. */
  parent: GroupNode | ListNode | undefined;
  entry: Entry | undefined;
}

export const holds = ({ start, end }: Span, at: number): boolean => start <= at && at < end;

/** Every leaf of a tree, with each key before its value. */
export function leavesOf(root: Value): Leaf[] {
  const leaves: Leaf[] = [];
  function visit(node: Value, role: Leaf["role"], parent: Leaf["parent"], entry: Entry | undefined): void {
    if (node.kind === "list") {
      for (const item of node.items) visit(item, "value", node, undefined);
    } else if (node.kind === "group") {
      if (node.name !== undefined) leaves.push({ ...nameSpan(node), role: "name", node, parent, entry });
      for (const inner of node.entries) {
        if (inner.key) visit(inner.key, "key", node, inner);
        visit(inner.value, "value", node, inner);
      }
    } else {
      leaves.push({ start: node.start, end: node.end, role, node, parent, entry });
    }
  }
  visit(root, "value", undefined, undefined);
  return leaves;
}

/** Whether one of an entry's leaves is at an offset. Its own span cannot tell, since reading pieces entries together. */
export function touches({ key, value }: Pick<Entry, "key" | "value">, at: number): boolean {
  if (key && holds(key, at)) return true;
  if (value.kind === "list") return value.items.some((item) => touches({ value: item }, at));
  if (value.kind !== "group") return holds(value, at);
  return holds(nameSpan(value), at) || value.entries.some((entry) => touches(entry, at));
}
