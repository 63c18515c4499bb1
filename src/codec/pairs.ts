import { entryOf, groupNode, listNode, wordNode } from "../ast/build.js";
import type { Entry, Span, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Result } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import { DEFAULT_TRAITS, PrintError } from "../grammars/syntax.js";
import { type MappingOptions, Reader } from "./core/reader.js";
import type { AnySchema, Infer } from "./core/schema.js";
import { mapTree } from "./decode.js";
import { writeProven } from "./encode.js";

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
  const entries: Entry[] = [];
  for (const [key, given] of Symbol.iterator in source ? source : Object.entries(source)) {
    for (const value of Array.isArray(given) ? given : [given]) {
      // Positions stand in for offsets, so that diagnostics come in the order of the pairs.
      const place = { start: entries.length, end: entries.length };
      if (value !== undefined && value !== null)
        entries.push(entryOf(wordNode(String(key), place), nodeOf(value, place)));
    }
  }
  const root = groupNode(undefined, entries, { start: 0, end: entries.length });
  const result = mapTree<Infer<S>>(
    schema,
    new Reader(root, DEFAULT_TRAITS, undefined, settingsOf(options), options),
    [],
  );
  if (result.diagnostics.length === 0) return result;
  const diagnostics = result.diagnostics.map(({ related: _, ...found }): Diagnostic => {
    const key = found.path.length > 0 && found.code !== "missing-field" ? entries[found.start] : undefined;
    return { ...found, start: 0, end: 0, ...(key && { key: nameOf(key) ?? "" }) };
  });
  return { ...result, diagnostics };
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
