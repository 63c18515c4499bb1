import { memoized } from "../../ast/memo.js";
import type { Hints, KeyHint } from "../../grammars/hints.js";
import type { Traits } from "../../grammars/syntax.js";
import type { BareSchema, Shapes } from "../schema/codec.js";
import { type KeySearch, keyHintsOf, wordHintsOf } from "../schema/outline.js";
import { baseShape, isPacked } from "../schema/shape.js";
import { type Dialect, dialectOf } from "./dialect.js";
import type { Findings } from "./findings.js";

type Plan = Shapes["struct"]["plan"];

declare module "./dialect.js" {
  interface Dialect extends Pick<KeySearch, "keyHint"> {
    /** The most words that these fields take, where one value may be several. */
    wordsBeforeText?(fields: Plan["fields"]): number;
    takesTokens?(schema: BareSchema): boolean;
    operandHints?(plan: Plan): Omit<Hints, "keys" | "freeTextAfter">;
    laterOperands?(plan: Plan): Pick<Hints, "laterOperands">;
    /** The hints that fit one text, given those of its payload. */
    hintsAfter?(own: Hints, findings: Findings): Hints;
    /** Takes the place of a single pass, where a reading may show that other hints fit better. */
    lastPass?: typeof lastPass;
  }
}

/** One parse and reading of a text. It has no findings if there was no tree to read. */
export interface Pass {
  findings: Findings | undefined;
}

type Hinting = Pick<
  Dialect,
  "takesKeyless" | "keyHint" | "wordsBeforeText" | "takesTokens" | "operandHints" | "laterOperands"
>;

function keyHints(schema: BareSchema, { takesKeyless, keyHint }: Hinting): KeyHint[] {
  const unique = new Map<string, KeyHint>();
  for (const hint of keyHintsOf(schema, { takesText: takesKeyless, seen: new Set(), ...(keyHint && { keyHint }) })) {
    if (!unique.has(`${hint.open}${hint.key}`)) unique.set(`${hint.open}${hint.key}`, hint);
  }
  return [...unique.values()];
}

function wordHints(schema: BareSchema, hinting: Hinting): Omit<Hints, "keys"> {
  const { wordsBeforeText, takesTokens, operandHints, laterOperands } = hinting;
  const own = { ...wordHintsOf(schema), ...(takesTokens?.(schema) && { takesTokens: true }) };
  const shape = baseShape(schema);
  if (!("plan" in shape) || isPacked(schema)) return own;
  if (wordsBeforeText && Number.isFinite(own.freeTextAfter))
    own.freeTextAfter &&= wordsBeforeText(shape.plan.positionals.slice(0, -1));
  return { ...own, ...operandHints?.(shape.plan), ...laterOperands?.(shape.plan) };
}

/** Syntaxes cache by the identity of hints, so they are kept. */
const hintsIn = memoized((dialect: Hinting) =>
  memoized((schema: BareSchema): Hints => {
    const words = dialect.takesKeyless ? wordHints(schema, dialect) : { freeTextAfter: undefined };
    return { keys: keyHints(schema, dialect), ...words };
  }),
);

const ANY_SYNTAX: Hinting = { takesKeyless: true };

/** Where values can stand without keys, a `rest` field is free text. Elsewhere it is a key like any other. */
export function hintsOf(schema: BareSchema, traits?: Traits): Hints {
  return hintsIn(traits ? dialectOf(traits) : ANY_SYNTAX)(schema);
}

/** Reads a text with the hints that fit it. */
export function lastPass<P extends Pass>(schema: BareSchema, traits: Traits, run: (hints: Hints) => P): P {
  return dialectOf(traits).lastPass?.(schema, traits, run) ?? run(hintsOf(schema, traits));
}

/** The hints that fit one text, once its subcommands and the start of its free text are known. */
export function hintsAfter(schema: BareSchema, traits: Traits, findings: Findings): Hints {
  const own = hintsOf((findings.payload as BareSchema | undefined) ?? schema, traits);
  return dialectOf(traits).hintsAfter?.(own, findings) ?? own;
}
