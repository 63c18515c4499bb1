import { entryOf, groupNode, keyless, listNode, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import type { KeyHint } from "../hints.js";
import type { OptionTable } from "./keys.js";

const textIn = (value: Value | undefined): string => (value && textOf(value)) ?? "";

/** The words of a value that has several. */
export function wordsOf(value: Value): Value[] | undefined {
  if (value.kind === "list") return value.items;
  return value.kind === "group" ? value.entries.map((entry) => entry.value) : undefined;
}

/** Entries that stand side by side, and are the words of one value. */
interface Run {
  key: string;
  hint: KeyHint | undefined;
  entries: Entry[];
}

/** The option that an entry is a word of, and whether it is a tuple's first. A tuple's keys are `size.0`, or `arg.3.0` in a list. */
function optionOf(keys: OptionTable, entry: Entry): [key: string, hint: KeyHint | undefined, isFirst: boolean] {
  const key = textIn(entry.key);
  const own = keys.takingSeveral.get(key);
  if (own?.endsWith && !wordsOf(entry.value)) return [key, own, false];
  const [, outer = "", index] = /^(.*?)(?:\.\d+)?\.(\d+)$/s.exec(key) ?? [];
  const hint = keys.takingSeveral.get(outer);
  return hint?.words ? [outer, hint, index === "0"] : [key, undefined, true];
}

const isEnded = ({ hint, entries }: Run): boolean => hint?.endsWith?.includes(textIn(entries.at(-1)?.value)) === true;

/** Whether the words would be read back as this value, if they stood after their option. */
function readsBack(keys: OptionTable, run: Run): boolean {
  return run.hint?.words ? !run.entries.some(({ value }) => keys.looksLikeOption(textIn(value))) : isEnded(run);
}

/** A flat tree has an entry for each word of a tuple or a list. This makes one entry of those that one option takes. */
export function withWordsGathered(keys: OptionTable, entries: readonly Entry[]): readonly Entry[] {
  if (keys.takingSeveral.size === 0) return entries;
  const runs: Run[] = [];
  for (const entry of entries) {
    const [key, hint, isFirst] = optionOf(keys, entry);
    const last = runs.at(-1);
    if (!isFirst && last?.key === key && !isEnded(last)) last.entries.push(entry);
    else runs.push({ key, hint, entries: [entry] });
  }
  // Indices count without gaps, so if one tuple of a list keeps its dotted keys, all do.
  const dotted = new Set(runs.filter((run) => !readsBack(keys, run)).map(({ key }) => key));
  return runs.flatMap(({ key, hint, entries: words }) => {
    if (dotted.has(key)) return words;
    const values = words.map(({ value }) => value);
    return entryOf(wordNode(key), hint?.words ? groupNode(undefined, values.map(keyless)) : listNode(values));
  });
}
