// Free text is in doubt where it begins or ends with what a field would have taken, or nearly so.
import { keyless, wordNode } from "../../../ast/build.js";
import type { Value, WordNode } from "../../../ast/nodes.js";
import { changesOf, errorAt, withChanges } from "../../../diagnostics/diagnostic.js";
import { quoted } from "../../../diagnostics/escape.js";
import { type Field, mayBeAbsent } from "../../plan/plan.js";
import { isOfKind, itemOf, takesAnyWord, unquoted } from "../../read/kinds.js";
import { joined } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import { between, type Check, chatWording, corrected, type Doubt, isAmong, type Loose } from "./doubt.js";
import { choiceMeant, type Fit, fitOf } from "./fit.js";
import { intakeOf } from "./intake.js";
import { wordsFrom, wordsIn } from "./runs.js";
import { withoutPunctuation } from "./spellings.js";

const textOf = (node: Value | undefined): string => unquoted(node) ?? "";

/** The words at the start of a text that may be one value of a field, after `before` where that is its first. */
function wordsFor(field: Field, text: Value, reader: Reader, before: Value[] = []): Value[] {
  const { runs } = intakeOf(field);
  const [first] = before.length > 0 ? before : wordsIn(text, 1);
  if (!first || !runs?.mayStart(withoutPunctuation(first).text.replace(/^[\p{P}~`]+/u, ""), reader))
    return first ? [first] : [];
  return wordsFrom([...before, ...wordsIn(text, runs.most)].map(keyless), 0, runs, reader, true);
}

/** In `3 strikes and out` the number counts something. In `10 spam` and `10 for spamming` it lacks a unit. */
function countsSomething(number: Value, { text, reader }: Loose, isLikelyTime = false): boolean {
  const [next, further] = wordsIn(wordNode(text.text.slice(number.end - text.start)), 2);
  const { countedWords, uncountedWords } = chatWording(reader);
  if (!next || isAmong(next.text, uncountedWords)) return false;
  return isAmong(next.text, countedWords) || (further !== undefined && !isLikelyTime);
}

/** The doubt about words that fit a field, with the spelling in which it would take them. */
function doubtOf(field: Field, { count, typed, values, refusal }: Fit, message: string, reader: Reader): Doubt {
  const text = values.map(textOf).join(" ");
  const choice = choiceMeant(field.schema, text);
  if (refusal && choice === undefined) {
    const changes = changesOf(refusal);
    const whole = changes?.find(({ start, end }) => start === refusal.start && end === refusal.end);
    if (whole && !/ /.test(whole.text)) return corrected(field, typed, message, whole.text, reader);
    // A refusal that names the faulty part, as a unit, says it best.
    const plain = withChanges(refusal, () => undefined);
    if (changes) return { field, found: { ...plain, guess: changes } };
    return { field, found: errorAt("invalid-value", typed, message, refusal.help ?? reader.messages.quoteToKeep) };
  }
  const respelt = choice ?? (text === textOf(typed) && count > 1 ? text.replaceAll(" ", "") : text);
  // With its key, a value counts wherever it stands.
  const isSame =
    respelt === textOf(typed) || !isOfKind(field.schema, wordNode(choice ?? textOf(values[0]), typed), reader);
  const meant = isSame ? `${field.key}:${text.includes(" ") ? `"${text}"` : text}` : respelt;
  return corrected(field, typed, message, meant, reader);
}

/** The text without a mark or an `and` that only leads into it: `- 7d - spam`, `and <@2>`. */
function afterJoint({ text, word, reader }: Loose): WordNode {
  const isJoint = /^[-–—,:;+|]$/.test(word.text) || isAmong(word.text, reader.messages.andWords);
  const start = (isJoint && wordsIn(text, 2)[1]?.start) || text.start;
  return start === text.start ? text : wordNode(text.text.slice(start - text.start), { start, end: text.end });
}

/** `7 dyas spam` or `Hard maths`, where the duration or the choice may be left out. */
function atStart(field: Field, loose: Loose): Doubt | undefined {
  const { text, word, reader } = loose;
  const { schema } = field;
  const fit = fitOf(schema, wordsFor(field, /^\p{L}/u.test(word.text) ? text : afterJoint(loose), reader), reader);
  // `1.` starts a list.
  if (!fit || (/^\d[.)]$/.test(textOf(fit.typed)) && fit.typed.end < text.end)) return undefined;
  const isBareNumber = /^[\d.,]+$/.test(textOf(fit.typed)) && fit.grade !== "respelt";
  if (isBareNumber && countsSomething(fit.typed, loose)) return undefined;

  const [typed, expected] = [textOf(fit.typed), itemOf(schema).codec.expected(reader.messages)];
  const message = !fit.refusal
    ? chatWording(reader).valueOutOfPlace(typed, field.key)
    : mayBeAbsent(schema)
      ? reader.messages.valueInFreeText(typed, expected)
      : reader.messages.expected([expected], quoted(typed));
  const doubt = doubtOf(field, fit, message, reader);
  const { guess } = doubt.found;
  if (fit.typed.start === text.start || !guess) return doubt;
  return { field, found: { ...doubt.found, guess: [{ start: text.start, end: fit.typed.start, text: "" }, ...guess] } };
}

/** A number or a word alone ends much prose, and so do `a day` and `1990s`. A unit or markup makes a value stand out. */
const STANDS_OUT = /^(?!\d{3,}s|[\d\p{P}]+$)(?:\d|[<(*`]|\S{3,} )/u;
const LONGEST_END = 80;

/** `spam 7d`, where the duration belongs before the text. */
function atEnd(field: Field, { plan, given, text, reader }: Loose): Doubt | undefined {
  const { schema } = field;
  const { runs, mayBeAbsent } = intakeOf(field);
  const from = Math.max(text.start, text.end - LONGEST_END);
  const words = wordsIn(wordNode(text.text.slice(from - text.start), { start: from, end: text.end }), LONGEST_END);
  let at = words.length - 1;
  while (
    at > 1 &&
    runs?.mayGoOn(textOf(words[at - 1]).replace(/^\p{P}+/u, ""), reader) &&
    words.length - at < runs.most
  )
    at--;
  for (; at > 0 && at < words.length; at++) {
    const last = words.slice(at);
    const fit =
      STANDS_OUT.test(joined(last).text) || !mayBeAbsent ? fitOf(schema, last, reader, last.length) : undefined;
    if (!fit || fit.grade === "attempt" || (fit.grade === "near" && !/^\d+ ?\p{L}{3}/u.test(textOf(fit.typed))))
      continue;
    const { linkingWords, valueAfterText, moveBeforeText } = chatWording(reader);
    if (mayBeAbsent && words.slice(at - 1, at + 1).some((word) => isAmong(word.text, linkingWords))) return undefined;

    const later = plan.positionals.flatMap(({ index }) => (index > field.index ? (given[index] ?? []) : []));
    const { start } = later.find(({ key }) => !key) ?? text;
    const guess = [
      { start, end: start, text: `${fit.values.map(textOf).join(" ")} ` },
      { start: withoutPunctuation(words[at - 1] as Value).end, end: text.end, text: "" },
    ];
    const found = errorAt("invalid-value", fit.typed, valueAfterText(textOf(fit.typed)), moveBeforeText);
    return { field, found: { ...found, guess } };
  }
  return undefined;
}

/** The first doubt about a field that went without a value. */
function forEmpty(
  loose: Loose,
  before: number,
  check: (field: Field, loose: Loose) => Doubt | undefined,
): Doubt | undefined {
  const { plan, given } = loose;
  for (let at = plan.positionals.length - 1; at >= 0; at--) {
    const field = plan.positionals[at] as Field;
    const isEmpty = field.index < before && given[field.index] === undefined && !takesAnyWord(field.schema);
    const doubt = isEmpty ? check(field, loose) : undefined;
    if (doubt) return doubt;
  }
  return undefined;
}

export const skippedValue: Check = (loose) => forEmpty(loose, Number.POSITIVE_INFINITY, atStart);

export const lateValue: Check = (loose) => forEmpty(loose, Number.POSITIVE_INFINITY, atEnd);

export const skippedBefore =
  ({ index }: Field): Check =>
  (loose) =>
    forEmpty(loose, index, atStart);

/** `<@1> <@2> raid` or `1d 3mo milk`: the text starts with one more value for a field that has had its share. */
export const secondValue: Check = (loose) => {
  const { plan, given, text, isLeftover, reader } = loose;
  const rest = afterJoint(loose);
  if (!/^(?:<|[@#]\p{L}|\d+ ?\p{L})/u.test(rest.text)) return undefined;
  for (const field of plan.positionals) {
    const { isList, isRest } = intakeOf(field);
    if (!given[field.index] || isRest || takesAnyWord(field.schema) || (isLeftover && !isList)) continue;
    const fit = fitOf(field.schema, wordsFor(field, rest, reader), reader);
    // In `1h 2 days running` the words go on as a sentence, and `<@1> @home` may be one.
    const isProse = fit && fit.typed.end < text.end && (fit.count > 1 || /^\d+$/.test(textOf(fit.typed)));
    if (!fit || isProse || (fit.grade === "attempt" && (!isList || /^\d/.test(rest.text)))) continue;
    const { secondValue, valueCutShort } = chatWording(reader);
    const span = between(text, fit.typed);
    const typed = text.text.slice(0, span.end - span.start);
    if (!isList)
      return {
        field,
        found: errorAt("invalid-value", span, secondValue(typed, field.key), reader.messages.quoteToKeep),
      };
    const message = valueCutShort(typed, field.key);
    return fit.refusal
      ? doubtOf(field, fit, message, reader)
      : corrected(field, span, message, fit.values.map(textOf).join(" "), reader);
  }
  return undefined;
};

/** `000 rent` after `1`. Other groups of three digits are as often numbers of their own. */
function furtherDigits(field: Field, value: Value, { text, reader }: Loose): Doubt | undefined {
  const [groups] = /^(?:0\d\d|\d[05]0)(?:\s\d{3})*(?:[.,]\d\d?)?(?=\s|$)/.exec(text.text) ?? [];
  const first = textOf(value);
  if (groups === undefined || !/^[-+]?[1-9]\d{0,2}$/.test(first) || text.start !== value.end + 1) return undefined;
  const whole = wordNode(first + groups.replace(/\s/g, ""), { start: value.start, end: text.start + groups.length });
  if (takesAnyWord(field.schema) || !isOfKind(field.schema, whole, reader)) return undefined;
  return corrected(field, whole, chatWording(reader).valueCutShort(groups, first), whole.text, reader);
}

/** The text goes on with the value before it: `1 hour` and then `and 30 minutes`. */
export const cutShort: Check = (loose) => {
  const { previous, text, word, reader } = loose;
  const typed = unquoted(previous?.entry.value);
  if (!previous || typed === undefined) return undefined;
  const { field, entry } = previous;
  const { runs, isList } = intakeOf(field);
  if (!runs) return isList ? undefined : furtherDigits(field, entry.value, loose);
  // A bare number may be followed by a misspelt unit.
  if (!runs.mayGoOn(word.text, reader) && !/^\d+$/.test(typed)) return undefined;
  const fit = fitOf(field.schema, wordsFor(field, text, reader, [entry.value]), reader, 2);
  if (!fit) return undefined;
  const sequel = text.text.slice(0, fit.typed.end - text.start);
  // `1 hour 30` is a length of time, but not in `1 hour 30 people come`. After the word `hour`, a quarter is likely one.
  const meant = changesOf(fit.refusal ?? {})?.find(({ start }) => start === fit.typed.start)?.text;
  const lacksUnit =
    meant !== undefined &&
    runs.mayStart(textOf(wordsIn(wordNode(sequel), runs.most).at(-1)), reader) &&
    !/\d\p{L}/u.test(sequel);
  if (
    lacksUnit &&
    countsSomething(
      fit.typed,
      loose,
      /\p{L}{3}$/u.test(typed) && /(?:15|30|45)m$/.test(meant) && !isAmong(word.text, reader.messages.andWords),
    )
  )
    return undefined;
  return doubtOf(field, fit, chatWording(reader).valueCutShort(sequel, typed), reader);
};
