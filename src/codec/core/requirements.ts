import type { BareSchema } from "./codec.js";
import { type Form, formOf, writtenCodec, writtenShape } from "./shape.js";

/** A `lazy` schema may not exist yet, so it is let through. */
const isLazy = (schema: BareSchema): boolean => writtenCodec(schema).resolve !== undefined;

/** Throws where a modifier is put on a kind of schema for which it means nothing. */
export function requireForm(schema: BareSchema, rule: string, ...forms: Form[]): void {
  if (!isLazy(schema) && !forms.includes(formOf(schema)))
    throw new TypeError(`${rule}, not ${writtenShape(schema).kind}`);
}

export function requireSeveral(schema: BareSchema, modifier: string): void {
  if (!isLazy(schema) && !schema.codec.takesPairs?.())
    requireForm(schema, `${modifier} is for a list or a record`, "list", "any");
}
