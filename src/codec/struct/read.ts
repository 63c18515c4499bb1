import type { Entry } from "../../ast/nodes.js";
import { type Arguments, prefixOf } from "../core/arguments.js";
import { BLANK, Failed, setOwn } from "../core/codec.js";
import { readAbsent, readOccurrences } from "../core/occurrences.js";
import type { Reader } from "../core/reader.js";
import { readMissing } from "./missing.js";
import type { Field, Plan } from "./plan.js";
import { checkRules } from "./rules.js";
import { type Given, Sorter } from "./sorter.js";

/** Maps a group's entries to the fields of a struct or tuple. */
export function readFields(plan: Plan, group: Arguments, reader: Reader): Record<string, unknown> | Failed {
  const { fields, routeOf } = plan;
  const given: Given = new Array(fields.length);
  let sorter: Sorter | undefined;

  for (const entry of group.entries) {
    const route = entry.key?.kind === "word" ? routeOf(entry.key.text) : undefined;
    if (route !== undefined && route.inner === undefined && given[route.field.index] === undefined) {
      given[route.field.index] = entry;
    } else if (!reader.full) {
      sorter ??= new Sorter(plan, group, given, reader);
      sorter.place(entry);
    }
  }
  sorter?.finish();

  const result: Record<string, unknown> = {};
  let failed = sorter?.failed === true || reader.full;
  const { trail } = reader;
  trail?.holds(group);
  let missing: Field[] | undefined;
  for (const field of fields) {
    const { index, schema } = field;
    const entries = given[index];
    if (entries === null) continue;
    trail?.enter(field.property, field.key, schema, entries);
    const mark = reader.found.length;
    let value: unknown = BLANK;
    if (Array.isArray(entries)) value = readOccurrences(schema, entries, reader, prefixOf(group));
    else if (entries !== undefined) value = schema.read(entries.value, reader);
    trail?.leave();
    if (reader.found.length > mark) reader.nest(mark, field.property);

    if (value === BLANK) {
      value = readAbsent(schema);
      if (value !== BLANK) given[index] = undefined;
    }
    if (value !== BLANK) {
      if (!store(result, field, value, given)) failed = true;
    } else {
      // What explains a missing field may come later, so these wait. The key keeps its place meanwhile.
      missing ??= [];
      missing.push(field);
      setOwn(result, field.property, undefined);
    }
  }
  if (missing === undefined && plan.rules.length === 0) return failed ? new Failed(result) : result;

  const scope = sorter ?? { group, suggested: [] };
  for (const field of missing ?? []) {
    const mark = reader.found.length;
    const blank: Entry | undefined = [given[field.index] ?? []].flat()[0];
    trail?.enter(field.property, field.key, field.schema, blank);
    const value = readMissing(plan, field, scope, blank, reader);
    trail?.leave();
    reader.nest(mark, field.property);
    if (!store(result, field, value, given)) failed = true;
    if (result[field.property] === undefined) delete result[field.property];
  }
  if (plan.rules.length > 0 && !checkRules(plan, result, given, scope, reader)) failed = true;
  return failed ? new Failed(result) : result;
}

/** Keeps a field's value, or what could be read of it. Tells whether it was valid. */
function store(result: Record<string, unknown>, { property, index }: Field, read: unknown, given: Given): boolean {
  const isValid = !(read instanceof Failed);
  const value = isValid ? read : read.partial;
  if (value !== undefined) setOwn(result, property, value);
  if (!isValid) given[index] = null;
  return isValid;
}
