// A variable, like an answer to a prompt, is one text, even where its field has parts.
import type { Value } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import type { Read } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape, formOf, isPacked } from "../codec/schema/shape.js";
import { Wanted } from "../codec/shapes/standard-types.js";
import { asWarning, errorAt } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { withOverrides } from "../diagnostics/settings.js";
import { json } from "../syntaxes/json.js";

/** A field whose parts are read from one text: between commas, or as JSON. */
export function inOneText(field: AnySchema): AnySchema {
  if (field.meta.embedded || field.meta.flatten !== undefined || !takesJson(field)) return field;
  if (isPacked(field)) return withRead(field, doubtingJson(field));
  const plain = hasItems(field) ? field.with({ split: "," }) : field;
  const embedded = field.embedded(json);
  return withRead(plain, (node, reader) => (isJson(node) ? embedded : plain).read(node, reader));
}

const withRead = (field: AnySchema, read: Read): AnySchema => Object.assign(field.with({}), { read });

/** A quote mark after the first brackets, or a key with its colon. */
const STARTS_AS_JSON = /^[\s[{]*["']|^\s*\{\s*[\w-]+\s*:/;

/** Whether a value is a JSON list or object, or was surely meant as one. `[::1]:80` is none. */
export function isJson(node: Value): boolean {
  const text = textOf(node) ?? "";
  return /^\s*[[{]/.test(text) && (STARTS_AS_JSON.test(text) || json.parse(text).ok);
}

/** A field with its own `split` has been printed with brackets in its items, so they stay there. */
function doubtingJson(field: AnySchema): Read {
  return (node, reader) => {
    const mark = reader.found.length;
    const value = field.read(node, reader);
    if (reader.found.length === mark && isJson(node)) {
      const { jsonAsText } = withOverrides(sourceMessages, reader.options?.messages);
      reader.add(
        asWarning(errorAt("invalid-value", node, jsonAsText, reader.messages.writeSplit(field.meta.split ?? ""))),
      );
    }
    return value;
  };
}

/** Whether another library's schema takes this value, and no text. */
function wantsOnly(schema: AnySchema, value: unknown): boolean {
  const shape = baseShape(schema);
  const wanted = shape.kind === "standard" ? Wanted.of(shape.schema) : undefined;
  return wanted?.takes(value) === true && !wanted.takes("");
}

const hasItems = (schema: AnySchema): boolean =>
  /^(?:list|tuple|record)$/.test(baseShape(schema).kind) || wantsOnly(schema, []);

/** Whether it has parts, and would not take the same JSON as plain text. */
function takesJson(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  if (shape.kind === "standard") return wantsOnly(schema, []) || wantsOnly(schema, {});
  if (shape.kind !== "union") return formOf(schema) !== "scalar";
  return shape.members.some(takesJson) && !shape.members.some((member) => baseShape(member).kind === "string");
}
