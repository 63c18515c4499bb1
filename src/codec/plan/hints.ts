import type { KeyHint } from "../../grammars/hints.js";
import { type KeySearch, type Outline, openAt } from "../schema/outline.js";
import { formOf, hasParts } from "../schema/shape.js";
import { type KeyInfo, keysOf } from "./keys.js";
import { nestedPlan, type Plan } from "./plan.js";

/** What a struct or a tuple tells `chat` and `argv`. */
export function hintsOfPlan(plan: Plan): Pick<Outline, "keyHints" | "wordHints"> {
  return {
    keyHints: (search) => [...keysOf(plan).flatMap((info) => keyHints(info, search)), ...catchAllsOf(plan, "")],
    wordHints: () => ({ freeTextAfter: freeTextAfter(plan) }),
  };
}

function catchAllsOf(plan: Plan, prefix: string): KeyHint[] {
  return plan.catchAlls.map((taken) => {
    const start = prefix + taken.prefix;
    return openAt(start.endsWith(".") ? start.slice(0, -1) : prefix.slice(0, -1));
  });
}

function keyHints({ key, aliases, schema, path }: KeyInfo, { takesText, keyHint }: KeySearch): KeyHint[] {
  const { short, moreShorts, flag, count, alone, variadic, phrase, rest, nullable } = schema.meta;
  const inner = nestedPlan(schema);
  const hint: KeyHint = {
    key,
    aliases,
    short,
    flag: Boolean(flag || count || alone),
    open: !inner && hasParts(schema),
    ...(alone && { alone: true }),
    ...(moreShorts && { moreShorts }),
    ...(variadic && { variadic }),
    ...keyHint?.(schema),
    ...(phrase && { phrase }),
  };
  // A nested struct has only dotted keys, unless it can be a value too, as in `at:null`.
  if (inner) return [...(alone || nullable ? [hint] : []), ...catchAllsOf(inner, `${key}.`)];
  const isFreeText = takesText && rest && path.length === 1 && formOf(schema) !== "list" && !hint.open;
  return !isFreeText ? [hint] : phrase ? [{ ...hint, freeText: true }] : [];
}

/** The most keyless values that can come before free text, if each is one word. */
function freeTextAfter({ positionals, isTuple }: Plan): number | undefined {
  const last = positionals.at(-1)?.schema;
  if (!last?.meta.rest || formOf(last) === "list") return undefined;
  if (!isTuple && positionals.some(({ schema }) => formOf(schema) === "list")) return Number.POSITIVE_INFINITY;
  return positionals.length - 1;
}
