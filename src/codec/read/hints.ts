import { memoized } from "../../ast/memo.js";
import type { Hints, KeyHint } from "../../grammars/hints.js";
import type { Traits } from "../../grammars/syntax.js";
import { keyHintsOf, mayTakeTokens, type Outlined, wordHintsOf } from "../schema/outline.js";

/** What mapping learns of a text that its syntax needs to know, in `chat` and `argv`. */
export interface Findings {
  /** The payload of the variant that the leading words chose, and how many words those were. */
  payload: Outlined | undefined;
  tags: number;
  /** How many keyless values after the tags come before free text. */
  freeTextAt: number | undefined;
}

const MOST_DERIVED = 32;

function ownHints(schema: Outlined, positional: boolean): Hints {
  const unique = new Map<string, KeyHint>();
  for (const hint of keyHintsOf(schema, { takesText: positional, seen: new Set() })) {
    if (!unique.has(`${hint.open}${hint.key}`)) unique.set(`${hint.open}${hint.key}`, hint);
  }
  const words = positional
    ? { ...wordHintsOf(schema), ...(mayTakeTokens(schema) && { takesTokens: true }) }
    : undefined;
  return { keys: [...unique.values()], freeTextAfter: undefined, ...words };
}

// Syntaxes cache by the identity of hints, so these are kept: a schema's own, and those derived from them.
const positionalHints = memoized((schema: Outlined) => ownHints(schema, true));
const keyedHints = memoized((schema: Outlined) => ownHints(schema, false));
const derivedFrom = memoized((_: Hints) => new Map<string, Hints>());

/** Where values can stand without keys, a `rest` field is free text. Elsewhere it is a key like any other. */
export function hintsOf(schema: Outlined, { positional }: Pick<Traits, "positional"> = { positional: true }): Hints {
  return positional ? positionalHints(schema) : keyedHints(schema);
}

/** The hints that fit one text, once its subcommands and the start of its free text are known. */
export function hintsAfter(schema: Outlined, traits: Traits, { payload = schema, tags, freeTextAt }: Findings): Hints {
  const own = hintsOf(payload, traits);
  const freeTextAfter = own.freeTextAfter === undefined ? undefined : tags + (freeTextAt ?? own.freeTextAfter);
  const passThroughAfter = own.passThroughAfter === undefined ? undefined : tags + own.passThroughAfter;
  const spareWordsAfter = own.spareWordsAfter === undefined ? undefined : tags + own.spareWordsAfter;
  const laterOperands = own.laterOperands && { ...own.laterOperands, after: tags + own.laterOperands.after };
  const isSame = tags === 0 || (passThroughAfter ?? spareWordsAfter ?? laterOperands) === undefined;
  if (isSame && freeTextAfter === own.freeTextAfter) return own;
  const derived = derivedFrom(own);
  const id = `${freeTextAfter} ${passThroughAfter} ${spareWordsAfter} ${laterOperands?.after}`;
  const hints = derived.get(id) ?? { ...own, freeTextAfter, passThroughAfter, spareWordsAfter, laterOperands };
  if (derived.size < MOST_DERIVED) derived.set(id, hints);
  return hints;
}
