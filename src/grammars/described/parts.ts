import { boolNode, entryOf, wordNode } from "../../ast/build.js";
import type { GroupNode, Span, Value, WordNode } from "../../ast/nodes.js";
import {
  bare,
  build,
  followedBy,
  type Parser,
  type Rule,
  type Scan,
  scanner,
  sequence,
  word,
} from "../../combinators/index.js";
import { aValue, first, type Parts } from "./grammar.js";
import type { DescribedSyntax } from "./syntax.js";
import { oneOf, wordsOf } from "./words.js";

/** The parsers for all that a description may hold. */
export function partsOf(described: DescribedSyntax): Parts {
  const { namePrefix: mark, booleans, shorthands = {}, tupleComma } = described;
  const words = wordsOf(described);
  return {
    words,
    sign: described.read?.sign ?? oneOf(described.signs),
    prefixed: mark ? { mark, name: build(sequence([mark, words.name]), prefixedName), settle: pastPrefix } : undefined,
    booleans: booleans?.map((text, at) => [first(text), boolSpelt(text, at === 0, words.value)]),
    shorthands: Object.entries(shorthands).map(([key, sign]) => [
      first(sign),
      build(sequence([word(sign), bare(words.value, aValue)]), ([place, node]) => entryOf(wordNode(key, place), node)),
    ]),
    tuple: tupleComma ? withoutMereBrackets : undefined,
  };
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
