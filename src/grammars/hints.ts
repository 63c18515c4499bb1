/** One key that a schema knows. The keys of nested structs are dotted: `limits.cpu`. */
export interface KeyHint {
  key: string;
  aliases: readonly string[];
  short: string | undefined;
  /** Its letters besides `short`. */
  moreShorts?: readonly string[] | undefined;
  /** Whether it may stand without a value. */
  flag: boolean;
  /** Whether it is also the start of keys that cannot be listed, such as a record's `labels.team`. */
  open: boolean;
  /**
   * Set for a key that may stand alone but is no switch, such as `--color[=when]`. `flag` is true for it too.
   * It takes a value only when attached, which `-cnever` is, and it has no `--no-` form.
   */
  alone?: boolean | undefined;
  /** Set for a key that takes every value up to the next key. Each becomes an entry with that key. */
  variadic?: boolean | undefined;
  /** The most values that a `variadic` key takes. */
  maxValues?: number | undefined;
  /** Set for a key whose value is so many words. They become a group with no keys. */
  words?: { min: number; max: number } | undefined;
  /** Set for a key that takes every word up to one of these, and that one too. They become a list. */
  endsWith?: readonly string[] | undefined;
  /** Set for a key whose value runs to the next known key. */
  phrase?: boolean | undefined;
  /** Set for the key of the free text itself, which counts only where that text starts. */
  freeText?: boolean | undefined;
}

/**
 * What a schema tells a syntax that is ambiguous alone. An open hint with the empty key means that any
 * name is a key.
 */
export interface Hints {
  keys: readonly KeyHint[];
  /** How many keyless values come before free text, if the schema takes any. */
  freeTextAfter: number | undefined;
  /** Whether a keyless value may be read as source text, so that `name!(…)` must stay as it is. */
  takesTokens?: boolean | undefined;
  /** After this many keyless values, every word is a keyless value, though it may look like an option. */
  passThroughAfter?: number | undefined;
  /** After this many keyless values, any further word is taken as text, so a stray one would cause no error. */
  spareWordsAfter?: number | undefined;
  /** The key that each keyless value gets, after so many that stay without one. */
  laterOperands?: { key: string; after: number } | undefined;
  /** The key of the words after `--`. Each becomes an entry with this key. */
  afterDashes?: string | undefined;
}
