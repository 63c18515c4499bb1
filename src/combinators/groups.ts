import type { Entry, GroupNode, ListNode, Value } from "../ast/nodes.js";
import { located } from "./choice.js";
import { bracketed, type ListRules } from "./delimited.js";
import { brokenEntry } from "./key-value.js";
import { type Parser, primitive, runAt, succeed } from "./parser.js";
import { codeAt, failFor, type Scan } from "./scan.js";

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
  const opens = new Uint8Array(128);
  for (const opener of openers) opens[opener.charCodeAt(0)] = 1;
  return primitive((input, start) => {
    const first = runAt(head, input, start);
    if (!first.status || first.value.kind !== "word") return first;
    const next = space(input, first.index);
    const { text, spelling } = first.value;
    if (opens[codeAt(input, next) & 127] === 0 || isName?.(text) === false) return first;
    const reply = runAt(body, input, next);
    if (!reply.status) return first;
    reply.value.name = text;
    reply.value.start = start;
    if (spelling !== undefined) reply.value.spelling = spelling;
    return reply;
  });
}

/** Succeeds only where `accepts` holds at the parser's end. It consumes nothing more. */
export function followedBy<T>(parser: Parser<T>, accepts: (input: string, at: number) => boolean): Parser<T> {
  return primitive((input, start) => {
    const reply = runAt(parser, input, start);
    if (!reply.status) return reply;
    return accepts(input, reply.index) ? succeed(reply.index, reply.value) : failFor(start, "aValue");
  });
}
