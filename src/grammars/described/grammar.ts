import { boolNode, entryOf, groupNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Span, Value, WordNode } from "../../ast/nodes.js";
import {
  bare,
  build,
  call,
  choice,
  delimited,
  dispatch,
  followedBy,
  groupOf,
  keyValue,
  type Label,
  label,
  lazy,
  listOf,
  optional,
  type Parser,
  type Quoting,
  quoted,
  type Rule,
  type Scan,
  scanner,
  sequence,
  series,
  spacing,
  word,
} from "../../combinators/index.js";
import { quoted as inBackticks } from "../../diagnostics/escape.js";
import { markOf, type Pair, partsLines } from "../description.js";
import { quoteMarks } from "../shared/literals.js";
import { preceded, scanBlanks } from "../shared/scans.js";
import type { DescribedSyntax } from "./syntax.js";
import { oneOf, wordsOf } from "./words.js";

type Forms<T> = (readonly [firsts: string, parser: Parser<T>])[];

const aValue: Label = (say) => say.aValue;
const aKey: Label = (say) => say.aKey;

/** Chooses among parsers by their first characters. Those that share one are tried in order. */
function byFirst<T>(forms: Forms<T>, otherwise?: Parser<T>): Parser<T> {
  const table: Record<string, Parser<T>> = {};
  for (const [firsts, parser] of forms) {
    for (const first of firsts)
      table[first] = table[first] && table[first] !== parser ? (choice(table[first], parser) as Parser<T>) : parser;
  }
  return dispatch(table, otherwise) as Parser<T>;
}

const first = (mark: string): string => [...mark][0] ?? "";

/** A longer mark goes first, since `"""` starts as an empty string does. */
function stringsOf(quotes: readonly Quoting[]): Forms<Value> {
  const openers = (quoting: Quoting): string[] => quoteMarks(quoting).map(([open]) => open);
  const longest = (quoting: Quoting): number => Math.max(...openers(quoting).map(({ length }) => length));
  const sorted = quotes.toSorted((a, b) => longest(b) - longest(a));
  return sorted.map((quoting) => [openers(quoting).map(first).join(""), quoted(quoting)]);
}

/** Makes a value of the terms between its operators. `value` is what it gives, for use inside brackets. */
export type Expressions = (term: Parser<Value>, value: Parser<Value>, space: Parser<undefined>) => Parser<Value>;

/** What only some syntaxes have. It is handed in, so that the others do not load it. */
interface Extras {
  plainEntry?: Parser<Entry> | undefined;
  expressions?: Expressions | undefined;
}

