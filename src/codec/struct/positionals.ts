import { keyless, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { Failed } from "../core/codec.js";
import type { Reader } from "../core/reader.js";
import type { AnySchema } from "../core/schema.js";
import { baseShape, formOf, groupName } from "../core/shape.js";
import { type Field, mayBeAbsent, type Plan } from "./plan.js";
import type { Given } from "./sorter.js";

/** Deals keyless entries out to the positional fields that no key has given. Returns those left over. */
export function assignPositionals(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const open = plan.positionals.filter(({ index }) => given[index] === undefined);
  const [entries, junk] = withoutJunk(all, open.length);
  let at = 0;
  for (let position = 0; position < open.length && at < entries.length; position++) {
    const { index, schema } = open[position] as Field;
    const isList = !plan.isTuple && formOf(schema) === "list" && entries[at]?.value.kind !== "list";
    if (schema.meta.rest && !isList) reader.freeTextAt = at;
    if (schema.meta.rest && !isList && reader.traits.flat) {
      given[index] = joined(entries.slice(at));
      at = entries.length;
    } else if (isList || (!plan.isTuple && mayBeAbsent(schema))) {
      const count = share(schema, open.slice(position + 1), entries, at, isList, reader);
      if (count > 0) given[index] = entries.slice(at, at + count);
      at += count;
    } else {
      given[index] = entries[at++];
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

/** Free text that its syntax gave as several words. */
function joined(entries: Entry[]): Entry {
  const broken = entries.find(({ value }) => value.kind === "error");
  const [first, last] = [entries[0] as Entry, entries.at(-1) as Entry];
  if (broken || first === last) return broken ?? first;
  return keyless(wordNode(entries.map(({ value }) => textOf(value)).join(" "), { start: first.start, end: last.end }));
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
  if (later.length === 0) return available;
  // `ban 7` lacks its reason, rather than having "7" as one. A field that takes any word has no such claim.
  const yieldsToText = baseShape(isList ? itemOf(schema) : schema).kind === "string";
  const required = later.filter((field) => (yieldsToText || !field.schema.meta.rest) && !mayBeAbsent(field.schema));
  for (let count = 0; count < available; count++) {
    const { value } = entries[from + count] as Entry;
    const canYield = count > 0 || mayBeAbsent(schema);
    const isNeeded = canYield && entries.length - from - count <= required.length;
    if (isNeeded && required[0] && isOfKind(required[0].schema, value, reader)) return count;
    if (!isOfKind(schema, value, reader) && later.some((field) => isOfKind(field.schema, value, reader))) return count;
  }
  return available;
}

function itemOf(list: AnySchema): AnySchema {
  const shape = baseShape(list);
  return shape.kind === "list" ? shape.item : list;
}

/** 300 is of a byte's kind, though out of range. Brackets are judged from outside, which keeps this linear. */
function isOfKind(schema: AnySchema, node: Value, reader: Reader): boolean {
  const shape = baseShape(schema);
  const form = formOf(schema);
  if (node.kind === "error") return schema.meta.rest === true;
  if (node.kind === "list") return form === "list" || form === "tuple" || form === "any";
  if (shape.kind === "list") return formOf(shape.item) !== "list" && isOfKind(shape.item, node, reader);
  if (node.kind === "group") {
    if (shape.kind === "variants") return node.name === undefined || shape.payloads.has(node.name);
    return form !== "scalar" && (groupName(schema) ?? node.name) === (node.name ?? groupName(schema));
  }
  const mark = reader.found.length;
  const read = schema.codec.read(node, reader);
  const found = reader.retract(mark);
  return !(read instanceof Failed) || found.every(({ code }) => code === "out-of-range");
}
