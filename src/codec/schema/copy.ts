import { isInstance } from "../../ast/realms.js";
import { setOwn } from "./codec.js";

const constants = new WeakSet<object>();

/** Whether `supplier` made this function, so that calling it runs none of the user's code. */
export const isConstant = (supply: () => unknown): boolean => constants.has(supply);

/** A function that gives a fresh default each time, so that results never share one. */
export function supplier(given: unknown): () => unknown {
  if (typeof given === "function") return given as () => unknown;
  const kept = copy(given);
  const supply = (): unknown => copy(kept);
  constants.add(supply);
  return supply;
}

function copy(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (isInstance(value, Date)) return new Date(value);
  if (isInstance(value, URL)) return new URL(value.href);
  if (isInstance(value, Uint8Array)) return new Uint8Array(value);
  if (isInstance(value, RegExp)) return new RegExp(value);
  if (isInstance(value, Set)) return new Set(Array.from(value, copy));
  if (isInstance(value, Map)) return new Map(Array.from(value, ([key, item]) => [copy(key), copy(item)]));
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    if (Object.isFrozen(value)) return value;
    throw new TypeError("an instance of a class cannot be copied for each result: pass a function that makes one");
  }
  const fresh = {};
  for (const [key, item] of Object.entries(value)) setOwn(fresh, key, copy(item));
  return fresh;
}
