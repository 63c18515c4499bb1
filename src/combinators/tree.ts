import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, ListNode, Value } from "../ast/nodes.js";
import { build } from "./build.js";
import type { Course } from "./course.js";
import { keyAt, NO_MATCH } from "./matcher.js";
import { cursor, factsOf, fromStep, hit, miss, type Parser } from "./parser.js";
import { recovered } from "./recovery.js";
import { courseOf, matcherOf, type Rule, readingMatcherOf, scanSpace } from "./rules.js";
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
  const [space, signMark] = [readingMatcherOf(options.space ?? scanSpace), readingMatcherOf(sign)];
  const [keyCourse, signCourse, valueCourse] = [courseOf(key), courseOf(sign), courseOf(value)];
  const aloneCourse = alone && courseOf(alone);

  function withoutKey(first: Value, keyEnd: number, input: string, start: number, mark: number): Entry {
    if (!aloneCourse) {
      if (keyEnd >= 0) signCourse.read(input, space.skip(input, keyEnd));
      return miss(cursor.furthest, cursor.expected);
    }
    // A bracketed key stands as the value: parsing it again at each level would take exponential time.
    const isWhole = keyEnd >= 0 && (alone === key || first.kind === "group" || first.kind === "list");
    if (!isWhole) current.session.rewind(mark);
    const node = isWhole ? hit(keyEnd, first) : aloneCourse.read(input, start);
    return { key: undefined, value: node, start, end: cursor.end };
  }

  return fromStep<Entry>(
    (input, start) => {
      const { log } = current.session;
      const mark = log.length;
      const first = keyCourse.read(input, start);
      const keyEnd = cursor.end;
      const afterKey = log.length;
      const signEnd = keyEnd < 0 ? -1 : signMark.end(input, space.skip(input, keyEnd));
      if (signEnd <= keyEnd) {
        current.session.rewind(afterKey);
        return withoutKey(first, keyEnd, input, start, mark);
      }
      const at = space.skip(input, signEnd);
      const afterSign = log.length;
      const read = valueCourse.read(input, at);
      if (cursor.end >= 0) return { key: first, value: read, start, end: cursor.end };
      const node = recovered(input, at, afterSign, current.session.innermost ? undefined : ",;\r\n");
      return hit(node.end, { key: first, value: node, start, end: node.end });
    },
    { parts: [key, value, alone] },
  );
}

/** What `groupOf` takes: entries, and nodes that stand without a key, in arrays of any depth. Text and `undefined` are left out. */
export type Members = Entry | Value | string | undefined | readonly Members[];

const isEntry = (member: Members): member is Entry =>
  typeof member === "object" && !Array.isArray(member) && (member as Value).kind === undefined;

function gather(entries: Entry[], member: Members): Entry[] {
  if (Array.isArray(member)) return member.reduce(gather, entries);
  if (typeof member === "object") entries.push(isEntry(member) ? member : keyless(member as Value));
  return entries;
}

/**
 * A nameless group of the tree, from a parser of its entries. `bracket` is the kind that printers and schemas see.
 *
 * @example
 * const settings = groupOf(delimited("{", keyValue(identifier, "=", numberLiteral), "}"), "{");
 */
export function groupOf(members: Parser<Members>, bracket?: GroupNode["bracket"]): Parser<GroupNode> {
  const course = courseOf(members);
  return fromStep<GroupNode>(
    (input, start) => {
      const read = course.read(input, start);
      if (cursor.end < 0) return undefined as never;
      // Most often they are entries already, and need no copy.
      const entries = Array.isArray(read) && read.every(isEntry) ? read : gather([], read);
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
  return build(items, (read, { start, end }) => ({ kind: "list", items: read, start, end }));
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
  const [headCourse, bodyCourse] = [courseOf(head) as Course<T>, courseOf(body)];
  const [space, opening] = [readingMatcherOf(options.space ?? ""), matcherOf(body)];
  const names = options.names && matcherOf(options.names);

  return fromStep<T | GroupNode>(
    (input, start) => {
      const name = headCourse.read(input, start);
      const { end } = cursor;
      if (end < 0 || name.kind !== "word") return name;
      const mark = current.session.log.length;
      const next = space.skip(input, end);
      const group = opening.verdictFor(keyAt(input, next)) === NO_MATCH ? undefined : bodyCourse.read(input, next);
      if (!group || cursor.end < 0 || (names && names.end(name.text, 0) < name.text.length)) {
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
