import { keyless } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import type { Reader } from "../core/reader.js";
import type { AnySchema } from "../core/schema.js";
import { baseShape, hasOwnBrackets } from "../core/shape.js";
import { isOfKind, itemOf, unquoted } from "../words/kinds.js";
import { extendNamed } from "../words/named-runs.js";
import { explainLeftovers } from "../words/review.js";
import { joinWords, nearRunIn, runIn, runsOf, withoutComma, wordsBeforeText, wordsFrom } from "../words/runs.js";
import { respelt } from "../words/spellings.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "./plan.js";

const takesDuration = (schema: AnySchema): boolean => baseShape(itemOf(schema)).kind === "duration";

/** Deals keyless entries out to the positional fields that no key has given. Returns those left over. */
export function assignPositionals(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const { flat } = reader.traits;
  // With no brackets, a struct or a tuple can only be given by dotted keys.
  const takesWord = ({ schema }: Field): boolean => !flat || !hasOwnBrackets(schema);
  const open = plan.positionals.filter((field) => given[field.index] === undefined && takesWord(field));
  // In `no reason: rude`, free text starts before what looked like its key, so it may still take words.
  const last = plan.positionals.at(-1);
  if (last?.schema.meta.rest && last.schema.meta.phrase && given[last.index] && reader.traits.informal) {
    open.push({ ...last, schema: last.schema.optional() });
  }
  const words = flat ? [...all] : all;
  if (flat && !extendNamed(plan, words, given, reader)) return [];
  const [entries, junk] = withoutJunk(words, open.length);
  // The words that were joined into one value still count for the syntax.
  const wordsBefore = ({ start }: Entry): number =>
    all.filter((word) => word.start < start && !junk.includes(word)).length;
  let at = 0;
  for (let position = 0; position < open.length && at < entries.length; position++) {
    const { index, schema } = open[position] as Field;
    const isList = baseShape(schema).kind === "list" && !plan.isTuple && entries[at]?.value.kind !== "list";
    const later = open.slice(position + 1);
    if (schema.meta.rest && !isList && flat) {
      reader.freeTextAt = wordsBefore(entries[at] as Entry);
      given[index] = joinWords(at === 0 ? entries : entries.slice(at));
      at = entries.length;
    } else if (isList || (!plan.isTuple && mayBeAbsent(schema))) {
      const count = share(schema, later, entries, at, isList, reader);
      if (count > 0) given[index] = entries.slice(at, at + count);
      at += count;
    } else {
      joinRun(schema, later, entries, at, false, reader);
      given[index] = withoutComma(schema, entries[at++] as Entry, reader);
    }
  }
  if (last?.schema.meta.rest && given[last.index] === undefined && reader.traits.informal) {
    narrowFreeText(plan, all.length - entries.length - junk.length, reader);
  }
  if (at === entries.length) return junk;
  return [...junk, ...explainLeftovers(plan, entries.slice(at), given, reader)];
}

/**
 * No word reached the free text. The syntax left room for words that a union did not join, and took a `--word` there for
 * an unknown key. Without that room it starts the free text, and may have been printed as such.
 */
function narrowFreeText({ positionals }: Plan, joined: number, reader: Reader): void {
  const before = positionals.slice(0, -1);
  const least = wordsBeforeText(before, true);
  const hasList = before.some(({ schema }) => baseShape(schema).kind === "list");
  if (!hasList && least < wordsBeforeText(before)) reader.freeTextAt ??= least + joined;
}

/** An error node stands for a broken value only where a field would otherwise go without one. */
function withoutJunk(entries: Entry[], wanted: number): [values: Entry[], junk: Entry[]] {
  if (!entries.some(({ value }) => value.kind === "error")) return [entries, []];
  const values: Entry[] = [];
  const junk: Entry[] = [];
  let lacking = wanted - entries.filter(({ value }) => value.kind !== "error").length;
  for (const entry of entries) {
    const isValue = entry.value.kind !== "error" || (entry.value.text !== "" && lacking-- > 0);
    (isValue ? values : junk).push(entry);
  }
  return [values, junk];
}

/**
 * Makes one entry of the words at `at`, where they are one value of the field, such as `10 minutes`.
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
): void {
  const runs = reader.traits.flat ? runsOf(schema) : null;
  const first = entries[at] as Entry;
  if (!runs || at + 1 === entries.length || !runs.mayStart(unquoted(first.value) ?? "")) return;
  const words = wordsFrom(entries, at, runs.most, reader);
  const fits = (value: Value): boolean => isOfKind(schema, withoutComma(schema, keyless(value), reader).value, reader);
  const failsAlone = (): boolean => !fits(first.value) && !(maySkip && later.length > 0);

  const { kind } = baseShape(schema);
  const hasRival = takesDuration(schema) && later.some((field) => takesDuration(field.schema));
  const isFree = !hasRival && kind !== "list" && (runs.isAsked || kind === "duration" || later.length === 0);
  // `1h 30m` is two values where there is room for two, and a comma ends an item.
  const isApart = !isFree && (runs.isAsked ? words.slice(0, 2).every(fits) : !failsAlone());
  if (isApart) return;
  const comma = kind === "list" ? words.findIndex((word) => unquoted(word)?.endsWith(",")) : -1;
  const run =
    runIn(schema, comma < 0 ? words : words.slice(0, comma + 1), reader, hasRival) ??
    (failsAlone() ? nearRunIn(schema, words, reader) : undefined);
  if (run) entries.splice(at, run.count, keyless(run.value));
}

/** How many entries a list or an optional field takes, leaving later fields what is theirs. */
function share(
  schema: AnySchema,
  later: Field[],
  entries: Entry[],
  from: number,
  isList: boolean,
  reader: Reader,
): number {
  // `ban 7` lacks its reason, rather than having "7" as one. A field that takes any word has no such claim.
  const yieldsToText = baseShape(itemOf(schema)).kind === "string";
  const required = later.filter((field) => (yieldsToText || !field.schema.meta.rest) && !mayBeAbsent(field.schema));
  let count = 0;
  for (; isList ? from + count < entries.length : count < 1; count++) {
    const maySkip = count > 0 || mayBeAbsent(schema);
    joinRun(schema, later, entries, from + count, maySkip, reader);
    const entry = entries[from + count] as Entry;
    const isNeeded = maySkip && entries.length - from - count <= required.length;
    if (isNeeded && required[0] && isOfKind(required[0].schema, entry.value, reader)) break;
    const own = withoutComma(schema, entry, reader);
    // A list that needs an item takes `<@1>:`, which is respelt later. Once it has one, such a word may be free text.
    const isRespelt = !maySkip && reader.traits.informal && respelt(schema, own, reader) !== undefined;
    const isForLater = later.length > 0 && !isRespelt && !isOfKind(schema, own.value, reader);
    if (isForLater && later.some((field) => startsValue(field.schema, entries, from + count, reader))) break;
    entries[from + count] = own;
  }
  return count;
}

/** Whether the entry at `at` is a value of the field, or the first word of one. */
function startsValue(schema: AnySchema, entries: Entry[], at: number, reader: Reader): boolean {
  const { value } = withoutComma(schema, entries[at] as Entry, reader);
  if (isOfKind(schema, value, reader)) return true;
  const runs = reader.traits.flat ? runsOf(schema) : null;
  return Boolean(
    runs?.mayStart(unquoted(value) ?? "") && runIn(schema, wordsFrom(entries, at, runs.most, reader), reader),
  );
}
