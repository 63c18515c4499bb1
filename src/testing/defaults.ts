import { isInstance } from "../ast/realms.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { difference, isUnchanged } from "../codec/write/difference.js";

const DAY = 86_400_000;

/** What an absent field reads as, unless that is nothing, or changes from call to call as an id or a clock does. */
export function steadyDefault({ meta }: AnySchema): { value: unknown } | undefined {
  const supply = meta.defaultValue ?? (meta.optional ? undefined : meta.fallback);
  if (!supply) return undefined;
  const value = supply();
  return difference(value, supply()) || followsClock(value) ? undefined : { value };
}

function followsClock(value: unknown): boolean {
  const isNow = (time: number): boolean => Math.abs(time - Date.now()) < DAY;
  if (typeof value === "number") return isNow(value) || isNow(value * 1000);
  return isInstance(value, Date) || (typeof value === "string" && isNow(Date.parse(value)));
}

export function isDefault(schema: AnySchema, value: unknown): boolean {
  const steady = steadyDefault(schema);
  return steady !== undefined && isUnchanged(value, steady.value);
}
