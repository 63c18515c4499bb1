import type { Path } from "../../diagnostics/diagnostic.js";
import { getOwn } from "./codec.js";
import { shared } from "./shared.js";

/** The objects that `spanned()` made. Their offsets are no part of the value when two are compared. */
export const spannedValues = shared("spanned", new WeakSet<object>());

/** Where a decoded value first differs from the original. A property that is undefined counts as absent. */
export function difference(original: unknown, decoded: unknown): Path | undefined {
  if (original === decoded || Object.is(original, decoded)) return undefined;
  if (typeof original !== "object" || typeof decoded !== "object" || original === null || decoded === null) return [];
  if (spannedValues.has(decoded)) return difference(getOwn(original, "value"), getOwn(decoded, "value"));
  if (Object.prototype.toString.call(original) !== Object.prototype.toString.call(decoded)) return [];
  if (decoded instanceof Date) return Number(original) === Number(decoded) ? undefined : [];
  if (decoded instanceof URL) return String(original) === decoded.href ? undefined : [];

  if (Symbol.iterator in decoded && Symbol.iterator in original) {
    const before = Array.from(original as Iterable<unknown>);
    const after = Array.from(decoded as Iterable<unknown>);
    for (let at = 0; at < Math.max(before.length, after.length); at++) {
      const inside = difference(before[at], after[at]);
      if (inside) return Array.isArray(decoded) && before.length === after.length ? [at, ...inside] : [];
    }
    return undefined;
  }
  for (const key of Object.keys(original)) {
    const inside = difference(getOwn(original, key), getOwn(decoded, key));
    if (inside) return [key, ...inside];
  }
  const added = Object.keys(decoded).find((key) => !Object.hasOwn(original, key) && getOwn(decoded, key) !== undefined);
  if (added !== undefined) return [added];
  // An instance may keep its state in private fields, which only its text shows.
  const hasText = typeof decoded.toString === "function" && decoded.toString !== Object.prototype.toString;
  return hasText && String(original) !== String(decoded) ? [] : undefined;
}
