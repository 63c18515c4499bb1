import { keyless, wordNode } from "../../../ast/build.js";
import type { Entry, Value, WordNode } from "../../../ast/nodes.js";
import { isOfKind, kindsOf, nearMiss, unquoted, type Wordy } from "../../read/kinds.js";
import { joined } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape } from "../../schema/shape.js";

/** How a field takes values of several words. */
export interface Runs {
  most: number;
  /** Whether the schema asked for such values, by `spoken` or `words`. */
  isAsked: boolean;
  mayStart(word: string, reader: Reader): boolean;
  mayGoOn(word: string, reader: Reader): boolean;
}

const known = new WeakMap<AnySchema, Runs | null>();

/** Gives null for a field whose values are one word each. */
export function runsOf(schema: AnySchema): Runs | null {
  const cached = known.get(schema);
  if (cached !== undefined) return cached;
  const shapes = kindsOf(schema).flatMap((kind): (Wordy & { spoken?: boolean })[] => {
    const shape = baseShape(kind);
    return "words" in shape && !kind.meta.quoted ? [shape] : [];
  });
  const runs: Runs = {
    most: Math.max(...shapes.map(({ words = 1 }) => words)),
    isAsked: shapes.some(({ spoken }) => spoken !== false),
    mayStart: (word, { settings }) => shapes.some(({ mayStart }) => mayStart?.(word, settings) ?? true),
    mayGoOn: (word, { settings }) => shapes.some(({ mayGoOn }) => mayGoOn?.(word, settings) ?? true),
  };
  known.set(schema, shapes.length === 0 || schema.meta.rest ? null : runs);
  return runsOf(schema);
}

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

/** The unquoted words that follow each other from the entry at `at` on, as far as they may be one value. */
export function wordsFrom(entries: readonly Entry[], at: number, runs: Runs, reader: Reader): Value[] {
  const words: Value[] = [];
  for (let next = at; next < entries.length && words.length < runs.most; next++) {
    const { value } = entries[next] as Entry;
    const [last, text] = [words.at(-1), unquoted(value)];
    if (text === undefined || (last && !areAdjacent(last, value, reader))) break;
    // The word after a number may be a misspelt unit.
    if (last && !runs.mayGoOn(text, reader) && !/\d$/.test(unquoted(last) ?? "")) break;
    words.push(value);
  }
  return words;
}

const WORD = /\S+/g;

/** The first words of free text, each with its place. */
export function wordsIn(node: Value, most: number): WordNode[] {
  const text = unquoted(node) ?? "";
  const words: WordNode[] = [];
  for (WORD.lastIndex = 0; words.length < most; ) {
    const found = WORD.exec(text);
    if (!found) break;
    words.push(wordNode(found[0], { start: node.start + found.index, end: node.start + WORD.lastIndex }));
  }
  return words;
}

/** Several words that make one value, and how many they were. */
export interface Run {
  value: Value;
  count: number;
}

/** The longest run of two words or more that is of the field's kind, or else the shortest. */
export function runIn(
  schema: AnySchema,
  words: readonly Value[],
  reader: Reader,
  wantsShortest = false,
): Run | undefined {
  for (let step = 2; step <= words.length; step++) {
    const count = wantsShortest ? step : words.length + 2 - step;
    const { value } = withoutComma(schema, keyless(joined(words.slice(0, count))), reader);
    if (isOfKind(schema, value, reader)) return { value, count };
  }
  return undefined;
}

/** The longest run of two words or more that the field refuses but can correct, so that it is one mistake. */
export function nearRunIn(schema: AnySchema, words: readonly Value[], reader: Reader): Run | undefined {
  for (let count = words.length; count > 1; count--) {
    const value = joined(words.slice(0, count));
    if (nearMiss(schema, value, reader)) return { value, count };
  }
  return undefined;
}
