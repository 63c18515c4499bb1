// Free text is in doubt where it begins or ends with what a field would have taken, or nearly so.
import { keyless, wordNode } from "../../../ast/build.js";
import { memoized, remembered } from "../../../ast/memo.js";
import type { Value, WordNode } from "../../../ast/nodes.js";
import { errorAt } from "../../../diagnostics/diagnostic.js";
import { type Field, mayBeAbsent, type Plan } from "../../plan/plan.js";
import { isOfKind, itemOf, takesAnyWord, unquoted, wouldTake } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import { orEnglish } from "../../scalars/locale.js";
import { formOf } from "../../schema/shape.js";
import { type Check, chatWording, corrected, type Doubt, isAmong, type Loose } from "./doubt.js";
import { type Fit, fitOf, mayComeNear, withoutPunctuation } from "./fit.js";
import { cut, runsOf, wordsFrom, wordsIn } from "./runs.js";

const textOf = (node: Value | undefined): string => unquoted(node) ?? "";

/** How the start of a text fits a field. With `before`, how that value and the text fit it together. */
function fitAtStart({ schema }: Field, text: Value, reader: Reader, before: Value[] = []): Fit | undefined {
  const runs = runsOf(schema);
  const first = before[0] ?? wordsIn(text, 1)[0] ?? text;
  if (!mayComeNear(schema, textOf(first), reader)) return undefined;
  const mayRunOn = runs?.mayStart(textOf(first).replace(/^[\p{P}~`]+/u, ""), reader);
  const entries = runs && mayRunOn ? [...before, ...wordsIn(text, runs.most)].map(keyless) : [keyless(first)];
  return fitOf(schema, wordsFrom(entries, 0, runs, reader, true), reader, before.length + 1);
}

/** The doubt about words that fit a field, with the spelling in which it would take them. */
function doubtOf(field: Field, fit: Fit, message: string, reader: Reader, span = fit.typed): Doubt {
  const { meant, count, typed, help = reader.messages.quoteToKeep } = fit;
  if (meant === undefined) return { field, found: errorAt("invalid-value", span, message, help) };
  // Words that are right as they stand count if they are one word, and any word does with its key.
  const isRight = meant === textOf(span);
  const spelt = isRight && count > 1 ? meant.replaceAll(" ", "") : isRight ? `${field.key}:${textOf(typed)}` : meant;
  return corrected(field, span, message, spelt, reader);
}

/** In `3 strikes and out` the number counts something. In `10 spam` and `10 for spamming` it lacks a unit. */
function countsSomething(number: Value, { text, reader }: Loose, isLikelyTime = false): boolean {
  const [next, further] = wordsIn(cut(text, number.end), 2);
  const { countedWords, uncountedWords } = chatWording(reader);
  if (!next || isAmong(next.text, uncountedWords)) return false;
  return isAmong(next.text, countedWords) || (further !== undefined && !isLikelyTime);
}

const notOfKind = ({ schema }: Field, typed: string, { messages }: Reader): string =>
  messages.valueInFreeText(typed, itemOf(schema).codec.expected(messages));

/** `7 dyas spam` or `Hard maths`, where the duration or the choice may be left out. */
function skippedValue(field: Field, fit: Fit, span: WordNode, loose: Loose): Doubt | undefined {
  const { text, reader } = loose;
  const typed = textOf(fit.typed);
  // `1.` starts a list.
  if (/^\d[.)]$/.test(typed) && fit.typed.end < text.end) return undefined;
  if (/^[\d.,]{1,14}$/.test(typed) && fit.isRefused && countsSomething(fit.typed, loose)) return undefined;
  const message = fit.isRefused
    ? notOfKind(field, typed, reader)
    : chatWording(reader).valueOutOfPlace(typed, field.key);
  return doubtOf(field, fit, message, reader, span);
}

/** `<@1> <@2> raid` or `1d 3mo milk`: one more value for a field that has had its share. */
function furtherValue(field: Field, fit: Fit, span: WordNode, loose: Loose): Doubt | undefined {
  const { text, previous, isLeftover, reader } = loose;
  const { secondValue, valueCutShort } = chatWording(reader);
  // In `1h 2 days running` the words go on as a sentence.
  if (fit.typed.end < text.end && fit.count > 1) return undefined;
  if (fit.meant === undefined && previous?.field !== field) return undefined;
  if (formOf(field.schema) === "list") return doubtOf(field, fit, valueCutShort(span.text, field.key), reader, span);
  if (isLeftover || fit.meant === undefined || /^\d+$/.test(textOf(fit.typed))) return undefined;
  const message = secondValue(span.text, field.key);
  return { field, found: errorAt("invalid-value", span, message, reader.messages.quoteToKeep) };
}

/** A unit comes within so many words of the start of a quantity, as in `a couple of days`. */
const QUANTITY_WORDS = 4;

/** `2-3 days`, `about 2 weeks` or `a few hours`: a unit of an empty field, after an amount that it cannot read. */
export const vagueValue: Check = ({ plan, given, text, word, reader }) => {
  const field = plan.positionals.find(({ index, schema }) => given[index] === undefined && runsOf(schema));
  const runs = field && runsOf(field.schema);
  if (!runs || !mayBeAbsent(field.schema) || takesAnyWord(field.schema)) return undefined;
  const { linkingWords, countedWords } = chatWording(reader);
  const isHedged = /^\S+ \d/.test(text.text) && isAmong(word.text, linkingWords);
  if (!isHedged && !runs.mayStart(word.text, reader)) return undefined;

  // Without a figure, only a plural tells an amount from `a bad day`, and `the` ends one.
  const hasFigure = isHedged || /^\d\S*(?<!\p{L}) /u.test(text.text);
  const isUnit = ({ text: name }: WordNode): boolean =>
    (hasFigure || (runs.isAsked && isAmong(name, countedWords))) && wouldTake(field.schema, `2 ${name}`, word, reader);
  const later = wordsIn(text, QUANTITY_WORDS).slice(1).map(withoutPunctuation);
  const unit = later.find((each) => each.text.length > 2 && (isUnit(each) || isAmong(each.text, linkingWords)));
  if (!unit || !isUnit(unit)) return undefined;
  const typed = cut(text, text.start, unit.end);
  return doubtOf(field, { count: 1, typed, values: [typed] }, notOfKind(field, typed.text, reader), reader);
};

/** The positional fields that take only words of their own kind. */
const kindedIn = memoized((plan: Plan) =>
  plan.positionals.filter(({ schema }) => !schema.meta.rest && !takesAnyWord(schema)),
);

/** The text begins with a value, after any mark or `and` that only leads into it: `- 7d - spam`, `and <@2>`. */
export const valueAtStart: Check = (loose) => {
  const { plan, given, text, word, reader } = loose;
  const fields = kindedIn(plan).filter(({ index }) => given[index] !== null);
  if (fields.length === 0) return undefined;
  const empty = fields.filter(({ index }) => !given[index]);
  const isJoint = /^[-–—,:;+|]$/.test(word.text) || isAmong(word.text, reader.messages.andWords);
  const rest = isJoint ? cut(text, wordsIn(text, 2)[1]?.start ?? text.start) : text;
  const standsOut = /^(?:<|[@#]\p{L}|\d+ ?\p{L})/u.test(rest.text);
  // After a joint, or for a field that has its value, no plain word counts.
  for (const field of standsOut ? new Set([...empty, ...fields]) : isJoint ? [] : empty) {
    const fit = fitAtStart(field, rest, reader);
    const span = fit && cut(text, text.start, fit.typed.end);
    const doubt = span && (given[field.index] ? furtherValue : skippedValue)(field, fit, span, loose);
    if (doubt) return doubt;
  }
  return undefined;
};

/** A number or a word alone ends much prose, and so do `a day` and `1990s`. A unit or markup makes a value stand out. */
const STANDS_OUT = /^(?!\d{3,}s|[\d\p{P}]+$)(?:\d|[<([*`]|\S{3,} )/u;
const LONGEST_END = 80;

/** `spam 7d`, where the duration belongs before the text. */
function lateValue(field: Field, { plan, given, text, reader }: Loose): Doubt | undefined {
  const { schema } = field;
  const runs = runsOf(schema);
  const last = text.text.slice(text.text.lastIndexOf(" ") + 1);
  if (mayBeAbsent(schema) && !/[\d>)\]*`]/.test(text.text.slice(-16)) && !runs?.mayGoOn(last, reader)) return undefined;
  const words = wordsIn(cut(text, Math.max(text.start, text.end - LONGEST_END)), LONGEST_END);
  for (let at = Math.max(1, words.length - (runs?.most ?? 1)); at < words.length; at++) {
    const [before, first] = words.slice(at - 1) as [WordNode, WordNode];
    if (mayBeAbsent(schema) && !STANDS_OUT.test(cut(text, first.start).text)) continue;
    const fit = fitAtStart(field, cut(text, first.start), reader);
    const isSlip = /^\d+ ?\p{L}{3}/u.test(textOf(fit?.typed));
    if (fit?.typed.end !== text.end || fit.meant === undefined || (fit.isRefused && !isSlip)) continue;
    const { linkingWords, valueAfterText, moveBeforeText } = chatWording(reader);
    if (mayBeAbsent(schema) && [before, first].some((word) => isAmong(word.text, linkingWords))) return undefined;

    const later = plan.positionals.flatMap(({ index }) => (index > field.index ? (given[index] ?? []) : []));
    const { start } = later.find(({ key }) => !key) ?? text;
    const guess = [
      { start, end: start, text: `${fit.meant} ` },
      { start: withoutPunctuation(before).end, end: text.end, text: "" },
    ];
    const found = errorAt("invalid-value", fit.typed, valueAfterText(textOf(fit.typed)), moveBeforeText);
    return { field, found: { ...found, guess } };
  }
  return undefined;
}

export const valueAtEnd: Check = (loose) => {
  for (const field of loose.plan.positionals) {
    const doubt = loose.given[field.index] === undefined && !takesAnyWord(field.schema) && lateValue(field, loose);
    if (doubt) return doubt;
  }
  return undefined;
};

/** The words for a thousand, a million and a billion, each with its zeros. */
const scalesOf = remembered((locale: string) => {
  const { format } = new Intl.NumberFormat(orEnglish(locale), { notation: "compact", compactDisplay: "long" });
  const nameOf = (zeros: string): string =>
    format(Number(`2${zeros}`))
      .replace(/\P{L}/gu, "")
      .toLowerCase();
  return new Map(["000", "000000", "000000000"].map((zeros) => [nameOf(zeros), zeros]));
});

/** `000 rent` or `thousand rent` after `1`. Other groups of three digits are as often numbers of their own. */
function furtherDigits(field: Field, value: Value, { text, word, reader }: Loose): Doubt | undefined {
  const first = textOf(value);
  if (!/^[-+]?[1-9]\d{0,2}$/.test(first) || text.start !== value.end + 1) return undefined;
  const zeros = scalesOf(reader.settings.locale ?? "en").get(word.text.toLowerCase());
  const [groups] = zeros ? [word.text] : (/^(?:0\d\d|\d[05]0)(?:\s\d{3})*(?:[.,]\d\d?)?(?=\s|$)/.exec(text.text) ?? []);
  if (groups === undefined) return undefined;
  const whole = wordNode(first + (zeros ?? groups.replace(/\s/g, "")), {
    start: value.start,
    end: text.start + groups.length,
  });
  if (takesAnyWord(field.schema) || formOf(field.schema) === "list" || !isOfKind(field.schema, whole, reader))
    return undefined;
  return corrected(field, whole, chatWording(reader).valueCutShort(groups, first), whole.text, reader);
}

/** The text goes on with the value before it: `1 hour` and then `and 30 minutes`. */
export const cutShort: Check = (loose) => {
  const { previous, text, word, reader } = loose;
  const typed = unquoted(previous?.entry.value);
  if (!previous || typed === undefined) return undefined;
  const { field, entry } = previous;
  const runs = runsOf(field.schema);
  if (!runs) return furtherDigits(field, entry.value, loose);
  // A bare number may be followed by a misspelt unit.
  const mayGoOn = runs.mayGoOn(word.text, reader) || /^\d+$/.test(typed);
  const fit = mayGoOn ? fitAtStart(field, text, reader, [entry.value]) : undefined;
  if (!fit) return undefined;
  const sequel = cut(text, text.start, fit.typed.end).text;
  // `1 hour 30` is a length of time, but not in `1 hour 30 people come`. After the word `hour`, a quarter is likely one.
  const lacksUnit = fit.isRefused && !/\d\p{L}/u.test(sequel) && runs.mayStart(sequel.replace(/.*\s/s, ""), reader);
  const isLikely =
    /\p{L}{3}$/u.test(typed) && /(?:15|30|45)m$/.test(fit.meant ?? "") && runs.mayStart(word.text, reader);
  if (lacksUnit && countsSomething(fit.typed, loose, isLikely)) return undefined;
  return doubtOf(field, fit, chatWording(reader).valueCutShort(sequel, typed), reader);
};
