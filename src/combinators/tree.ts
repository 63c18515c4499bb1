import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, ListNode, Value } from "../ast/nodes.js";
import { codeAt } from "../ast/text.js";
import { cursor, factsOf, fromStep, hit, miss, type Parser, stepOf } from "./parser.js";
import { recovered } from "./recovery.js";
import { matcherOf, mayStart, type Rule, scanner, scanSpace, spaceScanner, stepFor } from "./rules.js";
import { current } from "./session.js";

/** Options of `keyValue`. */
export interface KeyValueOptions {
  /** What may stand around the sign. Default: white space. */
  space?: Rule | undefined;
  /** What may stand without a key, or `false` if nothing may. Default: any value. */
  alone?: Parser<Value> | false | undefined;
}

/**
 * `key = value`, or a value alone, as an entry of the tree. A sign with no value after it gives an
 * entry whose value is an error node.
 *
 * @example
 * const setting = keyValue(identifier, "=", numberLiteral);
 * parseAll(setting, "a = 1"); // ok
 * parseAll(setting, "a ="); // expected a number
 */
export function keyValue(
  key: Parser<Value>,
  sign: Rule,
  value: Parser<Value>,
  options: KeyValueOptions = {},
): Parser<Entry> {
  const { alone = value } = options;
  const space = spaceScanner(options.space ?? scanSpace);
  const [matchSign, least] = matcherOf(sign);
  const [readKey, readValue, readAlone] = [stepOf(key), stepOf(value), alone && stepOf(alone)];

  function withoutKey(first: Value, keyEnd: number, input: string, start: number, mark: number): Entry {
    if (!readAlone) {
      if (keyEnd >= 0) stepFor(sign)(input, space(input, keyEnd));
      return miss(cursor.furthest, cursor.expected);
    }
    // A bracketed key stands as the value: parsing it again at each level would take exponential time.
    const isWhole = keyEnd >= 0 && (alone === key || first.kind === "group" || first.kind === "list");
    if (!isWhole) current.session.rewind(mark);
    const node = isWhole ? hit(keyEnd, first) : readAlone(input, start);
    return { key: undefined, value: node, start, end: cursor.end };
  }

  return fromStep<Entry>(
    (input, start) => {
      const { log, lists } = current.session;
      const mark = log.length;
      const first = readKey(input, start);
      const keyEnd = cursor.end;
      const signStart = keyEnd < 0 ? -1 : space(input, keyEnd);
      const signEnd = keyEnd < 0 ? -1 : matchSign(input, signStart);
      if (signEnd <= keyEnd || signEnd < signStart + least) return withoutKey(first, keyEnd, input, start, mark);
      const [at, afterKey] = [space(input, signEnd), log.length];
      const read = readValue(input, at);
      if (cursor.end >= 0) return { key: first, value: read, start, end: cursor.end };
      const node = recovered(input, at, afterKey, lists.length > 0 ? undefined : ",;\r\n");
      return hit(node.end, { key: first, value: node, start, end: node.end });
    },
    { parts: [key, value, alone] },
  );
}

/** What `groupOf` takes: entries, and nodes that stand without a key, in arrays of any depth. Text and `undefined` are left out. */
export type Members = Entry | Value | string | undefined | readonly Members[];

function collect(members: Members, entries: Entry[]): Entry[] {
  if (Array.isArray(members)) for (const member of members) collect(member, entries);
  else if (typeof members === "object") entries.push(isEntry(members) ? (members as Entry) : keyless(members as Value));
  return entries;
}

const isEntry = (member: Members): boolean =>
  typeof member === "object" && !Array.isArray(member) && (member as Value).kind === undefined;

/**
 * A nameless group of the tree, from a parser of its entries. `bracket` is the kind that printers and schemas see.
 *
 * @example
 * const settings = groupOf(delimited("{", keyValue(identifier, "=", numberLiteral), "}"), "{");
 */
export function groupOf(members: Parser<Members>, bracket?: GroupNode["bracket"]): Parser<GroupNode> {
  const step = stepOf(members);
  return fromStep<GroupNode>(
    (input, start) => {
      const read = step(input, start);
      if (cursor.end < 0) return undefined as never;
      const entries = Array.isArray(read) && read.every(isEntry) ? (read as Entry[]) : collect(read, []);
      return { kind: "group", name: undefined, entries, bracket, start, end: cursor.end };
    },
    { parts: [members], startsWith: factsOf(members)?.startsWith },
  );
}

/**
 * A list of the tree, from a parser of its items.
 *
 * @example
 * const numbers = listOf(delimited("[", numberLiteral, "]"));
 */
export function listOf(items: Parser<Value[]>): Parser<ListNode> {
  const step = stepOf(items);
  return fromStep<ListNode>(
    (input, start) => {
      const read = step(input, start);
      return cursor.end < 0 ? (undefined as never) : { kind: "list", items: read, start, end: cursor.end };
    },
    { parts: [items] },
  );
}

/** Options of `call`. */
export interface CallOptions {
  /** What may stand between the name and the bracket. Default: nothing. */
  space?: Rule | undefined;
  /** The words that can be names. Default: all. */
  names?: Rule | undefined;
}

/**
 * What `head` reads or, if that is a word and `body` follows it, the body's group under that name.
 *
 * @example
 * const term = call(identifier, groupOf(delimited("(", numberLiteral, ")"), "(")); // `f` or `f(1, 2)`
 */
export function call<T extends Value>(
  head: Parser<T>,
  body: Parser<GroupNode>,
  options: CallOptions = {},
): Parser<T | GroupNode> {
  const [readHead, readBody, space] = [stepOf(head), stepOf(body), spaceScanner(options.space ?? "")];
  const [mayOpen, maySpace] = [mayStart(body), mayStart(options.space ?? scanner(""))];
  const names = options.names && scanner(options.names);

  return fromStep<T | GroupNode>(
    (input, start) => {
      const name = readHead(input, start);
      const { end } = cursor;
      if (end < 0 || name.kind !== "word") return name;
      const next = codeAt(input, end);
      if (!mayOpen(next) && !maySpace(next)) return name;
      const mark = current.session.log.length;
      const group = readBody(input, space(input, end));
      if (cursor.end < 0 || (names && names(name.text, 0) < name.text.length)) {
        current.session.rewind(mark);
        return hit(end, name);
      }
      group.name = name.text;
      group.start = start;
      if (name.spelling !== undefined) group.spelling = name.spelling;
      return group;
    },
    { parts: [head, body] },
  );
}
