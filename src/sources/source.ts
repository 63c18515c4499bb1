import type { GroupNode } from "../ast/nodes.js";
import { type PairSource, treeOfPairs } from "../codec/pairs.js";
import { hintsOf } from "../codec/read/hints.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { salvage, success } from "../diagnostics/result.js";
import { DEFAULT_TRAITS, type Syntax } from "../grammars/syntax.js";

interface SourceOptions {
  /** What diagnostics call it, such as the name of a file. No two sources may have the same. */
  name: string;
  /** Reads its keys as environment variables: `DB_HOST` for `db.host`. A string is a prefix for them, such as `"APP_"`. */
  env?: boolean | string | undefined;
  /** Fills in `${NAME}` and `${NAME:-default}` from all the sources, except in single quotes. */
  expand?: boolean | undefined;
  /** What to do with this source's unknown keys, whatever the option of that name says. */
  unknown?: MappingOptions["unknown"];
  /** The offset to start at, as in `decode`. */
  start?: number | undefined;
}

/** One place that `fromSources` reads: text in a syntax, or pairs. With no `input`, it gives nothing. */
export type Source = SourceOptions &
  (
    | { input: string | undefined; syntax: Syntax }
    | { input: readonly string[] | undefined; syntax: Syntax<readonly string[]> }
    | { input: PairSource | undefined; syntax?: undefined }
  );

type Input = string | readonly string[];

/** A source in the one form that the rest of this folder works with. Pairs have a syntax that only hands over their tree. */
export interface OpenSource {
  name: string;
  input: Input;
  /** The text that spans point into. */
  text: string;
  syntax: Syntax<Input>;
  start: number | undefined;
  unknown: MappingOptions["unknown"];
  /** Set for environment variables. It may be empty. */
  prefix: string | undefined;
  expands: boolean;
  /** Set for pairs. */
  pairs: GroupNode | undefined;
}

export function open({ name, input = "", syntax, env, expand = false, start, unknown }: Source): OpenSource {
  const shared = { name, start, unknown, prefix: env === true ? "" : env === false ? undefined : env, expands: expand };
  if (syntax) {
    const text = typeof input === "string" ? input : Array.isArray(input) ? input.join(" ") : undefined;
    if (text === undefined) throw new TypeError(`the source "${name}" has a syntax, so its input must be text`);
    return { ...shared, input: input as Input, text, syntax: syntax as Syntax<Input>, pairs: undefined };
  }
  if (typeof input !== "object" || (Array.isArray(input) && input.some((pair) => typeof pair === "string")))
    throw new TypeError(`the source "${name}" is not pairs, so it needs a syntax`);
  const { root, words } = treeOfPairs(input as PairSource);
  const handOver = { name: "pairs", traits: DEFAULT_TRAITS, parse: () => success(root), print: () => "" };
  return { ...shared, input: words, text: words.join(" "), syntax: handOver, pairs: root };
}

/** The source's tree, with error nodes where it is broken. */
export function treeOf(source: OpenSource, schema: AnySchema, { limits }: MappingOptions): GroupNode | undefined {
  const { syntax, input, start, prefix } = source;
  const hints = prefix === undefined ? hintsOf(schema, syntax.traits) : undefined;
  return salvage(syntax.parse(input, { hints, start, limits }));
}
