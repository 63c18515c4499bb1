import { keyless, wordNode } from "../../../ast/build.js";
import { memoized } from "../../../ast/memo.js";
import type { Entry, Value, WordNode } from "../../../ast/nodes.js";
import { isOfKind, kindsOf, unquoted, type Wordy } from "../../read/kinds.js";
import { joined, joinWords } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf } from "../../schema/shape.js";

/** How a field takes values of several words. */
export interface Runs {
  most: number;
  /** Whether the schema asked for such values, by `spoken` or `words`. */
  isAsked: boolean;
  mayStart(word: string, reader: Reader): boolean;
  mayGoOn(word: string, reader: Reader): boolean;
}

/** Gives nothing for a field whose values are one word each. */
export const runsOf = memoized((schema: AnySchema): Runs | undefined => {
  const shapes = kindsOf(schema).flatMap((kind): (Wordy & { spoken?: boolean })[] => {
    const shape = baseShape(kind);
    return "words" in shape && !kind.meta.quoted ? [shape] : [];
  });
  if (shapes.length === 0 || schema.meta.rest) return undefined;
  return {
    most: Math.max(...shapes.map(({ words = 1 }) => words)),
    isAsked: shapes.some(({ spoken }) => spoken !== false),
    mayStart: (word, { settings }) => shapes.some(({ mayStart }) => mayStart?.(word, settings) ?? true),
    mayGoOn: (word, { settings }) => shapes.some(({ mayGoOn }) => mayGoOn?.(word, settings) ?? true),
  };
});

/**
 * The most keyless words that can come before free text. A union that has not asked for values of several words takes
 * them only in place of an error, and `atLeast` counts it as one word.
 */
export function wordsBeforeText(before: readonly { schema: AnySchema }[], atLeast = false): number {
  return before.reduce((sum, { schema }) => {
    const runs = runsOf(schema);
    return sum + (!runs || (atLeast && !runs.isAsked && baseShape(schema).kind === "union") ? 1 : runs.most);
  }, 0);
}

/** Whether it is the free text, which a list of the remaining words is not. */
export const isText = ({ schema }: { schema: AnySchema }): boolean =>
  schema.meta.rest === true && formOf(schema) !== "list";

/** People write `<@1>, <@2>` and `10m, spam`. The comma goes if the word is of the field's kind only without it. */
export function withoutComma(schema: AnySchema, entry: Entry, reader: Reader): Entry {
  const { value } = entry;
  if (value.kind !== "word" || !value.text.endsWith(",") || value.text === ",") return entry;
  const bare = wordNode(value.text.slice(0, -1), { start: value.start, end: value.end - 1 });
  return !isOfKind(schema, value, reader) && isOfKind(schema, bare, reader) ? keyless(bare) : entry;
}

/** Whether only white space parts two nodes, and no named argument. */
export function areAdjacent({ end }: Value, { start }: Value, { source }: Reader): boolean {
  return start - end <= 1 || source === undefined || source.slice(end, start).trim() === "";
}

/** The entries in groups that follow each other. A broken one stands alone. */
export function adjacentRuns(entries: readonly Entry[], reader: Reader): Entry[][] {
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const last = runs.at(-1)?.at(-1)?.value;
    const goesOn = last && ![last.kind, entry.value.kind].includes("error") && areAdjacent(last, entry.value, reader);
    if (goesOn) runs.at(-1)?.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

/** Words that follow each other as one, with their quotes and spaces. */
export function asTyped(words: Entry[], { source }: Reader): Entry {
  const whole = joinWords(words);
  return words.length === 1 || source === undefined
    ? whole
    : keyless(wordNode(source.slice(whole.start, whole.end), whole));
}

/**
 * The entry at `at` and the unquoted words after it, as far as they may be one value. With `mayBeMisspelt`, the first
 * word that cannot be part of it comes too.
 */
export function wordsFrom(
  entries: readonly Entry[],
  at: number,
  runs: Runs | undefined,
  reader: Reader,
  mayBeMisspelt = false,
): Value[] {
  const words = [(entries[at] as Entry).value];
  if (!runs || unquoted(words[0]) === undefined) return words;
  for (const { value } of entries.slice(at + 1, at + runs.most)) {
    const text = unquoted(value);
    if (text === undefined || !areAdjacent(words.at(-1) as Value, value, reader)) break;
    const goesOn = runs.mayGoOn(text, reader);
    if (goesOn || mayBeMisspelt) words.push(value);
    if (!goesOn) break;
  }
  return words;
}

/** The part of a text between two offsets of the source. */
export const cut = (whole: WordNode, start: number, end = whole.end): WordNode =>
  wordNode(whole.text.slice(start - whole.start, end === whole.end ? undefined : end - whole.start), { start, end });

/** The first words of free text, each with its place. */
export function wordsIn(node: Value, most: number, word = /\S+/g): WordNode[] {
  const [text, words] = [unquoted(node) ?? "", [] as WordNode[]];
  while (words.length < most) {
    const match = word.exec(text);
    if (!match) break;
    words.push(wordNode(match[0], { start: node.start + match.index, end: node.start + word.lastIndex }));
  }
  return words;
}

/** The longest run of two words or more that is of the field's kind, or else the shortest. */
export function runIn(
  schema: AnySchema,
  words: readonly Value[],
  reader: Reader,
  wantsShortest = false,
): { values: [Value]; count: number } | undefined {
  for (let step = 2; step <= words.length; step++) {
    const count = wantsShortest ? step : words.length + 2 - step;
    const { value } = withoutComma(schema, keyless(joined(words.slice(0, count))), reader);
    if (isOfKind(schema, value, reader)) return { values: [value], count };
  }
  return undefined;
}
