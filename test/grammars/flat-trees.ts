import type { GroupNode, Hints, Result, Syntax } from "argotkit";
import fc from "fast-check";
import { entryOf, groupNode, stringNode, wordNode } from "../../src/ast/build.js";
import { textOf } from "../../src/ast/query.js";
import { salvage } from "../../src/diagnostics/result.js";

export const seeded = { seed: 20, numRuns: 1500 };

/** Each entry as its key and text. An error node has no text. */
export function pairsOf(result: Result<GroupNode, GroupNode>) {
  return salvage(result)?.entries.map(({ key, value }) => [key && textOf(key), textOf(value)]);
}

export function treeOf(pairs: readonly (readonly [string, string])[]): GroupNode {
  return groupNode(
    undefined,
    pairs.map(([key, text]) => entryOf(wordNode(key), stringNode(text))),
  );
}

export function hintsFor(keys: string[], open: string[] = []): Hints {
  const hint = (key: string) => ({ key, aliases: [], short: undefined, flag: false, open: open.includes(key) });
  return { keys: [...keys, ...open].map(hint), freeTextAfter: undefined };
}

/** Each diagnostic as its offset and message. */
export function mistakesOf(result: Result<unknown, unknown>): string[] {
  return result.diagnostics.map(({ start, message }) => `${start}: ${message}`);
}

export function reformat(syntax: Syntax, source: string): string {
  const result = syntax.parse(source);
  if (!result.ok) throw new Error(mistakesOf(result).join("\n"));
  return syntax.print(result.value, { source });
}

export function textFrom(...pieces: string[]): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 });
}

export const awkwardText = textFrom(
  ..."an1 \t\n\r\"'`\\$#=:,;~*(é😀\0\u001b\u00a0\u0085\u2028\ufeff",
  "\ud800",
  "true",
);
