import type { BareSchema, Codec, Shape } from "./codec.js";

export type { Shape } from "./codec.js";
export { type Form, formOf, hasOwnBrackets, hasParts, isPacked } from "./outline.js";

/** The codec that reads the text, beneath any conversion. It leaves `lazy` alone, so it is safe during a definition. */
export function writtenCodec({ codec }: BareSchema): Codec {
  return codec.converts ? writtenCodec(codec.converts) : codec;
}

export function writtenShape(schema: BareSchema): Shape {
  return writtenCodec(schema).shape;
}

/** The shape that the text has, through `lazy` too. */
export function baseShape(schema: BareSchema): Shape {
  const codec = writtenCodec(schema);
  return codec.resolve ? baseShape(codec.resolve()) : codec.shape;
}

/** The name that a schema's group carries, looking through `lazy`. */
export function groupName(schema: BareSchema): string | undefined {
  if (schema.meta.name !== undefined) return schema.meta.name;
  const resolved = writtenCodec(schema).resolve?.();
  return resolved && groupName(resolved);
}
