import { groupNode, keyless } from "../../ast/build.js";
import type { Entry, GroupNode, Value, WordNode } from "../../ast/nodes.js";
import {
  bare,
  build,
  call,
  choice,
  delimited,
  dispatch,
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
import type { Words } from "./words.js";

export type Forms<T> = (readonly [firsts: string, parser: Parser<T>])[];

export const aValue: Label = (say) => say.aValue;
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

export const first = (mark: string): string => [...mark][0] ?? "";

/** A longer mark goes first, since `"""` starts as an empty string does. */
function stringsOf(quotes: readonly Quoting[]): Forms<Value> {
  const openers = (quoting: Quoting): string[] => quoteMarks(quoting).map(([open]) => open);
  const longest = (quoting: Quoting): number => Math.max(...openers(quoting).map(({ length }) => length));
  const sorted = quotes.toSorted((a, b) => longest(b) - longest(a));
  return sorted.map((quoting) => [openers(quoting).map(first).join(""), quoted(quoting)]);
}

/** Makes a value of the terms between its operators. `value` is what it gives, for use inside brackets. */
export type Expressions = (term: Parser<Value>, value: Parser<Value>, space: Parser<undefined>) => Parser<Value>;

/** What the grammar is made of besides its marks. It is handed in, so that a syntax loads only the parts that it has. */
export interface Parts {
  words: Words;
  sign: Rule;
  plainEntry?: Parser<Entry> | undefined;
  expressions?: Expressions | undefined;
  /** A name with its prefix, and what is to be made of a value that starts with one. */
  prefixed?: { mark: string; name: Parser<WordNode>; settle<T extends Value>(node: T): T } | undefined;
  booleans?: Forms<Value> | undefined;
  shorthands?: Forms<Entry> | undefined;
  tuple?: ((inBrackets: Parser<GroupNode>, space: Rule) => Parser<Value>) | undefined;
}

export function grammarOf(described: DescribedSyntax, parts: Parts): Parser<GroupNode> {
  const { read = {}, traits = {}, groupSign, spaceAroundSign = "both" } = described;
  const { words, sign: bareSign, plainEntry, expressions, prefixed, booleans = [], shorthands = [] } = parts;
  const space = spacing(words.comment.inside, words.comment.firsts);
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
    ...tuples.map(([mark, tuple]) => [mark, parts.tuple?.(tuple, space) ?? tuple] as const),
    ...(words.group ? [groupIn(words.group)] : []),
    ...(words.list ? [[first(words.list[0]), listOf(inBrackets(words.list, anyValue))] as const] : []),
  ];

  // A value is a literal, something in brackets, a call or a word.
  const name = prefixed?.name ?? word(words.name);
  const literals: Forms<Value> = [
    ...Object.entries(read.literals ?? {}),
    ...stringsOf(described.quotes ?? []),
    ...booleans,
  ];
  if (prefixed && !traits.flat)
    literals.push([first(prefixed.mark), build(call(name, body, { space }), prefixed.settle)]);
  const orCall = (head: Parser<Value>): Parser<Value> =>
    prefixed || traits.flat ? head : call(head, body, { space: scanBlanks, names: words.name });
  const term = (unquoted: Parser<Value>): Parser<Value> => byFirst([...literals, ...containers], orCall(unquoted));
  const single = term(bare(words.value, aValue));
  const value = expressions ? label(expressions(single, anyValue, space), aValue) : single;

  const plainKey = dispatch({ "-0123456789": bare(words.key) }, word(words.key, aKey));
  const afterSign = described.emptyValues ? choice(value, word("")) : value;
  const pair = keyValue(described.anyKey ? term(plainKey) : plainKey, sign, afterSign, {
    alone: value,
    space: spaceAroundSign === "both" ? signSpace : "",
  });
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
  return rootOf(whole, outside, words.calls[0]?.[0] ?? "", prefixed);
}

/** Text after the end stays in the tree, so that the fields in it are not reported as missing. */
function rootOf(whole: Parser<Value>, outside: Rule, opener: string, prefixed: Parts["prefixed"]): Parser<GroupNode> {
  const rest = optional(word(/[\s\S]+/));
  return build(sequence([outside, whole, outside, rest]), ([, head, , stray], place) => {
    const root = prefixed ? prefixed.settle(asGroup(head)) : asGroup(head);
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
