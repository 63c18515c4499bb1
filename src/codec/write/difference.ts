import { isInstance } from "../../ast/realms.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { getOwn } from "../schema/codec.js";
import { shared } from "../schema/shared.js";

/** The objects that `spanned()` made, and Rust's values. Their offsets are no part of the value when two are compared. */
export const spannedValues = shared("spanned", new WeakSet<object>());

/** Where a decoded value first differs from the original. A property that is undefined counts as absent. */
export function difference(original: unknown, decoded: unknown): Path | undefined {
  if (original === decoded || Object.is(original, decoded)) return undefined;
  if (typeof original !== "object" || typeof decoded !== "object" || original === null || decoded === null) return [];
  if (Array.isArray(original) && Array.isArray(decoded)) return amongItems(original, decoded, true);
  if (spannedValues.has(decoded)) {
    const own = "value" in decoded ? "value" : "text";
    return difference(getOwn(original, own), getOwn(decoded, own));
  }
  if (isLiteral(original) && isLiteral(decoded)) return amongProperties(original, decoded);
  if (Object.prototype.toString.call(original) !== Object.prototype.toString.call(decoded)) return [];
  if (isInstance(decoded, Date)) return Number(original) === Number(decoded) ? undefined : [];
  if (isInstance(decoded, URL)) return String(original) === decoded.href ? undefined : [];
  if (Symbol.iterator in decoded && Symbol.iterator in original)
    return amongItems(Array.from(original as Iterable<unknown>), Array.from(decoded as Iterable<unknown>), false);
  // An instance may keep its state in private fields, which only its text shows.
  const hasText = typeof decoded.toString === "function" && decoded.toString !== Object.prototype.toString;
  return amongProperties(original, decoded) ?? (hasText && String(original) !== String(decoded) ? [] : undefined);
}

/** `difference` lets minus zero pass for zero, since an integer has only one. This does not, for the sake of floats. */
export const isUnchanged = (after: unknown, before: unknown): boolean =>
  !difference(after, before) && hasSameZeros(after, before);

function hasSameZeros(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || a === null) return a !== 0 || b !== 0 || Object.is(a, b);
  return Object.entries(a).every(([key, part]) => hasSameZeros(part, getOwn(Object(b), key)));
}

/** An object with nothing to it but its properties. */
function isLiteral(value: object): boolean {
  return value.constructor === Object && value.toString === Object.prototype.toString && !(Symbol.iterator in value);
}

function amongItems(before: readonly unknown[], after: readonly unknown[], isIndexed: boolean): Path | undefined {
  for (let at = 0; at < Math.max(before.length, after.length); at++) {
    const inside = difference(before[at], after[at]);
    if (inside) return isIndexed && before.length === after.length ? [at, ...inside] : [];
  }
  return undefined;
}

function amongProperties(original: object, decoded: object): Path | undefined {
  const [keys, others] = [Object.keys(original), Object.keys(decoded)];
  const [values, read] = [Object.values(original), Object.values(decoded)];
  let isAligned = keys.length === others.length;
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] as string;
    isAligned &&= key === others[at];
    const inside = difference(values[at], isAligned ? read[at] : getOwn(decoded, key));
    if (inside) return [key, ...inside];
  }
  const added = isAligned
    ? undefined
    : others.find((key, at) => !Object.hasOwn(original, key) && read[at] !== undefined);
  return added === undefined ? undefined : [added];
}
