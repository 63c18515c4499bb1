import type { Entry } from "../../ast/nodes.js";
import type { Reader } from "../core/reader.js";
import type { AnySchema } from "../core/schema.js";
import { baseShape, hasOwnBrackets } from "../core/shape.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "./plan.js";
import { isOfKind, itemOf, joinDuration, joinWords, warnOfNearValue, withoutComma } from "./words.js";

const takesDuration = ({ schema }: Field): boolean => baseShape(itemOf(schema)).kind === "duration";

/** Deals keyless entries out to the positional fields that no key has given. Returns those left over. */
export function assignPositionals(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const { flat } = reader.traits;
  // With no brackets, a struct or a tuple can only be given by dotted keys.
  const takesWord = ({ schema }: Field): boolean => !flat || !hasOwnBrackets(schema);
  const open = plan.positionals.filter((field) => given[field.index] === undefined && takesWord(field));
  const [entries, junk] = withoutJunk(all, open.length);
  let at = 0;
  let joined = 0;
  let skipped: AnySchema | undefined;
  for (let position = 0; position < open.length && at < entries.length; position++) {
    const { index, schema } = open[position] as Field;
    const { kind } = baseShape(schema);
    const isList = kind === "list" && !plan.isTuple && entries[at]?.value.kind !== "list";
    if (kind === "duration" && flat && !schema.meta.rest && !open.slice(position + 1).some(takesDuration)) {
      joined += joinDuration(schema, entries, at, reader);
    }
    if (schema.meta.rest && !isList && flat) {
      reader.freeTextAt = at + joined;
      if (skipped) warnOfNearValue(skipped, (entries[at] as Entry).value, reader);
      given[index] = joinWords(at === 0 ? entries : entries.slice(at));
      at = entries.length;
    } else if (isList || (!plan.isTuple && mayBeAbsent(schema))) {
      const count = share(schema, open.slice(position + 1), entries, at, isList, reader);
      if (count > 0) given[index] = entries.slice(at, at + count);
      skipped = count === 0 ? (skipped ?? schema) : undefined;
      at += count;
    } else {
      given[index] = withoutComma(schema, entries[at++] as Entry, reader);
      skipped = undefined;
    }
  }
  return at === entries.length ? junk : [...junk, ...entries.slice(at)];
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

/** How many entries a list or an optional field takes, leaving later fields what is theirs. */
function share(
  schema: AnySchema,
  later: Field[],
  entries: Entry[],
  from: number,
  isList: boolean,
  reader: Reader,
): number {
  const available = isList ? entries.length - from : 1;
  // `ban 7` lacks its reason, rather than having "7" as one. A field that takes any word has no such claim.
  const yieldsToText = baseShape(itemOf(schema)).kind === "string";
  const required = later.filter((field) => (yieldsToText || !field.schema.meta.rest) && !mayBeAbsent(field.schema));
  for (let count = 0; count < available; count++) {
    const entry = entries[from + count] as Entry;
    const isNeeded = (count > 0 || mayBeAbsent(schema)) && entries.length - from - count <= required.length;
    if (isNeeded && required[0] && isOfKind(required[0].schema, entry.value, reader)) return count;
    const own = withoutComma(schema, entry, reader);
    const isForLater = later.length > 0 && !isOfKind(schema, own.value, reader);
    if (
      isForLater &&
      later.some((field) => isOfKind(field.schema, withoutComma(field.schema, entry, reader).value, reader))
    )
      return count;
    entries[from + count] = own;
  }
  return available;
}
