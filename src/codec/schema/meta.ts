import type { Span } from "../../ast/nodes.js";
import { isInstance } from "../../ast/realms.js";
import type { Syntax } from "../../grammars/syntax.js";

/** A schema's own wording for its mistakes. */
export interface FieldMessages {
  missing?: string;
  /** For a value of the wrong kind, or out of range. */
  invalid?: string;
  /** For a key that this struct lacks. */
  unknown?: string;
}

/** How help and completion present a field. */
export interface FieldHelp {
  /** The name of its value: `FILE` in `--out <FILE>`. */
  placeholder?: string;
  /** The heading that it is listed under. */
  group?: string;
  /** Leaves it out of help, completion and suggestions. It is still read. */
  hidden?: boolean;
  /** Whether help shows the default. Without this it does, except for texts, which may be secrets, and dates. */
  showDefault?: boolean;
  /** Has the shell complete its value as a path. */
  path?: "file" | "directory";
}

/** Which value counts when a key that takes one is given several times. */
export type DuplicatePolicy = "error" | "first" | "last";

/** What `min` and `max` have said. */
export interface Bounds {
  min?: number | bigint | undefined;
  max?: number | bigint | undefined;
}

/** What modifiers have said of a schema. */
export interface Meta extends Bounds {
  optional?: boolean | undefined;
  defaultValue?: (() => unknown) | undefined;
  fallback?: (() => unknown) | undefined;
  flag?: boolean;
  /** Set for `s.count()`. */
  count?: boolean;
  key?: string;
  aliases?: readonly string[];
  short?: string;
  /** Its letters besides `short`. */
  moreShorts?: readonly string[];
  positional?: boolean;
  rest?: boolean;
  /** The prefix of a flattened field's keys. */
  flatten?: string;
  name?: string | undefined;
  description?: string;
  messages?: FieldMessages;
  help?: FieldHelp;
  /** Set for a deprecated field. The text, which may be empty, says what to use in its place. */
  deprecated?: string;
  secret?: boolean;
  /** Its variables, in place of those that its key gives. It may have none. */
  env?: readonly string[];
  /** Gives the value of a key that stands with none, at this place. */
  alone?: ((place?: Span) => unknown) | undefined;
  nullable?: boolean | undefined;
  quoted?: boolean | undefined;
  ignoreCase?: boolean | undefined;
  /** The mark between the parts of a value that is written as one text. */
  split?: string | undefined;
  /** The syntax of a value that is written as one text. */
  embedded?: Syntax | undefined;
  repeated?: boolean;
  duplicate?: DuplicatePolicy;
  variadic?: boolean;
  /** The words that end a `variadic` list. */
  endsWith?: readonly string[] | undefined;
  passThrough?: boolean;
  /** Whether options still count before the first word of a `passThrough` list. */
  afterOptions?: boolean;
  afterDashes?: boolean;
  phrase?: boolean;
  checks?: readonly { predicate(value: unknown): boolean; message: string; pattern?: RegExp }[] | undefined;
}

/** The letters that `short` has given a field. */
export const shortsOf = ({ short, moreShorts = [] }: Meta): string[] =>
  short === undefined ? [] : [short, ...moreShorts];

/** The checks that `pattern` has added. */
export const patternsOf = ({ checks = [] }: Meta): RegExp[] => checks.flatMap(({ pattern }) => pattern ?? []);

/** What `min` and `max` compare: a number itself, a text's code points, or a collection's size. */
export function sizeOf(value: unknown): number | bigint {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "string") return value.length - (value.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
  if (isInstance(value, Date)) return value.getTime();
  if (isInstance(value, Map) || isInstance(value, Set)) return value.size;
  return Array.isArray(value) || isInstance(value, Uint8Array) ? value.length : Object.keys(value ?? {}).length;
}
