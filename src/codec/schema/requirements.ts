import { isInstance } from "../../ast/realms.js";
import { type BareSchema, Failed } from "./codec.js";
import type { Bounds } from "./meta.js";
import { type Form, formOf, writtenCodec, writtenShape } from "./shape.js";

/** A `lazy` schema may not exist yet, so it is let through. */
const isLazy = (schema: BareSchema): boolean => writtenCodec(schema).resolve !== undefined;

/** Throws where a modifier is put on a kind of schema for which it means nothing. */
export function requireForm(schema: BareSchema, rule: string, ...forms: Form[]): void {
  if (!isLazy(schema) && !forms.includes(formOf(schema)))
    throw new TypeError(`${rule}, not ${writtenShape(schema).kind}`);
}

export function requireSeveral(schema: BareSchema, modifier: string, ...others: Form[]): void {
  if (!isLazy(schema) && !schema.codec.takesPairs?.())
    requireForm(
      schema,
      `${modifier} is for ${["a list or a record", ...others].join(", or a ")}`,
      "list",
      "any",
      ...others,
    );
}

/** Throws for anything that this copy of the package cannot read with. `what` names it, as in "field `port`". */
export function checkSchema(given: unknown, what = "the schema"): void {
  const { read, mark } = (given ?? {}) as { read?: unknown; mark?: unknown };
  if (mark === Failed) return;
  if (typeof read !== "function") throw new TypeError(`${what} is not a schema`);
  throw new TypeError(`${what} comes from another release of argotkit; install one release for the whole program`);
}

/** Gives the bound back, if it suits the schema and its other bound. */
export function validBound(schema: BareSchema, side: keyof Bounds, bound: number | bigint | Date): Bounds {
  const bounds = { [side]: isInstance(bound, Date) ? bound.getTime() : bound };
  if (schema.codec.unordered) throw new TypeError(`min and max do not apply to ${schema.codec.shape.kind}`);
  const { min, max } = { ...schema.meta, ...bounds };
  if (Number.isNaN(min) || Number.isNaN(max) || (min !== undefined && max !== undefined && min > max)) {
    throw new TypeError(`no value lies between min(${min}) and max(${max})`);
  }
  return bounds;
}
