import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { getOwn } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { TreeWriter } from "../write/tree-writer.js";
import { EncodeError } from "../write/writer.js";

type Pair = [key: string, json: unknown];

/** A value as the JSON that stands for it in arguments. Undefined if there is none. */
export function jsonOf(schema: AnySchema, value: unknown): unknown {
  try {
    return convert(schema, value);
  } catch {
    // A conversion may throw anything.
    return undefined;
  }
}

const written = ({ write }: Pick<AnySchema, "write">, value: unknown): Value => write(value, new TreeWriter());

function convert(schema: AnySchema, value: unknown): unknown {
  const { codec, meta } = schema;
  const { shape } = codec;
  if (value === undefined || (value === null && meta.nullable)) return value;
  const items = value as unknown[];
  switch (shape.kind) {
    case "struct":
      return Object.fromEntries(
        shape.plan.fields.flatMap((field) => pairsOf(field, getOwn(value as object, field.property))),
      );
    case "tuple":
      return items.map((item, at) => convert(shape.plan.fields[at]?.schema ?? schema, item));
    case "list":
      return items.map((item) => convert(shape.item, item));
    case "record":
      return Object.fromEntries(
        Object.entries(value as object).map(([key, item]) => [key, convert(shape.value, item)]),
      );
    case "entries":
      return Object.fromEntries(
        (value as Pair[]).map(([key, item]) => [convert(shape.key, key), convert(shape.value, item)]),
      );
    case "variants": {
      const { tag, value: inner } = value as { tag: string; value?: unknown };
      const payload = shape.payloads.get(tag);
      return payload && inner !== undefined ? { [tag]: convert(payload, inner) } : tag;
    }
    case "union":
      return convert(shape.members.find((member) => takes(member, value)) ?? refuse(), value);
    case "lazy":
      return convert(shape.resolve(), value);
    case "via":
      return convert(shape.inner, shape.encode(value));
    case "standard":
      return /^(?:string|number|boolean)$/.test(typeof value) ? value : refuse();
    default:
      return scalarOf(schema, value);
  }
}

function pairsOf({ key, schema }: { key: string; schema: AnySchema }, value: unknown): Pair[] {
  const { flatten } = schema.meta;
  const json = convert(schema, value);
  if (json === undefined || flatten === undefined) return json === undefined ? [] : [[key, json]];
  const parts = [json]
    .flat()
    .flatMap((part) => (typeof part === "string" ? [[part, true] as Pair] : Object.entries(part as object)));
  return parts.map(([name, part]) => [flatten + name, part]);
}

function scalarOf({ codec, meta }: AnySchema, value: unknown): unknown {
  const { type } = codec.jsonSchema?.(meta) ?? {};
  const node = written(codec, value);
  const isText = meta.quoted || (type ?? typeof value) === "string" || typeof value === "object";
  if (node.kind === "bytes") return new TextDecoder().decode(node.value);
  return isText ? (textOf(node) ?? String(value)) : typeof value === "bigint" ? Number(value) : value;
}

/** Whether it is one of the schema's values. */
export function takes(schema: AnySchema, value: unknown): boolean {
  try {
    return written(schema, value) !== undefined;
  } catch {
    return false;
  }
}

function refuse(): never {
  throw new EncodeError([], "JSON cannot carry it");
}
