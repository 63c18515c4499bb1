import { boolNode, entryOf, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, ListNode, Span, Value } from "../../ast/nodes.js";
import { isContainer, nameSpan } from "../../ast/query.js";
import type { Reader } from "./reader.js";

/** A group as mapping sees it, which may have been pieced together. */
export interface Arguments extends GroupNode {
  /** Set for the brackets of `key(…)`, whose name has been used up as the key. */
  called?: boolean;
  /** Set for entries gathered from dotted or flattened keys: the part of each key that was taken off. */
  prefix?: string | undefined;
  /** The group that they were gathered from. */
  outer?: Scope | undefined;
}

/** A group, with the keys that its unknown keys were probably meant to be. */
export interface Scope {
  group: Arguments;
  suggested: readonly string[];
  /** Set where an unknown option has taken a word that may have been a positional value. */
  swallowed?: boolean;
}

/** The values of a repeated key. */
export interface Repeats extends ListNode {
  repeated?: true;
}

export function isRepeats(node: Value): node is Repeats & { repeated: true } {
  return node.kind === "list" && (node as Repeats).repeated === true;
}

/** The value of a key that stands alone. It is true, but nobody wrote that. */
export function impliedTrue(span?: Span): Value {
  return Object.assign(boolNode(true, span), { implied: true });
}

export function isImplied(node: Value): boolean {
  return "implied" in node;
}

export function called(entries: Entry[], { start, end }: Span, bracket?: GroupNode["bracket"]): Arguments {
  return { kind: "group", name: undefined, entries, bracket, start, end, called: true };
}

export function gathered(prefix: string, { start, end }: Span, outer?: Scope): Arguments {
  return { kind: "group", name: undefined, entries: [], bracket: undefined, start, end, prefix, outer };
}

/** Adds an entry to a gathered group, under what remains of its key. */
export function addUnder(group: Arguments, key: string, entry: Entry): void {
  group.entries.push({ key: wordNode(key, entry.key), value: entry.value, start: entry.start, end: entry.end });
  group.end = entry.end;
}

export function prefixOf(group: Arguments): string {
  return group.prefix ?? "";
}

/** Whether these are the arguments of something, and so may wrap one value: `retries(3)`. */
export function isCall(node: Value, reader: Reader): node is Arguments {
  return node.kind === "group" && (node === reader.root || (node as Arguments).called === true);
}

/** The one keyless value of a group. Errors beside it are reported by the parse. */
export function soleValue({ entries }: GroupNode): Value | undefined {
  const [first] = entries;
  const alone = entries.every(({ key, value }, at) => key === undefined && (at === 0 || value.kind === "error"));
  return alone ? first?.value : undefined;
}

/** What a scalar was read from: the `3` of `retries(3)`, or else the node itself. */
export function scalarIn(node: Value, reader: Reader): Value {
  return (isCall(node, reader) && soleValue(node)) || node;
}

/** `name(…)` as the key `name` with its arguments, and a word as a key with the value true. */
export function asKeyed(entry: Entry): Entry {
  const { key, value, start, end } = entry;
  if (key !== undefined) return entry;
  if (value.kind !== "group") return { key: value, value: impliedTrue(value), start, end };
  return {
    key: wordNode(value.name ?? "", nameSpan(value)),
    value: called(value.entries, value, value.bracket),
    start,
    end,
  };
}

/** Where something that a group lacks is reported: at its closing bracket, or its end. */
export function endOf({ bracket, start, end }: GroupNode): Span {
  return { start: bracket && end > start ? end - 1 : end, end };
}

/** A value as the arguments of a flat syntax, where only scalars can go without a key. */
export function flatArgumentsOf(node: Value, positional: boolean): Entry[] {
  const needsIndices = node.kind === "list" && (!positional || node.items.some(isContainer));
  return needsIndices ? node.items.map((item, index) => entryOf(wordNode(String(index)), item)) : argumentsOf(node);
}

/** A value as the inside of some brackets. */
export function argumentsOf(node: Value): Entry[] {
  if (node.kind === "list") return node.items.map(asArgument);
  return node.kind === "group" && node.name === undefined ? node.entries : [asArgument(node)];
}

/** A call that is written another way when it stands among arguments: `feature = "x"` for `feature("x")`. */
export interface Pairable extends GroupNode {
  asPair?: Entry;
}

function asArgument(node: Value): Entry {
  return (node as Pairable).asPair ?? keyless(node);
}

/** Several groups as one, unless they have different names. */
export function mergeGroups(values: readonly Value[], span: Span): Arguments | undefined {
  if (!values.every((value): value is Arguments => value.kind === "group")) return undefined;
  const names = new Set(values.flatMap(({ name }) => name ?? []));
  if (names.size > 1) return undefined;
  const last = values.at(-1) as Arguments;
  return {
    ...last,
    start: span.start,
    end: span.end,
    name: [...names][0],
    entries: values.flatMap((group) => group.entries),
  };
}
