import { keyless, wordNode } from "../../../ast/build.js";
import type { Entry } from "../../../ast/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { joinWords } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape } from "../../schema/shape.js";
import { runsOf } from "./intake.js";
import { areAdjacent } from "./runs.js";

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
  const { source, dialect, trail, tags, found, options } = reader;
  const [first, last] = [words[0] as Entry, words.at(-1) as Entry];
  const isPlain = ({ value }: Entry, at: number): boolean =>
    value.kind !== "string" &&
    value.kind !== "error" &&
    (at === 0 || areAdjacent((words[at - 1] as Entry).value, value, reader));
  // A broken word or an unknown key before these may turn out to be the start of the text.
  const isSettled = !hasJunk && found.length === 0 && options?.unknown !== "ignore" && tags === 0;
  const isExact = dialect.isInformal && !trail && isSettled && source?.length === last.end && words.every(isPlain);
  reader.freeTextAt = isExact ? undefined : before;
  if (!isExact) return joinWords(words);
  return first === last ? first : keyless(wordNode(source.slice(first.start), { start: first.start, end: last.end }));
}

/**
 * No word reached the free text, after `before` words that made `values` values. Two things in the rest of a message
 * are errors where the syntax expects a value, and yet may have been printed as the start of free text: a fence that
 * never closes, and a `--word` in the room that was left for a union to join words.
 */
export function narrowFreeText(
  { positionals }: Plan,
  before: number,
  values: number,
  junk: readonly Entry[],
  reader: Reader,
): void {
  const fields = positionals.slice(0, -1);
  const least = wordsBeforeText(fields, true);
  const hasList = fields.some(({ schema }) => baseShape(schema).kind === "list");
  if (junk.some(({ value }) => value.kind === "error" && value.text.startsWith("```"))) reader.freeTextAt = before;
  else if (!hasList && least < wordsBeforeText(fields)) reader.freeTextAt ??= least + before - values;
}
