import { keyless, wordNode } from "../../../ast/build.js";
import type { Entry, Value } from "../../../ast/nodes.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../../plan/plan.js";
import type { Findings } from "../../read/findings.js";
import { isOfKind, itemOf, takesAnyWord, unquoted } from "../../read/kinds.js";
import { claimantsAfter, joinWords, withoutJunk } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf, hasOwnBrackets } from "../../schema/shape.js";
import { fitOf } from "./fit.js";
import {
  adjacentRuns,
  areAdjacent,
  asTyped,
  isText,
  runIn,
  runsOf,
  withoutComma,
  wordsBeforeText,
  wordsFrom,
  wordsIn,
} from "./runs.js";

/** Gives the open fields, but for free text, their words from the start of `entries`. Tells how many it has dealt. */
export type Dealer = (plan: Plan, open: Field[], entries: Entry[], given: Given, reader: Reader) => number;

/** Without a dealer of its own, a plan has its words dealt in order. */
export type DealtPlan = Plan & { dealer?: Dealer };

/** Deals words out to the positional fields that no key has given. Gives those that are left over. */
export function dealWords(plan: DealtPlan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const { isInformal } = reader.dialect;
  // With no brackets, a struct or a tuple can only be given by dotted keys.
  const open = plan.positionals.filter((field) => given[field.index] === undefined && !hasOwnBrackets(field.schema));
  const last = plan.positionals.at(-1);
  const rest = last?.schema.meta.rest ? last : undefined;
  // In `no reason: rude`, free text starts before what looked like its key, so it may still take words.
  if (isInformal && rest && given[rest.index] && rest.schema.meta.phrase)
    open.push({ ...rest, schema: rest.schema.optional() });

  const words = extendNamed(plan, all, given, reader);
  if (!words || (isInformal && rest && words !== all && reachIntoText(plan, open, words, given, reader))) return [];
  const { entries, junk } = withoutJunk(words, open.length);
  const at = (plan.dealer ?? dealInOrder)(plan, open, entries, given, reader);
  if (last?.schema.meta.passThrough) countJoined(all, open, last, given, reader);
  const text = open.at(-1);
  if (text && at < entries.length && isText(text)) {
    const { start } = entries[at] as Entry;
    const before = all.findIndex((word) => word.start === start) - junk.filter((word) => word.start < start).length;
    given[text.index] = freeTextIn(entries.slice(at), before, junk.length > 0, reader);
    return junk;
  }
  if (isInformal && rest && given[rest.index] === undefined) {
    narrowFreeText(plan, at, open.flatMap(({ index }) => given[index] ?? []).length, junk, reader);
  } else if (isInformal && rest?.schema.meta.split !== undefined && open.includes(rest)) joinSplit(rest, given, reader);
  return at === entries.length ? junk : [...junk, ...entries.slice(at)];
}

/**
 * Whether fields would take words of the free text, as in `time:10 minutes 5 rude words`. The syntax counted `minutes`
 * as one of their values, and so started that text too early.
 */
function reachIntoText(plan: Plan, open: Field[], entries: Entry[], given: Given, reader: Reader): boolean {
  const text = entries.at(-1);
  const words = text ? wordsIn(text.value, Number.POSITIVE_INFINITY).map(keyless) : [];
  if (words.length < 2) return false;
  return dealInOrder(plan, open, [...entries.slice(0, -1), ...words], [...given], reader) >= entries.length;
}

/** The syntax counts words to find where options end, and needs to be told of those that are no values of their own. */
function countJoined(all: Entry[], open: Field[], list: Field, given: Given, reader: Reader & Findings): void {
  const entriesOf = ({ index }: Field): Entry[] => [given[index] ?? []].flat();
  const { start = Number.POSITIVE_INFINITY } = entriesOf(list).find(({ key }) => !key) ?? {};
  const values = open.filter((field) => field !== list).flatMap(entriesOf);
  const count = all.filter((word) => word.start < start).length - values.length;
  if (count > 0) reader.wordsJoined = count;
}

/**
 * The free text that starts with the first of these words, after `before` others. The syntax has to read a message
 * again with that knowledge, unless the message ends in nothing but unquoted words, as most do.
 */
