// A dialect is what one family of syntaxes adds to reading: `chat` and `argv` deal words out to fields, `argv` names its
// keys as options, and attributes pick their own out of many. Reading asks the dialect at these points and knows no
// syntax. Each syntax brings its dialects along, so a program holds only those that it uses.
import type { KeyNoun } from "../../diagnostics/messages/fields.js";
import type { Traits } from "../../grammars/syntax.js";
import { shared } from "../schema/shared.js";

/** Each room of the codec declares the points at which it asks. A syntax with nothing to add leaves them undefined. */
export interface Dialect {
  /** Whether it lacks brackets, so that nested values have dotted keys and a list repeats its key. */
  isFlat: boolean;
  /** Whether a value can stand without a key. */
  takesKeyless: boolean;
  /** Whether a flag is written as its key alone. */
  hasBareFlags: boolean;
  /** Whether the whole text is one name with its brackets. */
  isCommand: boolean;
  /** Whether a name before brackets is always a call, and never the key of nested fields. */
  isRegular: boolean;
  /** Whether a value may be source text, quotes and all. */
  isVerbatim: boolean;
  /** Whether keys and values stand among each other as bare words, so that only the schema tells which is which. */
  hasBareWords: boolean;
  /** Whether keys are a program's options, `--name`, which reach it through a shell. */
  hasOptions: boolean;
  /** Whether people type it in conversation. */
  isInformal: boolean;
  /** What its writers call a field. */
  keyNoun(isPositional: boolean): KeyNoun;
  /** The one of some choices that a text stands for, though it is not spelt exactly so. */
  sameChoice?(text: string, spellings: readonly string[]): string | undefined;
}

/** The additions of one family of syntaxes. */
export interface Family extends Partial<Dialect> {
  /** Whether a syntax with these traits belongs to it. This is asked only of one that has not said so itself. */
  fits(traits: Traits): boolean;
}

/** The families that this program has loaded, and the dialect of each syntax that it has met. */
const loaded = shared("families", new Set<Family>());
const dialects = shared("dialects", new WeakMap<Traits, Dialect>());

function settle(traits: Traits, families: readonly Family[]): Dialect {
  const plain: Dialect = {
    isFlat: traits.flat,
    takesKeyless: traits.positional,
    hasBareFlags: traits.bareFlags,
    isCommand: traits.root === "command",
    isRegular: traits.regular === true,
    isVerbatim: traits.verbatim,
    hasBareWords: traits.flat && traits.positional,
    hasOptions: false,
    isInformal: false,
    keyNoun: () => "field",
  };
  const dialect: Dialect = Object.assign(plain, ...families);
  dialects.set(traits, dialect);
  return dialect;
}

/** Gives a syntax the dialect of these families. It goes with the traits, so a copy of the syntax keeps it. */
export function speaking<S extends { traits: Traits }>(families: readonly Family[], syntax: S): S {
  for (const family of families) loaded.add(family);
  settle(syntax.traits, families);
  return syntax;
}

/** Traits that were written or changed by hand get the families that fit them. */
export function dialectOf(traits: Traits): Dialect {
  return (
    dialects.get(traits) ??
    settle(
      traits,
      [...loaded].filter((family) => family.fits(traits)),
    )
  );
}
