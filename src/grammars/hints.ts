/** One key that a schema knows. The keys of nested structs are dotted: `limits.cpu`. */
export interface KeyHint {
  key: string;
  aliases: readonly string[];
  short: string | undefined;
  /** Whether it may stand without a value. */
  flag: boolean;
  /** Whether it is also the start of keys that cannot be listed, such as a record's `labels.team`. */
  open: boolean;
}

/**
 * What a schema tells a syntax that is ambiguous alone. An open hint with the empty key means that any
 * name is a key.
 */
export interface Hints {
  keys: readonly KeyHint[];
  /** How many keyless values come before free text, if the schema takes any. */
  freeTextAfter: number | undefined;
}