function freeTextIn(words: Entry[], before: number, hasJunk: boolean, reader: Reader): Entry {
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
function narrowFreeText(plan: Plan, before: number, values: number, junk: readonly Entry[], reader: Reader): void {
  const fields = plan.positionals.slice(0, -1);
  const least = wordsBeforeText(fields, true);
  const hasList = fields.some(({ schema }) => baseShape(schema).kind === "list");
  if (junk.some(({ value }) => value.kind === "error" && value.text.startsWith("```"))) reader.freeTextAt = before;
  else if (!hasList && least < wordsBeforeText(fields)) reader.freeTextAt ??= least + before - values;
}

/** A list in free text is split at its own mark alone. Values of one word each, such as mentions, need no mark. */
function joinSplit({ index, schema }: Field, given: Given, reader: Reader): void {
  const words = [given[index] ?? []].flat();
  const hasMark = words.some(({ value }) => unquoted(value)?.includes(schema.meta.split ?? ""));
  if (hasMark || takesAnyWord(itemOf(schema)))
    given[index] = adjacentRuns(words, reader).map((run) => asTyped(run, reader));
}

const dealInOrder: Dealer = (plan, open, entries, given, reader) => {
  let at = 0;
  for (let position = 0; position < open.length && at < entries.length; position++) {
    const { index, schema } = open[position] as Field;
    if (isText({ schema })) break;
    const later = open.slice(position + 1);
    const isList = !plan.isTuple && baseShape(schema).kind === "list" && entries[at]?.value.kind !== "list";
    const isOptional = !plan.isTuple && mayBeAbsent(schema);
    const taken: Entry[] = [];
    for (; at < entries.length && (isList || taken.length === 0); at++) {
      const maySkip = taken.length > 0 || isOptional;
      at = joinRun(schema, later, entries, at, maySkip, reader);
      const own = withoutComma(schema, entries[at] as Entry, reader);
      if ((isList || isOptional) && later.length > 0) {
        // A list or an optional field leaves later fields what is theirs.
        const claimants = maySkip ? claimantsAfter(schema, later) : [];
        const claimant = entries.length - at <= claimants.length ? claimants[0] : undefined;
        if (claimant && isOfKind(claimant.schema, (entries[at] as Entry).value, reader)) break;
        const startsOwn = (field: Field): boolean => startsValue(field.schema, entries, at, reader);
        if (!isOfKind(schema, own.value, reader) && later.some(startsOwn)) break;
      }
      taken.push(own);
    }
    if (taken.length > 0) given[index] = isList ? taken : taken[0];
  }
  return at;
};

/** Whether the entry at `at` is a value of the field, or the first word of one. */
function startsValue(schema: AnySchema, entries: Entry[], at: number, reader: Reader): boolean {
  const { value } = withoutComma(schema, entries[at] as Entry, reader);
  if (isOfKind(schema, value, reader)) return true;
  const runs = runsOf(schema);
  if (!runs?.mayStart(unquoted(value) ?? "", reader)) return false;
  return runIn(schema, wordsFrom(entries, at, runs, reader), reader) !== undefined;
}

const takesDuration = (schema: AnySchema): boolean => baseShape(itemOf(schema)).kind === "duration";

/**
 * Makes one entry of the words at `at`, where they are one value of the field, such as `10 minutes`. It takes
 * the place of the last of them, whose index is given.
 *
 * A schema that has not asked for this gets it only for a duration on its own, or where the words would else be an
 * error. Elsewhere they may have been printed as values of their own or as free text, and must stay that.
 */
function joinRun(
  schema: AnySchema,
  later: Field[],
  entries: Entry[],
  at: number,
  maySkip: boolean,
  reader: Reader,
): number {
  const runs = runsOf(schema);
  const first = entries[at] as Entry;
  if (!runs || at + 1 === entries.length || !runs.mayStart(unquoted(first.value) ?? "", reader)) return at;
  const words = wordsFrom(entries, at, runs, reader);
  const fits = (value: Value): boolean => isOfKind(schema, withoutComma(schema, keyless(value), reader).value, reader);
  const failsAlone = (): boolean => !fits(first.value) && !(maySkip && later.length > 0);

  const { kind } = baseShape(schema);
  const hasRival = takesDuration(schema) && later.some((field) => takesDuration(field.schema));
  const isFree = !hasRival && kind !== "list" && (runs.isAsked || kind === "duration" || later.length === 0);
  // `1h 30m` is two values where there is room for two, and a comma ends an item.
  const isApart = !isFree && (runs.isAsked ? words.slice(0, 2).every(fits) : !failsAlone());
  if (isApart) return at;
  const comma = kind === "list" ? words.findIndex((word) => unquoted(word)?.endsWith(",")) : -1;
  const run =
    runIn(schema, comma < 0 ? words : words.slice(0, comma + 1), reader, hasRival) ??
    (failsAlone() ? fitOf(schema, wordsFrom(entries, at, runs, reader, true), reader, 2) : undefined);
  if (!run) return at;
  entries[at + run.count - 1] = keyless(run.values[0]);
  return at + run.count - 1;
}

/**
 * Gives a named value the keyless words after it that are part of it, as in `time: 10 minutes`, and gives the other
 * words. If the syntax has already made free text of them, it asks for another pass and gives nothing.
 */
function extendNamed({ fields, positionals }: Plan, all: Entry[], given: Given, reader: Reader): Entry[] | undefined {
  // Without positional values, a word on its own is a key.
  if (!reader.dialect.hasBareWords) return all;
  let others = all;
  for (const field of fields) {
    const { index, schema } = field;
    const entry = given[index];
    if (!entry || Array.isArray(entry)) continue;
    const runs = runsOf(schema);
    if (!runs?.mayStart(unquoted(entry.value) ?? "", reader) || formOf(schema) === "list") continue;
    const at = others.findIndex(({ start }) => start >= entry.end);
    const next = others[at];
    if (!next || !areAdjacent(entry.value, next.value, reader)) continue;
    // A duration of 0 needs no unit, but may have one.
    const fitsAlone = unquoted(entry.value) !== "0" && isOfKind(schema, entry.value, reader);
    if (fitsAlone && !runs.isAsked) continue;

    const whole = others.slice(at, at + runs.most - 1);
    const hasText = reader.dialect.isInformal && positionals.at(-1)?.schema.meta.rest;
    const apart = whole.flatMap((each) =>
      hasText && unquoted(each.value) ? wordsIn(each.value, runs.most).map(keyless) : each,
    );
    const words = wordsFrom([entry, ...apart], 0, runs, reader, !fitsAlone);
    const run = runIn(schema, words, reader) ?? (fitsAlone ? undefined : fitOf(schema, words, reader, 2));
    if (!run) continue;
    // Free text starts later than the syntax thought. Dealing finds the exact place, if there is any text left.
    reader.freeTextAt = all.length + runs.most;
    const count = run.count - 1;
    if (whole[count - 1]?.end !== words[count]?.end) return undefined;
    given[index] = { ...entry, value: run.values[0], end: run.values[0].end };
    others = others.toSpliced(at, count);
  }
  return others;
}
