import { isInstance } from "../ast/realms.js";
import { UNPRINTABLE } from "../diagnostics/escape.js";
import { unitEscape } from "../grammars/shared/entries.js";
import { Failure } from "./failure.js";
import { cliMessages } from "./messages.js";

const NEEDS_CARE = /[^ !#-[\]-~]/;

/** Also escapes what JSON allows but a terminal would act on. */
export function jsonString(text: string): string {
  return NEEDS_CARE.test(text) ? JSON.stringify(text).replace(UNPRINTABLE, unitEscape) : `"${text}"`;
}

/**
 * One line of JSON that drops and rounds nothing, unlike `JSON.stringify`. A bigint keeps every digit and `-0`
 * its sign, `NaN` and the infinities are strings, and bytes, sets and maps are arrays.
 */
export function toJson(value: unknown, parents: object[] = []): string {
  if (typeof value === "string") return jsonString(value);
  if (typeof value === "number")
    return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? `${value}` : `"${value}"`;
  if (typeof value === "bigint" || typeof value === "boolean") return `${value}`;
  if (value === null || value === undefined) return "null";
  if (typeof value !== "object" || isInstance(value, RegExp)) return jsonString(String(value));

  if (parents.includes(value)) throw new Failure(cliMessages.circularValue);
  parents.push(value);
  const json = containerJson(value, parents);
  parents.pop();
  return json;
}

function containerJson(value: object, parents: object[]): string {
  if (Symbol.iterator in value) {
    return `[${Array.from(value as Iterable<unknown>, (item) => toJson(item, parents)).join(",")}]`;
  }
  if ("toJSON" in value && typeof value.toJSON === "function") return toJson(value.toJSON(), parents);
  let members = "";
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined) members += `${members && ","}${jsonString(key)}:${toJson(member, parents)}`;
  }
  return `{${members}}`;
}
