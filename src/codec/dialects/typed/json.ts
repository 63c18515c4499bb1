import { entryOf, inBraces, listNode, stringNode, wordNode } from "../../../ast/build.js";
import type { GroupNode, Value } from "../../../ast/nodes.js";
import { isContainer, textOf } from "../../../ast/query.js";
import { valueWords } from "../../../diagnostics/messages/values.js";
import { JSON_TRAITS, wholeValue } from "../../../grammars/json/words.js";
import { isRequired } from "../../json-schema/objects.js";
import { type Family, speaking } from "../../read/dialect.js";
import type { Reader } from "../../read/reader.js";
import { wholeDecimal } from "../../scalars/integers.js";
import { numberNode } from "../../scalars/scalar.js";
import { type BareSchema, BLANK, Failed, getOwn, isPlainObject, type Shape, type Shapes } from "../../schema/codec.js";
import { formOf } from "../../schema/outline.js";
import type { AnySchema } from "../../schema/schema.js";
import type { Writer } from "../../write/writer.js";
import { directJson } from "./json-direct.js";
import { hasType, typeOfNode } from "./types.js";

/** Text that stands for a value of any type, as the key of a pair does. */
const untyped = (node: Value): Value =>
  node.kind === "string" && node.value !== "null" ? wordNode(node.value, node) : node;

function refuse({ codec }: BareSchema, node: Value, reader: Reader, help?: string): Failed {
  const shown = typeOfNode(node) === "array" ? listNode([], node) : node;
  return reader.mismatch(shown, codec.expected(reader.messages), help);
}

/** `null` is a value where the schema has it, and else leaves out a field that may be left out. */
function readNull(schema: BareSchema, node: Value, reader: Reader): unknown {
  const mark = reader.found.length;
  const value = hasType(schema, "null") ? schema.read(node, reader) : refuse(schema, node, reader);
  if (!(value instanceof Failed) || isRequired(schema as AnySchema)) return value;
  reader.retract(mark);
  return BLANK;
}

/**
 * Whether JSON has a type for exactly these values. A wide integer is often sent as text, which no reader rounds, and
 * a choice or a scalar of the user's may be spelt as a number.
 */
const isNative = (shape: Shape): boolean =>
  shape.kind === "integer" ? !shape.wide : shape.kind === "string" || shape.kind === "float" || shape.kind === "bool";

function readOtherType(schema: BareSchema, node: Value, reader: Reader): unknown {
  const text = textOf(node);
  if (text === undefined || formOf(schema) !== "scalar") return refuse(schema, node, reader);
  if (!isNative(schema.codec.shape) && reader.mayStretch()) return schema.read(node, reader);
  const mark = reader.found.length;
  const value = schema.read(node, reader);
  reader.retract(mark);

  const { messages } = reader;
  const isText = node.kind === "string";
  const found = reader.describe(isText ? wordNode(`"${text}"`) : node);
  const message = messages.expected([schema.codec.expected(messages)], found);
  // Only the quotes are at fault if the same characters spell the value.
  if (value instanceof Failed || String(value) !== text) return reader.report("invalid-value", node, message);
  const fix = [{ start: node.start, end: node.end, text: isText ? text : `"${text}"` }];
  return reader.report(
    "invalid-value",
    node,
    message,
    isText ? valueWords(reader).leaveQuotesOut : messages.putInQuotes,
    fix,
  );
}

/** An object as its schema needs it. */
function prepared(object: GroupNode, shape: Shape, reader: Reader): Value {
  if (shape.kind === "entries")
    return { ...object, entries: object.entries.map((entry) => ({ ...entry, key: entry.key && untyped(entry.key) })) };
  const [first, second] = object.entries;
  // `{"stop": null}` is the variant `"stop"`.
  const isUnit = shape.kind === "variants" && first?.key && shape.payloads.get(textOf(first.key) ?? "") === null;
  return isUnit && !second && reader.isNull(first.value) ? (first.key as Value) : object;
}

function read(schema: BareSchema, given: Value, reader: Reader): unknown {
  const node = given === reader.root && given.kind === "group" ? wholeValue(given) : given;
  if (reader.isNull(node)) return readNull(schema, node, reader);
  const type = typeOfNode(node);
  if (type === undefined) return schema.read(node, reader);
  if (schema.meta.quoted && !isContainer(node) && schema.codec.shape.kind !== "tokens")
    return schema.read(untyped(node), reader);
  if (!hasType(schema, type)) return readOtherType(schema, node, reader);
  // A size is a whole number of bytes, though it has no exponent of its own.
  const bytes = schema.codec.shape.kind === "size" ? wholeDecimal(node, reader) : undefined;
  if (bytes !== undefined) return schema.read(wordNode(String(bytes), node), reader);
  const value = schema.read(node.kind === "group" ? prepared(node, schema.codec.shape, reader) : node, reader);
  // Elsewhere empty text counts as absent, but JSON has `null` for that.
  return value === BLANK && type === "string" ? refuse(schema, node, reader, reader.messages.giveOrLeaveOut) : value;
}

/** A variant is its tag, or an object with the tag as its one key. At the root it is always an object. */
function writeVariant(
  schema: BareSchema,
  { payloads, other }: Shapes["variants"],
  variant: unknown,
  writer: Writer,
): Value {
  const [tag, value, name] = ["tag", "value", "name"].map((key) =>
    isPlainObject(variant) ? getOwn(variant, key) : undefined,
  );
  const payload = payloads.get(tag as string);
  if (payload === undefined) return schema.codec.write(variant, writer);
  const key = stringNode(String((tag === other && name) || tag));
  if (payload && (value !== undefined || !payload.meta.optional))
    return inBraces([entryOf(key, writer.child("value", payload, value))]);
  return writer.atRoot ? inBraces([entryOf(key, payload ? wordNode(writer.nullWord) : inBraces([]))]) : key;
}

function write(schema: BareSchema, value: unknown, writer: Writer): Value {
  const { shape } = schema.codec;
  if (shape.kind === "variants" && schema.meta.flatten === undefined) return writeVariant(schema, shape, value, writer);
  const node = schema.codec.write(value, writer);
  // Its JSON Schema may allow a size no unit.
  if (shape.kind === "size") return numberNode(String(value));
  if (node.kind === "bytes") return stringNode(new TextDecoder().decode(node.value));
  return shape.kind === "tuple" && node.kind === "group" ? listNode(node.entries.map((entry) => entry.value)) : node;
}

/** JSON, in which a value must have the type that its schema's JSON Schema names. */
export const jsonValues: Family = {
  fits: ({ values }) => values === "json",
  types: "binding",
  isNameless: true,
  read,
  write,
  direct: directJson,
};

/** The traits to read and write a parsed value with. */
export const VALUE_TRAITS = speaking([jsonValues], { traits: JSON_TRAITS }).traits;
