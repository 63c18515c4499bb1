import type { Entry } from "../../../ast/nodes.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../../plan/plan.js";
import { isOfKind } from "../../read/kinds.js";
import { claimantsAfter, withoutJunk } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { freeTextIn, narrowFreeText } from "./free-text.js";
import { intakeOf } from "./intake.js";
import { extendNamed } from "./named-runs.js";
import { joinRun, startsValue } from "./positional-runs.js";
import { explainLeftovers } from "./review.js";
import { withoutComma } from "./runs.js";
import { respelt } from "./spellings.js";

/** Deals words out to the positional fields that no key has given. Returns those left over. */
export function dealWords(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const { isInformal } = reader.dialect;
  // With no brackets, a struct or a tuple can only be given by dotted keys.
  const takesWord = (field: Field): boolean => !intakeOf(field).hasBrackets;
  const open = plan.positionals.filter((field) => given[field.index] === undefined && takesWord(field));
  const last = plan.positionals.at(-1);
  const text = isInformal && last && intakeOf(last).isRest ? last : undefined;
  // In `no reason: rude`, free text starts before what looked like its key, so it may still take words.
  if (text && given[text.index] && text.schema.meta.phrase)
    open.push({ ...text, schema: text.schema.optional(), intake: undefined });

  const words = extendNamed(plan, all, given, reader);
  if (!words) return [];
  const { entries, junk } = withoutJunk(words, open.length);
  /** How many words the fields have had, of which several may have made one value. */
  let at = 0;
  let values = 0;
  for (let position = 0; position < open.length && at < entries.length; position++) {
    const field = open[position] as Field;
    const { index, schema } = field;
    const intake = intakeOf(field);
    const isList = intake.isList && !plan.isTuple && entries[at]?.value.kind !== "list";
    if (intake.isRest && !isList) {
      const { start } = entries[at] as Entry;
      const before = all.findIndex((word) => word.start === start) - junk.filter((word) => word.start < start).length;
      given[index] = freeTextIn(entries.slice(at), before, junk.length > 0, reader);
      return junk;
    }
    if (isList || (!plan.isTuple && intake.mayBeAbsent)) {
      const taken: Entry[] = [];
      at = share(schema, open.slice(position + 1), entries, at, isList, taken, reader);
      if (taken.length > 0) given[index] = taken;
      values += taken.length;
    } else {
      if (intake.runs) at = joinRun(schema, open.slice(position + 1), entries, at, false, reader);
      given[index] = withoutComma(schema, entries[at++] as Entry, reader);
      values++;
    }
  }
  if (text && given[text.index] === undefined) narrowFreeText(plan, at, values, junk, reader);
  return at === entries.length ? junk : [...junk, ...explainLeftovers(plan, entries.slice(at), given, reader)];
}

/** Puts in `taken` what a list or an optional field takes, leaving later fields what is theirs. Gives where it stopped. */
function share(
  schema: AnySchema,
  later: Field[],
  entries: Entry[],
  from: number,
  isList: boolean,
  taken: Entry[],
  reader: Reader,
): number {
  const required = claimantsAfter(schema, later);
  let at = from;
  for (; at < entries.length && (isList || taken.length === 0); at++) {
    const maySkip = taken.length > 0 || mayBeAbsent(schema);
    at = joinRun(schema, later, entries, at, maySkip, reader);
    const entry = entries[at] as Entry;
    const isNeeded = maySkip && entries.length - at <= required.length;
    if (isNeeded && required[0] && isOfKind(required[0].schema, entry.value, reader)) break;
    const own = withoutComma(schema, entry, reader);
    // A list that needs an item takes `<@1>:`, which is respelt later. Once it has one, such a word may be free text.
    const isOwn =
      later.length === 0 ||
      isOfKind(schema, own.value, reader) ||
      (!maySkip && reader.dialect.isInformal && respelt(schema, own, reader));
    if (!isOwn && later.some((field) => startsValue(field.schema, entries, at, reader))) break;
    taken.push(own);
  }
  return at;
}
