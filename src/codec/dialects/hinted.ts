import type { Hints } from "../../grammars/hints.js";
import { keysOf } from "../plan/keys.js";
import { mayBeAbsent, type Plan } from "../plan/plan.js";
import type { Dialect, Family } from "../read/dialect.js";
import type { BareSchema } from "../schema/codec.js";
import { isPacked, mayTakeTokens, wordHintsOf } from "../schema/outline.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";

declare module "../read/dialect.js" {
  interface Dialect {
    /** The most words that these fields take, where one value may be several. */
    wordsBeforeText?(fields: Plan["fields"]): number;
    laterOperands?(plan: Plan): Pick<Hints, "laterOperands">;
  }
}

/** A syntax whose parser may ask where free text or a program's operands start, or whether a value may be source text. */
export const hinted: Family = { fits: ({ positional }) => positional, wordHints };

function wordHints(schema: BareSchema, { wordsBeforeText, laterOperands }: Dialect): Omit<Hints, "keys"> {
  const own = { ...wordHintsOf(schema), ...(mayTakeTokens(schema) && { takesTokens: true }) };
  const shape = baseShape(schema);
  if (!("plan" in shape) || isPacked(schema)) return own;
  if (wordsBeforeText && Number.isFinite(own.freeTextAfter))
    own.freeTextAfter &&= wordsBeforeText(shape.plan.positionals.slice(0, -1));
  return { ...own, ...operandHints(shape.plan), ...laterOperands?.(shape.plan) };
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
