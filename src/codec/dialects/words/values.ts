import { keyless, wordNode } from "../../../ast/build.js";
import type { Entry, GroupNode } from "../../../ast/nodes.js";
import type { Field, Given, Plan } from "../../plan/plan.js";
import { takesAnyWord, unquoted, wouldTake } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import type { Dealt } from "./doubt.js";
import { stuckText } from "./fit.js";
import { doubtIn, refuse, textFieldOf, warn } from "./review.js";
import { BLANKS, respelt } from "./spellings.js";
import { strayMarks } from "./stray-marks.js";
import { cutShort, skippedBefore } from "./stray-values.js";

/** A word or a mention, as most values are. */
const PLAIN = /^(?:[\w.-]*[^\W_]|<[^<>:]*>)$/;
const isPlain = ({ value }: Entry): boolean => PLAIN.test(unquoted(value) ?? "x");

/** Only words that would be an error are read in another spelling, so no text changes its meaning by it. */
function inOtherSpelling(field: Field, entry: Entry, { given, reader }: Dealt): Entry[] {
  const { schema } = field;
  const { value } = entry;
  const text = unquoted(value) ?? "";
  if (isPlain(entry) || wouldTake(schema, text, value, reader)) return [entry];
  const values = BLANKS.test(text) ? [wordNode("", value)] : respelt(schema, value, reader);
  const found = values ? undefined : stuckText(schema, value, reader);
  if (found) refuse({ field, found }, given, reader);
  return values?.map((word) => ({ ...entry, value: word })) ?? [entry];
}

/** In `3 dyas spam`, a count or a name may have taken the `3` only because the duration before it did not. */
function doubtLuck(field: Field, { key, value }: Entry, end: number, dealt: Dealt): void {
  const { plan, given, reader } = dealt;
  if (key || plan.positionals[0] === field || !/^\d/.test(unquoted(value) ?? "")) return;
  const span = { start: value.start, end: Math.min(end, value.end + 200) };
  const words = keyless(wordNode(reader.source?.slice(span.start, span.end) ?? "", span));
  const doubt = doubtIn(words, dealt, [cutShort, skippedBefore(field)]);
  // A field that has the right kind for a word has the better claim to it, unless the other would take more.
  const isBetter =
    doubt && (doubt.found.end > value.end || (takesAnyWord(field.schema) && !/^\d+$/.test(unquoted(value) ?? "")));
  if (isBetter) warn(doubt, given, reader);
}

/** Looks over the words that the fields of a message have taken, but for its free text. */
export function reviewValues(plan: Plan, { end }: GroupNode, given: Given, reader: Reader): void {
  const dealt = { plan, given, reader };
  const free = textFieldOf(plan);
  for (const field of plan.fields) {
    const own = given[field.index];
    const first = Array.isArray(own) ? own[0] : own;
    if (!own || !first || field === free) continue;
    doubtLuck(field, first, end, dealt);
    if (Array.isArray(own) ? own.every(isPlain) : isPlain(own)) continue;
    const entries = [own].flat();
    if (takesAnyWord(field.schema)) {
      for (const doubt of strayMarks(field, entries, end, reader)) warn(doubt, given, reader);
      continue;
    }
    const others = entries.flatMap((entry) => inOtherSpelling(field, entry, dealt));
    if (given[field.index]) given[field.index] = others.length === 1 && !Array.isArray(own) ? others[0] : others;
  }
}
