import type { Path } from "../../diagnostics/diagnostic.js";
import { getOwn, setOwn } from "../schema/codec.js";
import type { Place } from "./trail.js";

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((part, step) => (typeof part === "object" && part ? getOwn(part, step) : undefined), value);
}

/** A copy with one part changed. An item that becomes undefined is taken out of its list. */
export function withValueAt(whole: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const part = withValueAt(valueAt(whole, [step]), rest, value);
  if (typeof step === "number")
    return (Array.isArray(whole) ? whole : []).toSpliced(step, 1, ...(part === undefined ? [] : [part]));
  const copy = { ...(whole as object) };
  setOwn(copy, step, part);
  return copy;
}

/**
 * The value that an edit must give. A default may differ from one reading to the next, so where neither text gives a
 * part, it is taken from `found`. `target` is what is left of the edit's path, if that leads through here.
 */
export function withDefaults(
  expected: unknown,
  found: unknown,
  before: Place | undefined,
  after: Place,
  target: Path | undefined,
): unknown {
  if (typeof expected !== "object" || expected === null || after.parts.size === 0 || after.schema.codec.converts)
    return expected;
  const result = Object.assign(Array.isArray(expected) ? [] : {}, {} as Record<string, unknown>);
  for (const [name, part] of Object.entries(expected)) setOwn(result, name, part);
  let differs = false;
  for (const [name, place] of after.parts) {
    const rest = target?.length === 0 ? target : String(target?.[0]) === name ? target?.slice(1) : undefined;
    const [earlier, wanted, actual] = [before?.parts.get(name), getOwn(expected, name), valueAt(found, [name])];
    const wasLeftOut = wanted === undefined || (rest === undefined && earlier?.entries.length === 0);
    const part = place.entries.length === 0 && wasLeftOut ? actual : withDefaults(wanted, actual, earlier, place, rest);
    if (part !== wanted) setOwn(result, name, part);
    differs ||= part !== wanted;
  }
  return differs ? result : expected;
}
