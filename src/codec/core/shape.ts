import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Plan } from "../struct/plan.js";
import type { AnySchema } from "./schema.js";

/** What a schema is, as data: help, completion and test generators work from it. */
export type Shape =
  | { kind: "string" | "bool" | "char" | "bytes" | "tokens" | "duration" | "date" | "url" }
  /** `pattern` matches some of the texts that it reads, for test generators. */
  | { kind: "custom"; pattern?: RegExp }
  | { kind: "integer"; min: bigint | undefined; max: bigint | undefined; wide: boolean }
  | { kind: "float"; max: number }
  | { kind: "enum"; members: readonly { value: string; spelling: string }[] }
  | { kind: "standard"; schema: StandardSchemaV1 }
  | { kind: "struct" | "tuple"; plan: Plan }
  | { kind: "list"; item: AnySchema }
  | { kind: "record"; value: AnySchema }
  | { kind: "entries"; key: AnySchema; value: AnySchema }
  | { kind: "variants"; payloads: ReadonlyMap<string, AnySchema | null> }
  | { kind: "union"; members: readonly AnySchema[] }
  | { kind: "lazy"; resolve(): AnySchema }
  | { kind: "via"; inner: AnySchema; decode(inner: unknown): unknown; encode(outer: unknown): unknown };

/** The shape that the text has. It leaves `lazy` alone, so it is safe while a schema is being defined. */
export function writtenShape(schema: AnySchema): Shape {
  const { shape } = schema.codec;
  return shape.kind === "via" ? writtenShape(shape.inner) : shape;
}

/** The same, through `lazy` too. */
export function baseShape(schema: AnySchema): Shape {
  const shape = writtenShape(schema);
  return shape.kind === "lazy" ? baseShape(shape.resolve()) : shape;
}

/** The name that a schema's group carries, looking through `lazy`. */
export function groupName(schema: AnySchema): string | undefined {
  const shape = writtenShape(schema);
  return schema.meta.name ?? (shape.kind === "lazy" ? groupName(shape.resolve()) : undefined);
}

/** How a value is laid out, which decides what a repeated or dotted key means. */
export type Form = "scalar" | "fields" | "tuple" | "list" | "variants" | "any";

const FORMS: Partial<Record<Shape["kind"], Form>> = {
  struct: "fields",
  record: "fields",
  entries: "fields",
  tuple: "tuple",
  list: "list",
  variants: "variants",
  union: "any",
  standard: "any",
};

export function formOf(schema: AnySchema): Form {
  return FORMS[baseShape(schema).kind] ?? "scalar";
}

/** Whether a flat syntax may need dotted keys for it. */
export function hasParts(schema: AnySchema, depth = 0): boolean {
  const shape = baseShape(schema);
  if (shape.kind === "union" && depth < 4) return shape.members.some((member) => hasParts(member, depth + 1));
  if (shape.kind === "list") return formOf(shape.item) === "list" || hasParts(shape.item, depth + 1);
  return shape.kind in FORMS;
}
