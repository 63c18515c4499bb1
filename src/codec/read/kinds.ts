import { wordNode } from "../../ast/build.js";
import type { Span, Value } from "../../ast/nodes.js";
import { isContainer } from "../../ast/query.js";
import type { Settings } from "../../diagnostics/settings.js";
import { Failed, type Read } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf, groupName, isPacked } from "../schema/shape.js";
import type { Reader } from "./reader.js";

/** What a scalar's shape may say of its words. The tests only spare the work of refusing what cannot be a value. */
export interface Wordy {
  /** The most words in one value. */
  words?: number;
  /** Holds for the start of every value. */
  mayStart?(word: string, settings: Settings): boolean;
  /** Holds for every word that can follow the first. */
  mayGoOn?(word: string, settings: Settings): boolean;
}

export const unquoted = (node: Value | undefined): string | undefined =>
  node?.kind === "word" || node?.kind === "number" ? node.text : undefined;

export function itemOf(schema: AnySchema): AnySchema {
  const shape = baseShape(schema);
  return shape.kind === "list" ? shape.item : schema;
}

const alternatives = new WeakMap<AnySchema, readonly AnySchema[]>();

/** The schemas that may read one value of a field: the field's own, a list's item, or the members of a union. */
export function kindsOf(schema: AnySchema): readonly AnySchema[] {
  const known = alternatives.get(schema);
  if (known) return known;
  // A union may hold itself.
  alternatives.set(schema, []);
  const shape = baseShape(schema);
  const inner = isPacked(schema)
    ? undefined
    : shape.kind === "union"
      ? shape.members
      : shape.kind === "list"
        ? [shape.item]
        : undefined;
  const kinds = inner?.flatMap(kindsOf) ?? [schema];
  alternatives.set(schema, kinds);
  return kinds;
}

/** Whether it takes any word at all, so that reading one says nothing of what was meant. */
export const takesAnyWord = (schema: AnySchema): boolean =>
  kindsOf(schema).some((kind) => ["string", "tokens", "bytes"].includes(baseShape(kind).kind));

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
  if (schema.meta.nullable === true && reader.isNull(node)) return true;
  const text = node.kind === "word" ? node.text : "";
  if (text !== "" && (shape as Wordy).mayStart?.(text, reader.settings) === false) return false;
  return reads(schema.codec.read, node, reader);
}

function reads(readNode: Read, node: Value, reader: Reader): boolean {
  const mark = reader.found.length;
  const read = reader.sift(() => readNode(node, reader));
  const found = reader.retract(mark);
  return !(read instanceof Failed) || found.every(({ code }) => code === "out-of-range");
}

/** Whether a field would take this text, if it were given it. Unlike `isOfKind`, this allows `Hard` for `hard`. */
export function wouldTake(schema: AnySchema, text: string, span: Span, reader: Reader): boolean {
  const mark = reader.found.length;
  const one = isPacked(schema) ? schema : itemOf(schema);
  const read = reader.unadvised(() => (isPacked(one) ? one : one.codec).read(wordNode(text, span), reader));
  const found = reader.retract(mark);
  return !(read instanceof Failed) || (found.length > 0 && found.every(({ code }) => code === "out-of-range"));
}
