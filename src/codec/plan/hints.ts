import type { Hints, KeyHint } from "../../grammars/hints.js";
import { type KeySearch, type Outline, openAt } from "../schema/outline.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf, hasParts } from "../schema/shape.js";
import { type KeyInfo, keysOf } from "./keys.js";
import { mayBeAbsent, nestedPlan, type Plan } from "./plan.js";

/** What a struct or a tuple tells `chat` and `argv`. */
export function hintsOfPlan(plan: Plan): Pick<Outline, "keyHints" | "wordHints"> {
  return {
    keyHints: (search) => [...keysOf(plan).flatMap((info) => keyHints(info, search)), ...catchAllsOf(plan, "")],
    wordHints: () => ({ freeTextAfter: freeTextAfter(plan), ...operandHints(plan) }),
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

function operandHints(plan: Plan): Omit<Hints, "keys" | "freeTextAfter"> {
  const spareWordsAfter = plan.positionals.findIndex(({ schema }) => takesSpareWord(schema));
  const before = plan.positionals.findIndex(({ schema }) => schema.meta.passThrough);
  const afterDashes = keysOf(plan).find(({ schema }) => schema.meta.afterDashes)?.key;
  // With no field before it, the list starts at its own first word, so that options can still come first.
  const waitsForWord = before === 0 || plan.positionals[before]?.schema.meta.afterOptions;
  return {
    ...(before >= 0 && { passThroughAfter: waitsForWord ? before + 1 : before }),
    ...(spareWordsAfter >= 0 && { spareWordsAfter }),
    ...(afterDashes !== undefined && { afterDashes }),
  };
}

/** A list of names, or a name that may be left out. In free text, no word is out of place. */
function takesSpareWord(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  if (shape.kind === "list") return baseShape(shape.item).kind === "string";
  return shape.kind === "string" && mayBeAbsent(schema) && !schema.meta.rest;
}
