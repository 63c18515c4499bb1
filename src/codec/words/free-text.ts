import { keyless, wordNode } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import type { Reader } from "../core/reader.js";
import type { AnySchema } from "../core/schema.js";
import { baseShape } from "../core/shape.js";
import type { Plan } from "../struct/plan.js";
import { areAdjacent, joinWords, runsOf } from "./runs.js";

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

/**
 * The free text that starts with the first of these words, after `before` others. The syntax has to read a message
 * again with that knowledge, unless the message ends in nothing but unquoted words, as most do.
 */
export function freeTextIn(words: Entry[], before: number, hasJunk: boolean, reader: Reader): Entry {
  const { source, traits, trail, tags, found, options } = reader;
  const [first, last] = [words[0] as Entry, words.at(-1) as Entry];
  const isPlain = ({ value }: Entry, at: number): boolean =>
    value.kind !== "string" &&
    value.kind !== "error" &&
    (at === 0 || areAdjacent((words[at - 1] as Entry).value, value, reader));
  // A broken word or an unknown key before these may turn out to be the start of the text.
  const isSettled = !hasJunk && found.length === 0 && options?.unknown !== "ignore" && tags === 0;
  const isExact = traits.informal && !trail && isSettled && source?.length === last.end && words.every(isPlain);
  reader.freeTextAt = isExact ? undefined : before;
  if (!isExact) return joinWords(words);
  return first === last ? first : keyless(wordNode(source.slice(first.start), { start: first.start, end: last.end }));
}

/**
 * No word reached the free text. The syntax left room for words that a union did not join, and took a `--word` there for
 * an unknown key. Without that room it starts the free text, and may have been printed as such.
 */
export function narrowFreeText({ positionals }: Plan, joined: number, reader: Reader): void {
  const before = positionals.slice(0, -1);
  const least = wordsBeforeText(before, true);
  const hasList = before.some(({ schema }) => baseShape(schema).kind === "list");
  if (!hasList && least < wordsBeforeText(before)) reader.freeTextAt ??= least + joined;
}
