import type { Entry, GroupNode, ListNode, Value, WordNode } from "../ast/nodes.js";
import { located } from "./choice.js";
import { bracketed, type ListRules } from "./delimited.js";
import { brokenEntry } from "./key-value.js";
import type { Parser } from "./parser.js";
import type { Scan } from "./scan.js";
import { cursor, fromStep, hit, miss, stepOf } from "./step.js";

/** What all the comma-separated lists of one syntax share. */
export type ListStyle = Pick<ListRules<unknown>, "space" | "startsItem" | "suggestQuotes">;

export const CLOSERS = { "(": ")", "{": "}", "[": "]" } as const;

/** Entries in brackets as a nameless group. With no bracket, they run to the end of the input. */
export function groupIn(bracket: GroupNode["bracket"], item: Parser<Entry>, style: ListStyle): Parser<GroupNode> {
  const [open, close] = bracket ? [bracket, CLOSERS[bracket]] : ["", ""];
  return located(
    bracketed({ ...style, open, close, separator: ",", item, broken: brokenEntry }),
    (entries, start, end): GroupNode => ({ kind: "group", name: undefined, entries, bracket, start, end }),
  );
}

/** `[a, b]` */
export function listOf(item: Parser<Value>, style: ListStyle): Parser<ListNode> {
  return located(
    bracketed<Value>({ ...style, open: "[", close: "]", separator: ",", item, broken: (error) => error }),
    (items, start, end): ListNode => ({ kind: "list", items, start, end }),
  );
}

export interface CallRules {
  /** Parses the brackets, which start with one of `openers`. */
  body: Parser<GroupNode>;
  openers: string;
  space: Scan;
  /** Which words can name a group. Default: all. */
  isName?: (text: string) => boolean;
}

/** What `head` reads, or, if that is a word and brackets follow it, a group of that name. */
export function callable(head: Parser<Value>, { body, openers, space, isName }: CallRules): Parser<Value> {
  const [readHead, readBody] = [stepOf(head), stepOf(body)];

  function withBody(name: WordNode, input: string, start: number, end: number): Value {
    const next = space(input, end);
    if (!openers.includes(input[next] ?? "\0") || isName?.(name.text) === false) return hit(end, name);
    const group = readBody(input, next);
    if (cursor.end < 0) return hit(end, name);
    group.name = name.text;
    group.start = start;
    if (name.spelling !== undefined) group.spelling = name.spelling;
    return group;
  }

  return fromStep((input, start) => {
    const first = readHead(input, start);
    const { end } = cursor;
    return end < 0 || first.kind !== "word" ? first : withBody(first, input, start, end);
  });
}

/** Succeeds only where `accepts` holds at the parser's end. It consumes nothing more. */
export function followedBy<T>(parser: Parser<T>, accepts: (input: string, at: number) => boolean): Parser<T> {
  const step = stepOf(parser);
  return fromStep((input, start) => {
    const value = step(input, start);
    const { end } = cursor;
    if (end < 0) return value;
    return accepts(input, end) ? hit(end, value) : miss(start, "aValue");
  });
}
