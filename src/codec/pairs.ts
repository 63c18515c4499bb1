import { entryOf, groupNode, listNode, wordNode } from "../ast/build.js";
import type { Entry, GroupNode, Span, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import { isInstance } from "../ast/realms.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { firstEndingAfter, MASK } from "../diagnostics/redact.js";
import type { Result } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import { DEFAULT_TRAITS, PrintError } from "../grammars/syntax.js";
import { mapTree } from "./decode.js";
import { writeProven } from "./encode.js";
import { type MappingOptions, Reader } from "./read/reader.js";
import type { AnySchema, Infer } from "./schema/schema.js";
import { guarded } from "./secrets/transcript.js";

type PairValue = string | readonly string[] | null | undefined;

/** Pairs, a Map, URLSearchParams, or a plain object such as `process.env`. An array of values repeats its key. */
export type PairSource =
  Iterable<readonly [string, PairValue] | readonly string[]> | Readonly<Record<string, PairValue>>;

/** An object would turn into "[object Object]", so it stays something that no field reads as text. */
function nodeOf(value: unknown, place: Span): Value {
  return typeof value === "object"
    ? listNode([groupNode(undefined, [], place)], place)
    : wordNode(String(value), place);
}

/** Adds each word to `words`, and gives its span in their text. */
export function spacedOut(words: string[]): (word: string) => Span {
  let end = -1;
  return (word) => {
    words.push(word);
    const start = end + 1;
    end = start + word.length;
    return { start, end };
  };
}

/** Pairs as a tree. Its spans point into the keys and values joined by spaces, as if those were an argument vector. */
export function treeOfPairs(source: PairSource): { root: GroupNode; words: string[] } {
  const entries: Entry[] = [];
  const words: string[] = [];
  const next = spacedOut(words);
  for (const [name, given] of Symbol.iterator in source ? source : Object.entries(source)) {
    for (const value of Array.isArray(given) ? given : [given]) {
      if (value === undefined || value === null) continue;
      const key = wordNode(String(name), next(String(name)));
      entries.push(entryOf(key, nodeOf(value, next(typeof value === "object" ? "" : String(value)))));
    }
  }
  return { root: groupNode(undefined, entries, { start: 0, end: entries.at(-1)?.end ?? 0 }), words };
}

/** The caller has no text to point into, so the pair's key takes the place of every span. */
export function keyedBy({ entries }: GroupNode, diagnostic: Diagnostic): Diagnostic {
  const { related: _, fix: __, guess: ____, hidden: ___, ...found } = diagnostic;
  const isOfPair = found.path.length > 0 && found.code !== "missing-field";
  const pair = isOfPair ? entries[firstEndingAfter(entries, found.start - 1)] : undefined;
  return { ...found, start: 0, end: 0, ...(pair && { key: found.path.at(-1) === MASK ? MASK : (nameOf(pair) ?? "") }) };
}

/**
 * Maps keys and values that are already apart. There is no text, so diagnostics have a `key` and empty spans.
 *
 * @example
 * fromPairs(Config, process.env, { unknown: "ignore" });
 * fromPairs(Query, new URLSearchParams("page=2&tag=a&tag=b"));
 */
export function fromPairs<S extends AnySchema>(
  schema: S,
  source: PairSource,
  options?: MappingOptions,
): Result<Infer<S>> {
  if (typeof source !== "object" || source === null)
    throw new TypeError(`fromPairs() takes pairs, not ${typeof source}`);
  // It has no keys, so every field would get its default.
  if (isInstance(source, Promise)) throw new TypeError("fromPairs() takes pairs, not a promise of them");
  options = guarded(schema, options);
  const { root, words } = treeOfPairs(source);
  const result = mapTree<Infer<S>>(schema, new Reader(root, DEFAULT_TRAITS, words, settingsOf(options), options), []);
  if (result.diagnostics.length === 0) return result;
  return { ...result, diagnostics: result.diagnostics.map((found) => keyedBy(root, found)) };
}

/**
 * The pairs that `fromPairs` reads back to the same value. Lists repeat their key, and nested keys are dotted.
 *
 * @example
 * new URLSearchParams(toPairs(Query, { page: 2, tag: ["a", "b"] })); // page=2&tag=a&tag=b
 */
export function toPairs<S extends AnySchema>(schema: S, value: Infer<S>): [string, string][] {
  return writeProven(schema, value, {
    name: "a list of pairs",
    traits: DEFAULT_TRAITS,
    emit: ({ entries }) =>
      entries.map((entry): [string, string] => {
        const [key, text] = [entry.key && textOf(entry.key), textOf(entry.value)];
        if (key === undefined || text === undefined)
          throw new PrintError("each value is text, with a key", entry.value);
        return [key, text];
      }),
    readBack: (pairs) => fromPairs(schema, pairs),
  });
}
