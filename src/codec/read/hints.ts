import { memoized } from "../../ast/memo.js";
import type { Hints, KeyHint } from "../../grammars/hints.js";
import type { Traits } from "../../grammars/syntax.js";
import type { BareSchema } from "../schema/codec.js";
import { type KeySearch, keyHintsOf, wordHintsOf } from "../schema/outline.js";
import { type Dialect, dialectOf } from "./dialect.js";
import type { Findings } from "./findings.js";

declare module "./dialect.js" {
  interface Dialect extends Pick<KeySearch, "keyHint"> {
    /** Takes the place of `wordHintsOf`, for a parser that wants to know more. */
    wordHints?(schema: BareSchema, dialect: Dialect): Omit<Hints, "keys">;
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

function keyHints(schema: BareSchema, { takesKeyless, keyHint }: Pick<Dialect, "takesKeyless" | "keyHint">): KeyHint[] {
  const unique = new Map<string, KeyHint>();
  for (const hint of keyHintsOf(schema, { takesText: takesKeyless, seen: new Set(), ...(keyHint && { keyHint }) })) {
    if (!unique.has(`${hint.open}${hint.key}`)) unique.set(`${hint.open}${hint.key}`, hint);
  }
  return [...unique.values()];
}

/** The keys that a schema has in any syntax. */
export const keysInAnySyntax = memoized((schema: BareSchema) => keyHints(schema, { takesKeyless: true }));

/** Syntaxes cache by the identity of hints, so they are kept. */
const hintsIn = memoized((dialect: Dialect) =>
  memoized((schema: BareSchema): Hints => {
    const { takesKeyless, wordHints = wordHintsOf } = dialect;
    return {
      keys: keyHints(schema, dialect),
      freeTextAfter: undefined,
      ...(takesKeyless && wordHints(schema, dialect)),
    };
  }),
);

/** Where values can stand without keys, a `rest` field is free text. Elsewhere it is a key like any other. */
export const hintsOf = (schema: BareSchema, traits: Traits): Hints => hintsIn(dialectOf(traits))(schema);

/** Reads a text with the hints that fit it. */
export function lastPass<P extends Pass>(schema: BareSchema, traits: Traits, run: (hints: Hints) => P): P {
  return dialectOf(traits).lastPass?.(schema, traits, run) ?? run(hintsOf(schema, traits));
}

/** The hints that fit one text, once its subcommands and the start of its free text are known. */
export function hintsAfter(schema: BareSchema, traits: Traits, findings: Findings): Hints {
  const own = hintsOf((findings.payload as BareSchema | undefined) ?? schema, traits);
  return dialectOf(traits).hintsAfter?.(own, findings) ?? own;
}
