import { isInstance } from "../../ast/realms.js";
import { getOwn } from "../../codec/schema/codec.js";
import { spannedValues } from "../../codec/write/difference.js";

/**
 * Strict deep equality, but for the offsets of `spanned` values. `encode` checks its own work with another
 * comparison, and a law that shared it could not find a fault in it.
 */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (isInstance(a, Date)) return Number(a) === Number(b);
  if (isInstance(a, URL)) return String(a) === String(b);
  if (isInstance(a, Map) || isInstance(a, Set)) return isSame([...a], [...(b as Iterable<unknown>)]);
  // A Rust value has its places too, and is told by its text.
  if (spannedValues.has(a) || spannedValues.has(b))
    return ["value", "text"].every((key) => isSame(getOwn(a, key), getOwn(b, key)));
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isSame(getOwn(a, key), getOwn(b, key)))
  );
}
