import { wordNode } from "../../../ast/build.js";
import type { Value, WordNode } from "../../../ast/nodes.js";
import { changesOf, type Diagnostic, errorAt } from "../../../diagnostics/diagnostic.js";
import { quoted } from "../../../diagnostics/escape.js";
import { isSlipOf } from "../../../diagnostics/slips.js";
import { type Field, mayBeAbsent } from "../../plan/plan.js";
import {
  isOfKind,
  itemOf,
  kindsOf,
  nearMiss,
  takesAnyWord,
  unquoted,
  type Wordy,
  wouldTake,
} from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf } from "../../schema/shape.js";
import { between, type Check, corrected, type Doubt, type Loose } from "./doubt.js";
import { intakeOf } from "./intake.js";
import { nearRunIn, runIn, runsOf, wordsIn } from "./runs.js";
import { otherSpelling } from "./spellings.js";

/** What an attempt at each kind looks like, as against prose that starts with a digit: `3rd`, `2fa`, `18+`, `2.6.1`. */
const NUMBER = /^[-+]?\d{1,30}(?:[.,]\d{1,3})?[kmx]?$/i;
const ATTEMPTS: Readonly<Record<string, RegExp>> = {
  duration: /^\d{1,3}(?:[.,]\d|:\d\d)?$|^\d[\d.,]{0,30}(?:(?!st\b)[smhdwy][a-z]{0,2}\d{0,4}){1,4}[.,!]?$/i,
  date: /^\d{1,4}[-./]\d/,
  integer: NUMBER,
  float: NUMBER,
  custom: /^<[@#][^>]*$/,
};

/** In `3 strikes and out` the number counts something. In `10 spam` and `10 for spamming` it lacks a unit. */
const COUNTS_SOMETHING = /^[\d.]+\s+(?!for\b|\S+ing\b)(?:\S+s\b|\S+\s+\S)/i;

/** A mention with text stuck to it, where the field takes the mention alone. */
export function stuckText(field: Field, node: Value, reader: Reader): Doubt | undefined {
  const [, markup = "", stuck] = /^(<[^<>]+>)([^\s<].*)$/.exec(unquoted(node) ?? "") ?? [];
  if (stuck === undefined || takesAnyWord(field.schema) || !wouldTake(field.schema, markup, node, reader))
    return undefined;
  return corrected(
    field,
    node,
    reader.messages.stuckToMarkup(stuck),
    `${markup} ${stuck.replace(/^[,;:]/, "")}`.trimEnd(),
    reader,
  );
}

/** A scalar's refusal, for words that count as text. One that names the faulty part, as a unit, says it best. */
function reworded(field: Field, found: Diagnostic, message: string, reader: Reader): Doubt {
  const whole = changesOf(found)?.find(({ start }) => start === found.start);
  return whole ? corrected(field, whole, message, whole.text, reader) : { field, found };
}

/** A value of several words that the field was not allowed to join, or that has a slip in it. */
function nearRun(
  field: Field,
  words: readonly Value[],
  message: (run: Value) => string,
  reader: Reader,
): Doubt | undefined {
  const { schema } = field;
  const exact = runIn(schema, words, reader)?.value;
  if (exact) return corrected(field, exact, message(exact), (unquoted(exact) ?? "").replaceAll(" ", ""), reader);
  const near = nearRunIn(schema, words, reader)?.value;
  const found = near && nearMiss(schema, near, reader);
  return found && reworded(field, found, message(near), reader);
}

function choiceMeant(schema: AnySchema, word: string): string | undefined {
  const shapes = kindsOf(schema).map(baseShape);
  const choices = shapes.flatMap((shape) => (shape.kind === "enum" ? shape.members : []));
  return choices.find(({ spelling }) => isSlipOf(word.replace(/[,.:;!]$/, ""), spelling))?.spelling;
}

/** The first word of the text, where it was probably meant for a field that went without. */
function meantFor(field: Field, { text, word, reader }: Loose): Doubt | undefined {
  const { schema } = field;
  const { messages } = reader;
  const message = (node: Value): string => {
    const [typed, expected] = [unquoted(node) ?? "", itemOf(schema).codec.expected(messages)];
    return mayBeAbsent(schema)
      ? messages.valueInFreeText(typed, expected)
      : messages.expected([expected], quoted(typed));
  };
  const runs = runsOf(schema);
  const run = runs?.mayStart(word.text, reader) ? nearRun(field, wordsIn(text, runs.most), message, reader) : undefined;
  if (run) return run;

  const choice = choiceMeant(schema, word.text);
  if (choice !== undefined) return corrected(field, word, message(word), choice, reader);
  // Plain words are the usual start of free text, and `1.` starts a list. Nothing below should correct those.
  if (/^(?:[\p{L}'’]+\p{P}*|\d[.)])$/u.test(word.text) || takesAnyWord(schema)) return undefined;
  const other = otherSpelling(schema, word.text, word, reader);
  if (other !== undefined) return corrected(field, word, message(word), other, reader);
  const stuck = stuckText(field, word, reader);
  if (stuck) return stuck;
  // A name that was typed out, and not picked from the client's list, is no mention.
  if (
    /^[@#]\p{L}/u.test(word.text) &&
    !mayBeAbsent(schema) &&
    (baseShape(itemOf(schema)) as Wordy).mayStart?.("<", reader.settings)
  ) {
    return { field, found: errorAt("invalid-value", word, message(word), messages.pickFromList) };
  }

  const kind = kindsOf(schema).find((each) => ATTEMPTS[baseShape(each).kind]?.test(word.text));
  const near = nearMiss(schema, word, reader);
  if (near && (kind || /^\d+[a-z]{4}/i.test(word.text))) return reworded(field, near, message(word), reader);
  if (!kind || COUNTS_SOMETHING.test(text.text)) return undefined;
  const mark = reader.found.length;
  kind.codec.read(word, reader);
  return {
    field,
    found: errorAt("invalid-value", word, message(word), reader.retract(mark)[0]?.help ?? messages.quoteToKeep),
  };
}

/** A short duration that is the last word, unless a word such as `for` makes it part of the sentence. */
const ENDS_IN_DURATION =
  /(?<!\b(?:for|in|after|within|every|last|about|than|like|of|only|just))\s((?:\d{1,2}[a-z]|\d{3}d)[\da-z]{0,10})$/;

/** `spam 7d`, where the duration belongs before the text. */
function durationAtEnd(field: Field, { text, reader }: Loose): Doubt | undefined {
  const isDuration = kindsOf(field.schema).some((kind) => baseShape(kind).kind === "duration");
  const last = isDuration ? ENDS_IN_DURATION.exec(text.text.slice(-30))?.[1] : undefined;
  const span = { start: text.end - (last?.length ?? 0), end: text.end };
  if (last === undefined || !isOfKind(field.schema, wordNode(last, span), reader)) return undefined;
  const { valueAfterText, moveBeforeText } = reader.messages;
  const fix = [
    { start: text.start, end: text.start, text: `${last} ` },
    { start: span.start - 1, end: span.end, text: "" },
  ];
  return { field, found: { ...errorAt("invalid-value", span, valueAfterText(last), moveBeforeText), fix } };
}

/** `7 dyas spam` or `Hard maths`, where the duration or the choice may be left out. */
export const skippedValue: Check = (loose) => {
  const { plan, given } = loose;
  for (let at = plan.positionals.length - 1; at >= 0; at--) {
    const field = plan.positionals[at] as Field;
    const own = given[field.index];
    if (own === undefined) {
      const doubt = meantFor(field, loose) ?? durationAtEnd(field, loose);
      if (doubt) return doubt;
    } else if (!intakeOf(field).isRest && !(own && !Array.isArray(own) && own.key)) return undefined;
  }
  return undefined;
};

/** `and <@2>` or `<@2>1h`, after a list of mentions. */
function furtherItem(field: Field, { text, word, reader }: Loose): Doubt | undefined {
  const [, next] = /^(?:and|&|,|\+)$/i.test(word.text) ? wordsIn(text, 2) : [];
  if (!next) return word.text.startsWith("<") ? stuckText(field, word, reader) : undefined;
  if (!next.text.startsWith("<") || !isOfKind(field.schema, next, reader)) return undefined;
  const span = between(word, next);
  return corrected(
    field,
    span,
    reader.messages.valueCutShort(text.text.slice(0, span.end - span.start), field.key),
    next.text,
    reader,
  );
}

/** `000 rent` after `1`. Other groups of three digits are as often numbers of their own. */
function furtherDigits(field: Field, value: Value, { text, reader }: Loose): Doubt | undefined {
  const [groups] = /^(?:0\d\d|\d[05]0)(?:\s\d{3})*(?=\s|$)/.exec(text.text) ?? [];
  const first = unquoted(value) ?? "";
  if (groups === undefined || !/^[-+]?[1-9]\d{0,2}$/.test(first) || text.start !== value.end + 1) return undefined;
  const whole: WordNode = wordNode(first + groups.replace(/\s/g, ""), {
    start: value.start,
    end: text.start + groups.length,
  });
  if (takesAnyWord(field.schema) || !isOfKind(field.schema, whole, reader)) return undefined;
  return corrected(field, whole, reader.messages.valueCutShort(groups, first), whole.text, reader);
}

const BARE_MINUTES = /^(?:(?:and|&) )?(?:\d+|half|ten|fifteen|[a-z]+ty(?:.five)?)$/i;

/** The text goes on with the value before it: `1 hour` and then `and 30 minutes`. */
export const cutShort: Check = (loose) => {
  const { previous, text, reader } = loose;
  const typed = unquoted(previous?.entry.value);
  if (!previous || typed === undefined) return undefined;
  const { field, entry } = previous;
  const { runs } = intakeOf(field);
  if (!runs)
    return formOf(field.schema) === "list" ? furtherItem(field, loose) : furtherDigits(field, entry.value, loose);
  // Only another number can follow a whole value, but a bare number may be followed by its unit.
  if (!runs.mayGoOn(loose.word.text, reader) && !/^\d+$/.test(typed)) return undefined;
  const message = (run: Value): string =>
    reader.messages.valueCutShort(text.text.slice(0, run.end - text.start), typed);
  const doubt = nearRun(field, [entry.value, ...wordsIn(text, runs.most)], message, reader);
  if (!doubt) return undefined;
  const [sequel, after] = [
    text.text.slice(0, doubt.found.end - text.start),
    text.text.slice(doubt.found.end - text.start),
  ];
  if (!BARE_MINUTES.test(sequel)) return doubt;
  // `1 hour 30` is a length of time, but not in `1 hour 30 people come`. After the word `hour`, a quarter is likely one.
  const isLikely = /hours?$/i.test(typed) && /^(?:15|30|45|fifteen|thirty|forty.five)$/i.test(sequel);
  return (isLikely ? /^\s+(?:people|of|\S+s)\b/i.test(after) : COUNTS_SOMETHING.test(`0${after}`)) ? undefined : doubt;
};