export function grammarOf(described: DescribedSyntax, { plainEntry, expressions }: Extras = {}): Parser<GroupNode> {
  const { read = {}, traits = {}, namePrefix = "", groupSign, spaceAroundSign = "both" } = described;
  const words = wordsOf(described);
  const space = spacing(words.comment.inside, words.comment.firsts);
  const bareSign = read.sign ?? oneOf(described.signs);
  // Where a line break ends an entry, a value that was left out must not take the next line.
  const signSpace = partsLines(described) ? /[^\S\r\n]*/ : space;
  const sign = spaceAroundSign === "after" ? sequence([bareSign, signSpace]) : bareSign;
  const options = {
    space,
    separator: markOf(described.separator),
    trailing: described.trailingSeparator,
    startsItem: sequence([words.key, bareSign], { space: scanBlanks }),
    help: read.help,
  };

  // What stands in brackets.
  const [anyEntry, anyValue] = [lazy(() => entry), lazy((): Parser<Value> => value)];
  const inBrackets = <T>([open, close]: Pair, item: Parser<T>) => delimited(open, item, close, options);
  const fields =
    groupSign === undefined ? anyEntry : keyValue(anyValue, markOf(groupSign), anyValue, { space: signSpace });
  const groupIn = (pair: Pair): readonly [string, Parser<GroupNode>] => {
    const isGroup = pair[0] === words.group?.[0] && pair !== words.calls[0];
    return [first(pair[0]), groupOf(inBrackets(pair, isGroup ? fields : anyEntry), isGroup ? "{" : "(")];
  };
  const body = byFirst(words.calls.map(groupIn));
  const tuples: Forms<GroupNode> = words.tuple ? [groupIn(words.tuple)] : [];
  const containers: Forms<Value> = [
    ...tuples.map(([mark, tuple]) => [mark, described.tupleComma ? withoutMereBrackets(tuple, space) : tuple] as const),
    ...(words.group ? [groupIn(words.group)] : []),
    ...(words.list ? [[first(words.list[0]), listOf(inBrackets(words.list, anyValue))] as const] : []),
  ];

  // A value is a literal, something in brackets, a call or a word.
  const name = namePrefix ? build(sequence([namePrefix, words.name]), prefixedName) : word(words.name);
  const literals: Forms<Value> = [
    ...Object.entries(read.literals ?? {}),
    ...stringsOf(described.quotes ?? []),
    ...(described.booleans ?? []).map((text, at) => [first(text), boolSpelt(text, at === 0, words.value)] as const),
  ];
  if (namePrefix && !traits.flat) literals.push([first(namePrefix), build(call(name, body, { space }), pastPrefix)]);
  const orCall = (head: Parser<Value>): Parser<Value> =>
    namePrefix || traits.flat ? head : call(head, body, { space: scanBlanks, names: words.name });
  const term = (unquoted: Parser<Value>): Parser<Value> => byFirst([...literals, ...containers], orCall(unquoted));
  const single = term(bare(words.value, aValue));
  const value = expressions ? label(expressions(single, anyValue, space), aValue) : single;

  const plainKey = dispatch({ "-0123456789": bare(words.key) }, word(words.key, aKey));
  const afterSign = described.emptyValues ? choice(value, word("")) : value;
  const pair = keyValue(described.anyKey ? term(plainKey) : plainKey, sign, afterSign, {
    alone: value,
    space: spaceAroundSign === "both" ? signSpace : "",
  });
  const shorthands: Forms<Entry> = Object.entries(described.shorthands ?? {}).map(([key, mark]) => [
    first(mark),
    build(sequence([word(mark), bare(words.value, aValue)]), ([place, node]) => entryOf(wordNode(key, place), node)),
  ]);
  const entry: Parser<Entry> = byFirst(shorthands, plainEntry ? choice(plainEntry, pair) : pair);

  if (!words.isEnclosed) return groupOf(series(entry, options));
  const outside = spacing(words.comment.outside, words.comment.firsts);
  const collections = traits.regular && !traits.flat ? containers.slice(tuples.length) : [];
  const nameless = byFirst<Value>([...words.calls.map(groupIn), ...collections]);
  const afterName = read.afterName && preceded(sequence([read.afterName, outside]), body);
  const named = call(name, afterName ? choice(body, afterName) : body, { space: outside });
  const whole =
    traits.root === "command"
      ? label(choice(named, nameless), (say) => say.aCommand)
      : label(body, inBackticks(words.calls[0]?.[0] ?? ""));
  return rootOf(whole, outside, words.calls[0]?.[0] ?? "");
}

function prefixedName([prefix, text]: [string, string], { start, end }: Span): WordNode {
  return { kind: "word", text, spelling: prefix + text, start, end };
}

/** A prefix is no part of the name, so a fix of the name leaves it alone. */
function pastPrefix<T extends Value>(node: T): T {
  if (node.kind !== "group" || node.name === undefined || node.spelling === undefined) return node;
  const end = node.start + node.spelling.length;
  return { ...node, nameSpan: { start: end - node.name.length, end } };
}

function boolSpelt(text: string, value: boolean, scanWord: Scan): Parser<Value> {
  const isWhole = (input: string, end: number): boolean => scanWord(input, end - text.length) <= end;
  return build(followedBy(text, isWhole), (_, place) => boolNode(value, place));
}

/** `(a)` is `a`, and `(a,)` is a tuple. */
function withoutMereBrackets(tuple: Parser<GroupNode>, space: Rule): Parser<Value> {
  const skipSpace = scanner(space);
  return build(tuple, (group, { input, end }): Value => {
    const [only, second] = group.entries;
    if (!only || second || only.key || only.value.kind === "error") return group;
    return skipSpace(input, only.end) < end - 1 ? { ...group, trailingComma: true } : only.value;
  });
}

/** Text after the end stays in the tree, so that the fields in it are not reported as missing. */
function rootOf(whole: Parser<Value>, outside: Rule, opener: string): Parser<GroupNode> {
  const rest = optional(word(/[\s\S]+/));
  return build(sequence([outside, whole, outside, rest]), ([, head, , stray], place) => {
    const root = pastPrefix(asGroup(head));
    if (!stray) return root;
    const wanted = [...(head.kind === "word" ? [inBackticks(opener)] : []), place.messages.endOfInput];
    const { start, text } = stray;
    root.entries.push(keyless(place.unexpected(wanted, { start, end: start + text.trimEnd().length })));
    return root;
  });
}

function asGroup(head: Value): GroupNode {
  if (head.kind === "group") return head;
  if (head.kind === "list") return { ...groupNode(undefined, head.items.map(keyless), head), bracket: "[" };
  const { text, spelling } = head as WordNode;
  return { ...groupNode(text, [], head), ...(spelling !== undefined && { spelling }) };
}
