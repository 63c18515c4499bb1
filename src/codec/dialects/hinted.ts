import type { Hints } from "../../grammars/hints.js";
import { keysOf } from "../plan/keys.js";
import { mayBeAbsent, type Plan } from "../plan/plan.js";
import type { Family } from "../read/dialect.js";
import { mayTakeTokens } from "../schema/outline.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";

/** A syntax whose parser may ask where a program's options end, or whether a value may be source text. */
export const hinted: Family = {
  fits: ({ positional }) => positional,
  operandHints,
  takesTokens: mayTakeTokens,
};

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
