import { isInstance } from "../../ast/realms.js";
import { type CoreMessages, coreMessages } from "../../diagnostics/messages/core.js";
import { followedBy } from "../direct/direct.js";
import { placeOf } from "../read/occurrences.js";
import { type BareSchema, FAILED, Failed, reasonOf, refuseThenable } from "../schema/codec.js";
import { type Meta, sizeOf } from "../schema/meta.js";
import type { Layer } from "./layer.js";

/** `min`, `max` and `check`. */
export const checks: Layer = (inner) => {
  if (!isConstrained(inner.meta)) return undefined;
  return {
    read(node, reader) {
      const value = inner.read(node, reader);
      const broken = value instanceof Failed ? undefined : violation(value, inner, reader.messages);
      return broken ? reader.report(broken.code, placeOf(inner, node, reader), broken.message) : value;
    },
    direct(direct) {
      const check = (value: unknown): unknown => (violation(value, inner, coreMessages) ? FAILED : value);
      return followedBy(direct, check, inner.meta.checks !== undefined);
    },
  };
};

export function isConstrained({ min, max, checks }: Meta): boolean {
  return min !== undefined || max !== undefined || checks !== undefined;
}

/** The first bound or check that a value breaks. */
export function violation(
  value: unknown,
  schema: BareSchema,
  messages: CoreMessages,
): { code: string; message: string } | undefined {
  const { min, max, checks } = schema.meta;
  const size = min === undefined && max === undefined ? 0 : sizeOf(value);
  const bound = min !== undefined && size < min ? min : max !== undefined && size > max ? max : undefined;
  if (bound !== undefined) {
    const message = (size < bound ? messages.tooSmall : messages.tooLarge)(
      schema.codec.spell?.(Number(bound)) ?? spellBound(value, bound, messages),
    );
    return { code: "out-of-range", message };
  }
  for (const { predicate, message, pattern } of checks ?? []) {
    const reason = pattern && !message ? messages.mustMatch(String(pattern)) : message;
    const refusal = refusalOf(predicate, value, reason, messages);
    if (refusal !== undefined) return { code: "invalid-value", message: refusal };
  }
  return undefined;
}

function spellBound(value: unknown, bound: number | bigint, messages: CoreMessages): string {
  if (isInstance(value, Date)) return new Date(Number(bound)).toISOString();
  if (typeof value === "string") return messages.characters(Number(bound));
  return typeof value === "object" ? messages.items(Number(bound)) : String(bound);
}

/** Runs a user's check or rule. It gives the message if that fails or throws. */
export function refusalOf<T>(
  predicate: (value: T) => unknown,
  value: T,
  message: string,
  { translate }: CoreMessages = coreMessages,
): string | undefined {
  let verdict: unknown;
  try {
    verdict = predicate(value);
  } catch (thrown) {
    return `${translate(message)}: ${reasonOf(thrown)}`;
  }
  refuseThenable(verdict, "a check or rule");
  return verdict ? undefined : translate(message);
}
