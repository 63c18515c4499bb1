import { keyless, wordNode } from "../../ast/build.js";
import type { Entry, Value, WordNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../plan/plan.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, hasOwnBrackets } from "../schema/shape.js";
import { isOfKind, itemOf } from "./kinds.js";
import type { Reader } from "./reader.js";

declare module "./dialect.js" {
  interface Dialect {
    /** Takes the place of `dealValues`. */
    deal?: typeof dealValues;
  }
}

/** Deals keyless entries out to the positional fields that no key has given. Gives those that are left over. */
export function dealValues(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const { isFlat } = reader.dialect;
  // With no brackets, a struct or a tuple can only be given by dotted keys.
  const open = plan.positionals.filter(
    ({ index, schema }) => given[index] === undefined && !(isFlat && hasOwnBrackets(schema)),
  );
  const { entries, junk } = withoutJunk(all, open.length);
  let at = 0;
  for (let position = 0; position < open.length && at < entries.length; position++) {
    const { index, schema } = open[position] as Field;
    const isList = baseShape(schema).kind === "list" && !plan.isTuple && entries[at]?.value.kind !== "list";
    // A syntax that was written by hand may be flat, in a bundle that holds no dialect for that.
    if (isFlat && schema.meta.rest && !isList) {
      given[index] = joinWords(entries.slice(at));
      return junk;
    }
    if (isList || (!plan.isTuple && mayBeAbsent(schema))) {
      const end = endOfShare(schema, open.slice(position + 1), entries, at, isList, reader);
      if (end > at) given[index] = entries.slice(at, end);
      at = end;
    } else given[index] = entries[at++];
  }
  return at === entries.length ? junk : [...junk, ...entries.slice(at)];
}

/** An error node stands for a broken value only where a field would otherwise go without one. */
export function withoutJunk(entries: Entry[], wanted: number): { entries: Entry[]; junk: Entry[] } {
  if (!entries.some(({ value }) => value.kind === "error")) return { entries: entries.slice(), junk: [] };
  const values: Entry[] = [];
  const junk: Entry[] = [];
  let lacking = wanted - entries.filter(({ value }) => value.kind !== "error").length;
  for (const entry of entries) {
    const isValue = entry.value.kind !== "error" || (entry.value.text !== "" && lacking-- > 0);
    (isValue ? values : junk).push(entry);
  }
  return { entries: values, junk };
}

/** The later fields for which a list or an optional field must leave a value. */
export function claimantsAfter(schema: AnySchema, later: readonly Field[]): Field[] {
  // `ban 7` lacks its reason, rather than having "7" as one. A field that takes any word has no such claim.
  const yieldsToText = baseShape(itemOf(schema)).kind === "string";
  return later.filter((field) => (yieldsToText || !field.schema.meta.rest) && !mayBeAbsent(field.schema));
}

/** Where a list or an optional field stops taking entries, so that later fields get what is theirs. */
function endOfShare(
  schema: AnySchema,
  later: Field[],
  entries: Entry[],
  from: number,
  isList: boolean,
  reader: Reader,
): number {
  const claimants = claimantsAfter(schema, later);
  let at = from;
  for (; at < entries.length && (isList || at === from); at++) {
    const { value } = entries[at] as Entry;
    const takes = (field: Field | undefined): boolean => field !== undefined && isOfKind(field.schema, value, reader);
    const isNeeded = (at > from || mayBeAbsent(schema)) && entries.length - at <= claimants.length;
    if (isNeeded && takes(claimants[0])) break;
    if (later.length > 0 && !isOfKind(schema, value, reader) && later.some(takes)) break;
  }
  return at;
}

/** Several words as one. */
export function joined(words: readonly Value[], separator = " "): WordNode {
  const span = { start: (words[0] as Value).start, end: (words.at(-1) as Value).end };
  return wordNode(words.map(textOf).join(separator), span);
}

/** The same for entries. A broken one stands for them all. */
export function joinWords(entries: Entry[]): Entry {
  const broken = entries.find(({ value }) => value.kind === "error");
  return broken ?? (entries.length === 1 ? (entries[0] as Entry) : keyless(joined(entries.map(({ value }) => value))));
}
