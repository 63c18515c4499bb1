import { keyless, wordNode } from "../../../ast/build.js";
import type { Entry, GroupNode, WordNode } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/query.js";
import { asWarning } from "../../../diagnostics/diagnostic.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../../plan/plan.js";
import { unquoted } from "../../read/kinds.js";
import { joinWords } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { Check, Doubt, Loose } from "./doubt.js";
import { intakeOf } from "./intake.js";
import { areAdjacent, wordsIn } from "./runs.js";
import { BLANKS, respelt } from "./spellings.js";
import { strayKey, unopenedQuote, unquotedValue, valueAfterFlag } from "./stray-keys.js";
import { strayMarks } from "./stray-marks.js";
import { cutShort, skippedValue, stuckText } from "./stray-values.js";

/** In order of how sure each is. Only the first doubt is reported, since the rest would follow from it. */
const IN_CHAT: readonly Check[] = [valueAfterFlag, cutShort, skippedValue, unopenedQuote, strayKey, unquotedValue];
/** A shell has its own rules for options and quotes. */
const IN_A_SHELL: readonly Check[] = [cutShort, skippedValue];

function argumentBefore(text: WordNode, { fields }: Plan, given: Given, reader: Reader): Loose["previous"] {
  let previous: Loose["previous"];
  for (const field of fields) {
    const own = given[field.index];
    const entry = Array.isArray(own) ? own.findLast(({ end }) => end <= text.start) : own;
    if (entry && entry.end <= text.start && entry.end > (previous?.entry.end ?? -1)) previous = { field, entry };
  }
  // A comma after a value is dropped from it, and so stands in the gap.
  const isNear = previous && (text.start - previous.entry.end <= 2 || areAdjacent(previous.entry.value, text, reader));
  return isNear ? previous : undefined;
}

function doubtIn({ value }: Entry, plan: Plan, given: Given, reader: Reader, isLeftover = false): Doubt | undefined {
  const text = wordNode(value.kind === "string" ? "" : (textOf(value) ?? ""), value);
  const word = wordsIn(text, 1)[0];
  if (!word) return undefined;
  const loose = { plan, given, reader, text, word, isLeftover, previous: argumentBefore(text, plan, given, reader) };
  for (const check of reader.dialect.isInformal ? IN_CHAT : IN_A_SHELL) {
    const doubt = check(loose);
    if (!doubt) continue;
    // Where quotes or spaces have made the text differ from its source, offsets into it are not exact.
    const { fix: _, ...unfixed } = doubt.found;
    return reader.source?.startsWith(text.text, text.start)
      ? doubt
      : { ...doubt, found: { ...unfixed, start: value.start, end: value.end } };
  }
  return undefined;
}

function refuse({ field, found }: Doubt, given: Given, reader: Reader): void {
  reader.add({ ...found, path: [field.property] });
  given[field.index] = null;
}

/** A doubt is a warning, unless it explains why a required field has no value. */
function warn(doubt: Doubt, given: Given, reader: Reader): void {
  const { index, schema } = doubt.field;
  if (given[index] === undefined && !mayBeAbsent(schema)) refuse(doubt, given, reader);
  else reader.add(asWarning(doubt.found));
}

/** Words that follow each other as one node, with their quotes and spaces. */
function asTyped(words: Entry[], { source }: Reader): Entry {
  const whole = joinWords(words);
  return words.length === 1 || source === undefined
    ? whole
    : keyless(wordNode(source.slice(whole.start, whole.end), whole));
}

/** Reports words that no field took by their real cause, if it is known. Gives those that are simply too many. */
export function explainLeftovers(plan: Plan, leftovers: Entry[], given: Given, reader: Reader): Entry[] {
  if (!reader.dialect.isInformal) return leftovers;
  const runs: Entry[][] = [];
  for (const entry of leftovers.filter(({ value }) => !BLANKS.test(unquoted(value) ?? ""))) {
    const last = runs.at(-1)?.at(-1)?.value;
    if (last && ![last.kind, entry.value.kind].includes("error") && areAdjacent(last, entry.value, reader))
      runs.at(-1)?.push(entry);
    else runs.push([entry]);
  }
  return runs.flatMap((run) => {
    const unexplained: Entry[] = [];
    for (let words = run; words.length > 0 && !reader.full; ) {
      const doubt = doubtIn(asTyped(words, reader), plan, given, reader, true);
      if (doubt) refuse(doubt, given, reader);
      const { start = Number.POSITIVE_INFINITY, end = start } = doubt?.found ?? {};
      const before = doubt?.found.fix?.some((fix) => fix.start < (run[0] as Entry).start)
        ? []
        : words.filter((word) => word.end <= start);
      if (before.length > 0) unexplained.push(joinWords(before));
      words = words.slice(1).filter((word) => word.start >= end);
    }
    return unexplained;
  });
}

/** A word or a mention, as most values are. */
const PLAIN = /^(?:[\w.-]*\w|<[^<>:]*>)$/;
const isPlain = ({ value }: Entry): boolean =>
  (value.kind !== "word" && value.kind !== "number") || PLAIN.test(value.text);

function reviewValues(field: Field, given: Given, end: number, reader: Reader): void {
  const { index, schema } = field;
  const own = given[index];
  if (!own || (Array.isArray(own) ? own.every(isPlain) : isPlain(own))) return;
  const entries = [own].flat().flatMap((entry) => respelt(schema, entry, reader) ?? entry);
  given[index] = entries.length === 1 && !Array.isArray(own) ? entries[0] : entries;
  for (const doubt of strayMarks(field, entries, end, reader)) warn(doubt, given, reader);
  for (const { value } of entries) {
    const stuck = stuckText(field, value, reader);
    if (stuck) refuse(stuck, given, reader);
  }
}

/**
 * Looks over the words of a message or a command line once they are dealt out. It reads a word in another spelling where
 * its field needs that, and warns where free text holds what was probably meant for another field.
 */
export function reviewWords(plan: Plan, group: GroupNode, given: Given, reader: Reader): void {
  const { hasBareWords, isInformal: informal } = reader.dialect;
  if (!hasBareWords) return;
  const last = plan.positionals.at(-1);
  const free = last && intakeOf(last).isText ? last : undefined;
  const text = free && given[free.index];
  // In a message, free text is one node once the syntax knows where it starts. Until then, another pass follows.
  if (text && !Array.isArray(text) && informal && reader.freeTextAt !== undefined && !group.entries.includes(text))
    return;
  if (informal) for (const field of plan.fields) if (field !== free) reviewValues(field, given, group.end, reader);

  if (text && !Array.isArray(text) && !text.key) {
    const doubt = doubtIn(text, plan, given, reader);
    if (doubt) warn(doubt, given, reader);
  }
  // What an unclosed quote or a stuck mention has swallowed is not also missing.
  const isSwallowed = group.entries.at(-1)?.value.kind === "error" || (informal && given.includes(null));
  if (free && text === undefined && isSwallowed && !mayBeAbsent(free.schema)) given[free.index] = null;
}
