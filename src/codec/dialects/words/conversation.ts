import { keyless, wordNode } from "../../../ast/build.js";
import { memoized } from "../../../ast/memo.js";
import type { Entry } from "../../../ast/nodes.js";
import { isDigit } from "../../../ast/text.js";
import { asWarning, errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import type { Field, Given, Plan } from "../../plan/plan.js";
import type { Arguments } from "../../read/arguments.js";
import type { Family } from "../../read/dialect.js";
import { takesAnyWord, unquoted } from "../../read/kinds.js";
import { dealValues, joinWords } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import { formOf } from "../../schema/shape.js";
import { readInAnyOrder } from "./any-order.js";
import { dealWords } from "./deal.js";
import { type Check, chatWording, corrected, type Dealt, doubtIn, report, reviewText } from "./doubt.js";
import { fitOf, stuckText } from "./fit.js";
import { adjacentRuns, asTyped, isText, runsOf } from "./runs.js";
import { strayKey, valueAfterFlag } from "./stray-keys.js";
import { strayMarks, unquotedValue } from "./stray-marks.js";
import { cutShort, vagueValue, valueAtEnd, valueAtStart } from "./stray-values.js";

/** In order of how sure each is. Only the first doubt is reported, since the rest would follow from it. */
const CHECKS: Check[] = [valueAfterFlag, cutShort, valueAtStart, strayKey, unquotedValue, valueAtEnd, vagueValue];

/** Braille and Hangul blanks, which people add to get a repeated message past a filter. */
const isBlank = ({ value }: Entry): boolean => /^[\s\u2800\u3164]+$/.test(unquoted(value) ?? "");

/** Words with no punctuation around them, or a mention, as most values are. */
const isPlain = ({ value }: Entry): boolean =>
  /^(?:[\w.-]*[^\W_]|[a-zA-Z\d ]+|<[^<>:]*>)$/.test(unquoted(value) ?? "x");

/** Reports words that no field took by their real cause, if it is known. Gives those that are simply too many. */
function explainLeftovers(plan: Plan, leftovers: Entry[], given: Given, reader: Reader): Entry[] {
  const solid = leftovers.filter((entry) => !isBlank(entry));
  return adjacentRuns(solid, reader).flatMap((run) => {
    const unexplained: Entry[] = [];
    for (let words = run; words.length > 0 && !reader.full; ) {
      const dealt = { plan, given, reader, isLeftover: true };
      const doubt = doubtIn(asTyped(words, reader), dealt, CHECKS);
      if (doubt) report(doubt, dealt);
      const { start = Number.POSITIVE_INFINITY, end = start, guess } = doubt?.found ?? {};
      const before = words.filter((word) => word.end <= (guess?.[0]?.start ?? start));
      if (before.length > 0) unexplained.push(joinWords(before));
      words = words.slice(1).filter((word) => word.start >= end);
    }
    return unexplained;
  });
}

function deal(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  // Where there are brackets, marks have set the values apart already.
  const leftovers = (reader.dialect.isFlat ? dealWords : dealValues)(plan, all, given, reader);
  return leftovers.length === 0 ? leftovers : explainLeftovers(plan, leftovers, given, reader);
}

/** A word in the spelling that its field takes. Only a word that would be an error gets another. */
function inOtherSpelling(field: Field, entry: Entry, dealt: Dealt): Entry[] {
  const { reader } = dealt;
  if (isPlain(entry)) return [entry];
  const fit = fitOf(field.schema, [entry.value], reader);
  const [, stuck] = (fit?.isRefused && stuckText(field.schema, entry.value, reader)) || [];
  if (stuck !== undefined && fit?.meant !== undefined) {
    const doubt = corrected(field, entry.value, chatWording(reader).stuckToMarkup(stuck), fit.meant, reader);
    report(doubt, { ...dealt, isLeftover: true });
  }
  const values = isBlank(entry) ? [wordNode("", entry.value)] : fit?.isRefused ? undefined : fit?.values;
  return values?.map((value) => ({ ...entry, value })) ?? [entry];
}

/** For each field, the most that an earlier one can claim. A field of one word of any kind leaves no doubt. */
const claimsBefore = memoized(({ fields }: Plan) =>
  fields.map(({ index }) => {
    const earlier = fields.slice(0, index).map(({ schema }) => schema);
    return earlier.some(runsOf) ? "several words" : earlier.every(takesAnyWord) ? undefined : "one word";
  }),
);

/** In `3 dyas spam`, a count or a name may have taken the `3` only because the duration before it did not. */
function doubtLuck(field: Field, { key, value }: Entry, dealt: Dealt): void {
  const { plan, given, reader } = dealt;
  const before = claimsBefore(plan)[field.index];
  const text = unquoted(value) ?? "";
  if (key || !before || plan.positionals[0] === field || !isDigit(text.charCodeAt(0))) return;
  // A value that shows its kind, as `1h` does, is no luck.
  const isBare = /^\d+$/.test(text);
  // A number is another field's only as part of several words, which a group of three digits may always be.
  if (isBare ? text.length !== 3 && before !== "several words" : !takesAnyWord(field.schema)) return;
  const words = reader.source?.slice(value.start, value.end + 80) ?? "";
  const span = { start: value.start, end: value.start + words.length };
  const doubt = doubtIn(keyless(wordNode(words, span)), dealt, [cutShort, valueAtStart]);
  if (!doubt || doubt.field.index >= field.index) return;
  if (doubt.found.end > value.end || (!isBare && given[doubt.field.index] === undefined)) report(doubt, dealt);
}

function review(plan: Plan, group: Arguments, given: Given, reader: Reader): void {
  const text = given[plan.positionals.find(isText)?.index ?? -1];
  // Free text is one node once the syntax knows where it starts. Until then, another pass follows.
  const isEarly = text && !Array.isArray(text) && reader.freeTextAt !== undefined && !group.entries.includes(text);
  if (isEarly || !reader.dialect.hasBareWords) return;
  const dealt = { plan, given, reader };
  for (const field of plan.fields) {
    const own = given[field.index];
    const entries = Array.isArray(own) ? own : own ? [own] : [];
    if (!entries[0] || isText(field)) continue;
    doubtLuck(field, entries[0], dealt);
    if (entries.every(isPlain)) continue;
    if (takesAnyWord(field.schema)) {
      for (const doubt of strayMarks(field, entries, group.end, reader)) report(doubt, dealt);
    } else {
      const respelt = entries.flatMap((entry) => inOtherSpelling(field, entry, dealt));
      given[field.index] &&= respelt;
    }
  }
  reviewText(plan, group, given, reader, CHECKS);
}

/**
 * Whether an unknown `name:value`, such as `re:zero`, is an item of a positional list of words in a message. If the
 * struct has keys that take values, it may have been meant as one, so this adds a warning.
 */
function joinsList({ fields, positionals }: Plan, name: string, entry: Entry, reader: Reader): boolean {
  const { source, options, messages } = reader;
  const hasList = positionals.some(({ schema }) => formOf(schema) === "list" && takesAnyWord(schema));
  if (!hasList || source === undefined || (options?.unknown ?? "error") !== "error") return false;
  if (fields.some(({ schema }) => !schema.meta.positional && !schema.meta.flag)) {
    const found = errorAt("unknown-field", entry, messages.keyInFreeText(name), messages.quoteToKeep);
    reader.add(asWarning(withGuess(found, entry, `"${source.slice(entry.start, entry.end)}"`)));
  }
  return true;
}

/** People in a chat mind no letter case, and keyboards differ in whether an emoji has its variation selector. */
function sameChoice(text: string, spellings: readonly string[]): string | undefined {
  const fold = (each: string): string => each.toLowerCase().replace(/\p{VS}/gu, "");
  const [same, ...others] = spellings.filter((spelling) => fold(spelling.normalize()) === fold(text.normalize()));
  return others.length === 0 ? same : undefined;
}

/** A message that a person typed. */
export const conversation: Family = {
  fits: ({ informal }) => informal === true,
  isInformal: true,
  readStruct: readInAnyOrder,
  deal,
  review,
  joinsList,
  sameChoice,
};
