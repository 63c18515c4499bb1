import { wordNode } from "../../../ast/build.js";
import type { Entry, GroupNode, WordNode } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/query.js";
import { asWarning, withChanges } from "../../../diagnostics/diagnostic.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../../plan/plan.js";
import type { Reader } from "../../read/reader.js";
import type { Check, Dealt, Doubt, Loose } from "./doubt.js";
import { intakeOf } from "./intake.js";
import { areAdjacent, wordsIn } from "./runs.js";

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

export function refuse({ field, found }: Doubt, given: Given, reader: Reader): void {
  reader.add({ ...found, path: [field.property] });
  given[field.index] = null;
}

/** A doubt is a warning, unless it explains why a required field has no value. */
export function warn(doubt: Doubt, given: Given, reader: Reader): void {
  const { index, schema } = doubt.field;
  if (given[index] === undefined && !mayBeAbsent(schema)) refuse(doubt, given, reader);
  else reader.add(asWarning(doubt.found));
}

export function textFieldOf({ positionals }: Plan): Field | undefined {
  const last = positionals.at(-1);
  return last && intakeOf(last).isText ? last : undefined;
}

/** In a message, free text is one node once the syntax knows where it starts. Until then, another pass follows. */
export function isTextSettled(plan: Plan, group: GroupNode, given: Given, { freeTextAt }: Reader): boolean {
  const text = given[textFieldOf(plan)?.index ?? -1];
  return !text || Array.isArray(text) || freeTextAt === undefined || group.entries.includes(text);
}

/** Warns where free text holds what was probably meant for another field. */
export function reviewText(plan: Plan, group: GroupNode, given: Given, reader: Reader, checks: readonly Check[]): void {
  const free = textFieldOf(plan);
  if (!free || !reader.dialect.hasBareWords) return;
  const text = given[free.index];
  const doubt = text && !Array.isArray(text) && !text.key && doubtIn(text, { plan, given, reader }, checks);
  if (doubt) warn(doubt, given, reader);
  // What an unclosed quote or a stuck mention has swallowed is not also missing.
  const isSwallowed =
    group.entries.at(-1)?.value.kind === "error" || (reader.dialect.isInformal && given.includes(null));
  if (text === undefined && isSwallowed && !mayBeAbsent(free.schema)) given[free.index] = null;
}
