import type { Entry } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../plan/plan.js";
import { BLANK, FAILED, Failed, getOwn, setOwn } from "../schema/codec.js";
import { type Arguments, prefixOf, type Scope } from "./arguments.js";
import { readMissing } from "./missing.js";
import { readAbsent, readOccurrences } from "./occurrences.js";
import type { Reader } from "./reader.js";
import { review } from "./review.js";
import { checkRules } from "./rules.js";
import { Sorter } from "./sorter.js";

declare module "./dialect.js" {
  interface Dialect {
    /** Takes the place of `Sorter`. */
    Sorter?: typeof Sorter;
    /** Looks over a group's entries once each has its field, and before any is read. */
    review?(plan: Plan, group: Arguments, given: Given, reader: Reader): void;
  }
}

/** Maps a group's entries to the fields of a struct or tuple. The usual case stays in this one small function. */
export function readFields(plan: Plan, group: Arguments, reader: Reader): Record<string, unknown> | Failed {
  const { fields, keys } = plan;
  const { entries } = group;
  const given: Given = new Array(fields.length);
  let sorter: Sorter | undefined;
  reader.dialect.doubtGroup?.(group, reader);

  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at] as Entry;
    const { key } = entry;
    const index = key !== undefined && key.kind === "word" ? keys.indexOf(key.text) : -1;
    if (index >= 0 && given[index] === undefined) given[index] = entry;
    else sorter = placed(entry, sorter ?? new (reader.dialect.Sorter ?? Sorter)(plan, group, given, reader));
  }
  sorter?.finish();
  if (plan.watched.length > 0) review(plan, group, given, reader);
  reader.dialect.review?.(plan, group, given, reader);

  const result: Record<string, unknown> = {};
  const { found, trail } = reader;
  let isWhole = plan.rules.length === 0;
  trail?.holds(group);
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] as Field;
    const own = given[index];
    const mark = found.length;
    const isSingle = own !== undefined && own !== null && trail === undefined && !Array.isArray(own);
    const value = isSingle ? field.schema.read(own.value, reader) : readOther(field, own, group, reader);
    if (value === BLANK && own) noteEmpty(field, own, reader);
    if (found.length > mark) reader.nest(mark, field.property);
    if (typeof value === "object" && value instanceof Failed) isWhole = settle(result, field, value, given) && isWhole;
    else if (value !== undefined) setOwn(result, field.property, value);
  }
  if (isWhole && sorter?.failed !== true && !reader.full) return result;
  return finish(plan, result, given, sorter ?? { group, suggested: [] }, reader) && !sorter?.failed
    ? result
    : new Failed(result);
}

function placed(entry: Entry, sorter: Sorter): Sorter {
  if (!sorter.reader.full) sorter.place(entry);
  return sorter;
}

/** A field that has no entry or several, or whose reading leaves a trail. */
function readOther(field: Field, own: Given[number], group: Arguments, reader: Reader): unknown {
  if (own === null) return FAILED;
  const { schema } = field;
  reader.trail?.enter(field.property, field.key, schema, own);
  const value =
    own === undefined ? BLANK : readOccurrences(schema, Array.isArray(own) ? own : [own], reader, prefixOf(group));
  reader.trail?.leave();
  return value;
}

/** A required field reports its own lack. */
function noteEmpty({ schema }: Field, own: Entry | Entry[], reader: Reader): void {
  const [entry] = [own].flat();
  if (entry && mayBeAbsent(schema) && textOf(entry.value) === "") reader.dialect.doubtEmpty?.(entry.value, reader);
}

/** Deals with a field that gave no value. Tells whether a default, or its being optional, was enough. */
function settle(result: Record<string, unknown>, field: Field, read: Failed, given: Given): boolean {
  const value = read === BLANK ? readAbsent(field.schema) : read;
  // What explains a missing field may come later, so it waits, and keeps its key's place meanwhile.
  if (value === BLANK) setOwn(result, field.property, BLANK);
  else if (read === BLANK) given[field.index] = undefined;
  return value !== BLANK && store(result, field, value, given);
}

/** Settles the missing fields, and runs the rules. Tells whether all is well. */
function finish(plan: Plan, result: Record<string, unknown>, given: Given, scope: Scope, reader: Reader): boolean {
  for (const field of plan.fields) {
    if (getOwn(result, field.property) !== BLANK) continue;
    const mark = reader.found.length;
    const blank: Entry | undefined = [given[field.index] ?? []].flat()[0];
    reader.trail?.enter(field.property, field.key, field.schema, blank);
    const value = readMissing(plan, field, scope, blank, reader);
    reader.trail?.leave();
    reader.nest(mark, field.property);
    store(result, field, value, given);
    if (getOwn(result, field.property) === BLANK) delete result[field.property];
  }
  const keepsRules = plan.rules.length === 0 || checkRules(plan, result, given, scope, reader);
  return keepsRules && !given.includes(null) && !reader.full;
}

/** Keeps a field's value, or what could be read of it. Tells whether it was valid. */
function store(result: Record<string, unknown>, { property, index }: Field, read: unknown, given: Given): boolean {
  const isValid = !(read instanceof Failed);
  const value = isValid ? read : read.partial;
  if (value !== undefined) setOwn(result, property, value);
  if (!isValid) given[index] = null;
  return isValid;
}
