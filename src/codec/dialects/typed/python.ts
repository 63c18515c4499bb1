import { entryOf, listNode, wordNode } from "../../../ast/build.js";
import type { Entry, GroupNode, Span, Value } from "../../../ast/nodes.js";
import { nameSpan } from "../../../ast/query.js";
import { asWarning, errorAt } from "../../../diagnostics/diagnostic.js";
import { valueWords } from "../../../diagnostics/messages/values.js";
import { pythonGrammar } from "../../../grammars/python/grammar.js";
import { isFalseNumeral } from "../../../grammars/python/words.js";
import { embedded } from "../../modifiers/embedded.js";
import { isCall } from "../../read/arguments.js";
import type { Family } from "../../read/dialect.js";
import type { Reader } from "../../read/reader.js";
import { decimalText } from "../../scalars/numerals.js";
import { type BareSchema, Failed, type Shape } from "../../schema/codec.js";
import { formOf } from "../../schema/outline.js";
import { writtenCodec } from "../../schema/shape.js";
import { hasType, typeOfNode } from "./types.js";

function doubt(reader: Reader, span: Span, message: string, help: string): void {
  reader.add(asWarning(errorAt("invalid-value", span, message, help)));
}

/** `010` and `0xg` are no numbers in Python, whatever a field makes of them. */
function doubtNumerals(node: Value, reader: Reader): void {
  if (node.kind === "list") for (const item of node.items) doubtNumerals(item, reader);
  else if (node.kind === "group") for (const { value } of node.entries) doubtNumerals(value, reader);
  else if ((node.kind === "number" || node.kind === "word") && isFalseNumeral(node.text)) {
    const { notANumeral, writeNumeral } = valueWords(reader);
    doubt(reader, node, notANumeral(node.text), writeNumeral);
  }
}

/** In `f(a('x'))` Python sees a call of `a`, where other syntaxes see the key `a`. */
function doubtCallsAsKeys({ entries }: GroupNode, shape: Shape, reader: Reader): void {
  for (const { key, value } of entries) {
    if (key || value.kind !== "group" || value.name === undefined) continue;
    if (shape.kind === "struct" && !shape.plan.routes.has(value.name)) continue;
    doubt(reader, nameSpan(value), valueWords(reader).callAsKey(value.name), reader.messages.writePair);
  }
}

/** A tool's name may hold a colon, but in `{at:Point(x=1)}` the colon follows a key. */
function withBareKey(entry: Entry): Entry {
  const { key, value, start } = entry;
  if (key || value.kind !== "group" || !value.name?.includes(":")) return entry;
  const colon = value.name.indexOf(":");
  const call = { ...value, name: value.name.slice(colon + 1), start: start + colon + 1 };
  return entryOf(wordNode(value.name.slice(0, colon), { start, end: start + colon }), call);
}

function asData(node: Value, reader: Reader): Value {
  // Other syntaxes have no number that starts with its point.
  if (node.kind === "word" && decimalText(node.text) !== undefined) return { ...node, kind: "number" };
  if (node.kind !== "group") return node;
  const { name = "set", bracket, entries } = node;
  // An empty set has no brackets of its own, and `()` is a tuple.
  if (name === "set" && bracket === "(" && entries.length === 0 && !isCall(node, reader)) return listNode([], node);
  const hasBareKey = bracket === "{" && entries.some((entry) => withBareKey(entry) !== entry);
  return hasBareKey ? { ...node, entries: entries.map(withBareKey) } : node;
}

function readFields(schema: BareSchema, given: GroupNode, reader: Reader): unknown {
  const group = given.bracket === "{" ? (asData(given, reader) as GroupNode) : given;
  if (schema.meta.flatten === undefined) doubtCallsAsKeys(group, schema.codec.shape, reader);
  return schema.read(group, reader);
}

function readList(schema: BareSchema, item: BareSchema, node: Value, reader: Reader): unknown {
  // Among calls, `set` may be the name of one.
  if (node.kind === "group" && node.name === "set" && formOf(item) !== "variants")
    return schema.read(asData(node, reader), reader);
  const mayHoldList = node.kind === "string" && !schema.meta.repeated && /^\[.*\]$/s.test(node.value);
  if (!mayHoldList || reader.probing || !pythonGrammar.parse(node.value, { limits: reader.settings }).ok)
    return schema.read(node, reader);
  const { listInQuotes, leaveQuotesOut } = valueWords(reader);
  doubt(reader, node, listInQuotes, leaveQuotesOut);
  return embedded({ ...schema, meta: { embedded: pythonGrammar } })?.read(node, reader);
}

/** A union gives a value to the members of its own type first, so that `'007'` stays text. */
function readUnion(schema: BareSchema, members: readonly BareSchema[], node: Value, reader: Reader): unknown {
  const type = node.kind === "group" || node.kind === "list" ? undefined : typeOfNode(asData(node, reader));
  const isOwn = (member: BareSchema): boolean =>
    type === undefined ||
    hasType({ ...member, codec: writtenCodec(member) }, type) ||
    (type === "string" && Boolean(member.meta.quoted ?? member.meta.split ?? member.meta.embedded));
  const mark = reader.found.length;
  for (const member of members.every(isOwn) ? [] : members.filter(isOwn)) {
    const value = reader.probe(() => member.read(node, reader));
    if (!(value instanceof Failed)) return value;
    reader.retract(mark);
  }
  return schema.read(node, reader);
}

function read(schema: BareSchema, node: Value, reader: Reader): unknown {
  const { shape, converts, resolve } = schema.codec;
  if (converts || resolve) return schema.read(node, reader);
  if (shape.kind === "list") return readList(schema, shape.item, node, reader);
  if (shape.kind === "union") return readUnion(schema, shape.members, node, reader);
  const form = formOf(schema);
  if (form === "fields" && node.kind === "group") return readFields(schema, node, reader);
  const mark = reader.found.length;
  const value = schema.read(node, reader);
  if (form !== "scalar" && form !== "any") return value;
  if (reader.found.length === mark) doubtNumerals(node, reader);
  return value;
}

/** Python's values, which are read generously, with a warning wherever Python would read them otherwise. */
export const pythonValues: Family = {
  fits: ({ values }) => values === "python",
  types: "preferred",
  asData,
  read,
};
