import { wordNode } from "../../../ast/build.js";
import { remembered } from "../../../ast/memo.js";
import type { Entry, GroupNode, Span, WordNode } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/query.js";
import { asWarning, type Diagnostic, errorAt, withChanges, withGuess } from "../../../diagnostics/diagnostic.js";
import { literally } from "../../../diagnostics/escape.js";
import { chatMessages } from "../../../diagnostics/messages/chat.js";
import { listed } from "../../../diagnostics/messages/language.js";
import { withOverrides } from "../../../diagnostics/settings.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../../plan/plan.js";
import type { Reader } from "../../read/reader.js";
import { areAdjacent, isText, wordsIn } from "./runs.js";

/** A struct whose words have been dealt out. */
export interface Dealt {
  plan: Plan;
  given: Given;
  reader: Reader;
  /** Set where there is no free text, so that loose words are a mistake whatever was meant. */
  isLeftover?: boolean;
}

/** Words that no field but free text has taken, and what stands around them. */
export interface Loose extends Dealt {
  /** All of the words as one. */
  text: WordNode;
  /** The first of them. */
  word: WordNode;
  /** The argument straight before them. */
  previous: { field: Field; entry: Entry } | undefined;
}

/** What such words were probably meant as, and the field that they were meant for. */
export interface Doubt {
  found: Diagnostic;
  field: Field;
}

export type Check = (loose: Loose) => Doubt | undefined;

export const chatWording = ({ options }: Reader): typeof chatMessages => withOverrides(chatMessages, options?.messages);

/** A doubt that `meant`, in the place of `span`, would settle. That moves text into another field, so it is a guess. */
export function corrected(field: Field, span: Span, message: string, meant: string, { messages }: Reader): Doubt {
  return { field, found: withGuess(errorAt("invalid-value", span, message, messages.didYouMean(meant)), span, meant) };
}

export const between = ({ start }: Span, { end }: Span): Span => ({ start, end });

const patternOf = remembered((list: string) => {
  const entries = listed(list).map((entry) => literally(entry).replace(/^-/, ".*"));
  return new RegExp(`^(?:${entries.join("|") || "(?!)"})\\p{P}?$`, "iu");
});

/** Whether a word is in one of the catalogue's lists of words, or has one of its endings. A mark may follow it. */
export const isAmong = (word: string, list: string): boolean => patternOf(list).test(word);

function argumentBefore(text: WordNode, { plan, given, reader }: Dealt): Loose["previous"] {
  let previous: Loose["previous"];
  for (const field of plan.fields) {
    const own = given[field.index];
    const entry = Array.isArray(own) ? own.findLast(({ end }) => end <= text.start) : own;
    if (entry && entry.end <= text.start && entry.end > (previous?.entry.end ?? -1)) previous = { field, entry };
  }
  // A comma after a value is dropped from it, and so stands in the gap.
  const isNear = previous && (text.start - previous.entry.end <= 2 || areAdjacent(previous.entry.value, text, reader));
  return isNear ? previous : undefined;
}

/** The first doubt that the checks have about some loose words. Text in quotes is meant as it stands. */
export function doubtIn({ value }: Entry, dealt: Dealt, checks: readonly Check[]): Doubt | undefined {
  const { plan, given, reader, isLeftover = false } = dealt;
  const text = wordNode(value.kind === "string" ? "" : (textOf(value) ?? ""), value);
  const word = wordsIn(text, 1)[0];
  if (!word) return undefined;
  const loose = { plan, given, reader, isLeftover, text, word, previous: argumentBefore(text, dealt) };
  for (const check of checks) {
    const doubt = check(loose);
    if (!doubt) continue;
    // Where quotes or spaces have made the text differ from its source, offsets into it are not exact.
    if (reader.source?.startsWith(text.text, text.start)) return doubt;
    return { ...doubt, found: { ...withChanges(doubt.found, () => undefined), start: value.start, end: value.end } };
  }
  return undefined;
}

/** A doubt is a warning, unless it explains words that no field takes, or why a required field has no value. */
export function report({ field, found }: Doubt, { given, reader, isLeftover }: Dealt): void {
  const isError = isLeftover || (given[field.index] === undefined && !mayBeAbsent(field.schema));
  reader.add(isError ? { ...found, path: [field.property] } : asWarning(found));
  if (isError) given[field.index] = null;
}

/** Warns where free text holds what was probably meant for another field. */
export function reviewText(plan: Plan, group: GroupNode, given: Given, reader: Reader, checks: readonly Check[]): void {
  const free = plan.positionals.find(isText);
  if (!free || !reader.dialect.hasBareWords) return;
  const text = given[free.index];
  const doubt = text && !Array.isArray(text) && !text.key && doubtIn(text, { plan, given, reader }, checks);
  if (doubt) report(doubt, { plan, given, reader });
  // What an unclosed quote or a stuck mention has swallowed is not also missing.
  const isSwallowed =
    group.entries.at(-1)?.value.kind === "error" || (reader.dialect.isInformal && given.includes(null));
  if (text === undefined && isSwallowed && !mayBeAbsent(free.schema)) given[free.index] = null;
}
