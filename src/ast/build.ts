import type { BoolNode, Entry, GroupNode, ListNode, NumberNode, Span, StringNode, Value, WordNode } from "./nodes.js";
import { scanNumber } from "./text.js";

/** The span of nodes that were never text. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** A copy that stands so much further on in the text. */
export function moved<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}

export function wordNode(text: string, { start, end }: Span = NOWHERE): WordNode {
  return { kind: "word", text, start, end };
}

export function stringNode(value: string, { start, end }: Span = NOWHERE): StringNode {
  return { kind: "string", value, start, end };
}

export function boolNode(value: boolean, { start, end }: Span = NOWHERE): Value {
  return { kind: "bool", value, start, end };
}

export function listNode(items: Value[], { start, end }: Span = NOWHERE): ListNode {
  return { kind: "list", items, start, end };
}

export function groupNode(name: string | undefined, entries: Entry[], { start, end }: Span = NOWHERE): GroupNode {
  return { kind: "group", name, entries, bracket: undefined, start, end };
}

export function inBraces(entries: Entry[]): GroupNode {
  return { kind: "group", name: undefined, entries, bracket: "{", start: 0, end: 0 };
}

/** The same entries as the arguments of a name: `name(…)`. */
export function asCall(name: string, { entries, start, end }: GroupNode): GroupNode {
  return { kind: "group", name, entries, bracket: "(", start, end };
}

export function entryOf(key: Value | undefined, value: Value): Entry {
  return { key, value, start: (key ?? value).start, end: value.end };
}

export function keyless(value: Value): Entry {
  return entryOf(undefined, value);
}

/** Unquoted text as a number, a bool or a word. */
export function bareNode(text: string, start: number, end: number): NumberNode | BoolNode | WordNode {
  // Only digits and signs start a number, and all of them come before the colon.
  if (text !== "" && text.charCodeAt(0) < 58 && scanNumber(text, 0) === text.length)
    return { kind: "number", text, start, end };
  if (text === "true" || text === "false") return { kind: "bool", value: text === "true", start, end };
  return { kind: "word", text, start, end };
}
