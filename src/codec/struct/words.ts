import { keyless, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer, textOf } from "../../ast/query.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import { Failed, type Read } from "../core/codec.js";
import { isNull } from "../core/modifiers/nullable.js";
import type { Reader } from "../core/reader.js";
import type { AnySchema } from "../core/schema.js";
import { baseShape, formOf, groupName, isPacked } from "../core/shape.js";

/** `1 hour 30 minutes 10 seconds` */
export const LONGEST_DURATION = 6;

const unquoted = (node: Value | undefined): string | undefined =>
  node?.kind === "word" || node?.kind === "number" ? node.text : undefined;

export function itemOf(schema: AnySchema): AnySchema {
  const shape = baseShape(schema);
  return shape.kind === "list" ? shape.item : schema;
}

/** 300 is of a byte's kind, though out of range. Brackets are judged from outside, which keeps this linear. */
export function isOfKind(schema: AnySchema, node: Value, reader: Reader): boolean {
  const shape = baseShape(schema);
  const form = formOf(schema);
  if (node.kind === "error") return schema.meta.rest === true;
  if (isPacked(schema) && !isContainer(node)) return reads(schema.read, node, reader);
  if (node.kind === "list") return form === "list" || form === "tuple" || form === "any";
  if (shape.kind === "list") return formOf(shape.item) !== "list" && isOfKind(shape.item, node, reader);
  if (node.kind === "group") {
    if (shape.kind === "variants") return node.name === undefined || shape.payloads.has(node.name);
    return form !== "scalar" && (groupName(schema) ?? node.name) === (node.name ?? groupName(schema));
  }
  return (schema.meta.nullable === true && isNull(node, reader)) || reads(schema.codec.read, node, reader);
}

function reads(readNode: Read, node: Value, reader: Reader): boolean {
  const mark = reader.found.length;
  const read = reader.probe(() => readNode(node, reader));
  const found = reader.retract(mark);
  return !(read instanceof Failed) || found.every(({ code }) => code === "out-of-range");
}

/** People write `<@1>, <@2>` and `10m, spam`. The comma goes if the word is of the field's kind only without it. */
export function withoutComma(schema: AnySchema, entry: Entry, reader: Reader): Entry {
  const { value } = entry;
  if (value.kind !== "word" || !value.text.endsWith(",") || value.text === "," || !reader.traits.flat) return entry;
  const bare = wordNode(value.text.slice(0, -1), { start: value.start, end: value.end - 1 });
  return !isOfKind(schema, value, reader) && isOfKind(schema, bare, reader) ? keyless(bare) : entry;
}

/** Joins the words of a duration such as `10 minutes` or `1h 30m` into one entry. Gives how many entries went. */
export function joinDuration(schema: AnySchema, entries: Entry[], at: number, reader: Reader): number {
  for (let count = Math.min(LONGEST_DURATION, entries.length - at); count > 1; count--) {
    const run = entries.slice(at, at + count);
    const words = run.map(({ value }) => unquoted(value));
    if (words.includes(undefined)) continue;
    const span = { start: (run[0] as Entry).start, end: (run.at(-1) as Entry).end };
    const whole = withoutComma(schema, keyless(wordNode(words.join(" "), span)), reader);
    if (!isOfKind(schema, whole.value, reader)) continue;
    entries.splice(at, count, whole);
    return count - 1;
  }
  return 0;
}

/** How a value of each kind starts. Markup is of a custom kind. */
const OPENINGS: Record<string, RegExp> = {
  duration: /^\d/,
  date: /^\d/,
  integer: /^-?\d/,
  float: /^-?\d/,
  custom: /^<[@#]/,
};

/** Warns where free text starts with what was probably meant for a field that went without: `10mn`. */
export function warnOfNearValue(schema: AnySchema, node: Value, reader: Reader): void {
  const item = itemOf(schema);
  const text = unquoted(node)?.split(/\s/, 1)[0];
  if (text === undefined || !OPENINGS[baseShape(item).kind]?.test(text)) return;
  const { messages } = reader;
  const message = messages.valueInFreeText(text, item.codec.expected(messages));
  reader.add(asWarning(errorAt("invalid-value", { start: node.start, end: node.start + text.length }, message)));
}

/** Several words as one. */
export function joinWords(entries: Entry[]): Entry {
  const broken = entries.find(({ value }) => value.kind === "error");
  const [first, last] = [entries[0] as Entry, entries.at(-1) as Entry];
  if (broken || first === last) return broken ?? first;
  return keyless(wordNode(entries.map(({ value }) => textOf(value)).join(" "), { start: first.start, end: last.end }));
}
