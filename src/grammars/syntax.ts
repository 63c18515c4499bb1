import { memoized } from "../ast/memo.js";
import type { GroupNode, Value } from "../ast/nodes.js";
import { type Parser, parseAll, type RunOptions } from "../combinators/index.js";
import type { Result } from "../diagnostics/result.js";
import type { Description } from "./description.js";
import type { Hints } from "./hints.js";

/** Options of `syntax.parse`. */
export interface ParseOptions extends RunOptions {
  hints?: Hints | undefined;
  /** With `"ignore"`, a syntax may pass over text that belongs to no key of the schema. */
  unknown?: "error" | "warn" | "ignore" | undefined;
}

/** Options of `syntax.print`. */
export interface PrintOptions {
  /** Wraps brackets that are wider than this. Default: one line. */
  width?: number | undefined;
  /** The text that the tree was parsed from. With it, comments are kept. */
  source?: string | undefined;
  hints?: Hints | undefined;
}

/** What a syntax can say, which decides how values map to its trees. */
export interface Traits {
  /** What the root group is: one named command, a run of named attributes, or bare arguments. */
  root: "command" | "attributes" | "arguments";
  /** Whether it lacks brackets. Nested values then have dotted keys, and lists repeat their key. */
  flat: boolean;
  /** Whether a value can stand without a key. */
  positional: boolean;
  /** Whether a flag is written as its key alone. */
  bareFlags: boolean;
  /** Whether `tokens` fields take source text, quotes and all. */
  verbatim: boolean;
  /** Whether line breaks separate its entries. `decodeRecords` then takes the whole text as one record. */
  multiline: boolean;
  /** A key as people write it, for messages and help: `--dry-run` for `dryRun`. */
  spellKey: (key: string) => string;
  /**
   * Whether its printer gets the regular tree, in which a nested struct is a key with a nameless group, and only a
   * variant or a `named` schema is a group with a name. Otherwise `limits(cpu:2)` is one keyless group named `limits`.
   */
  regular?: boolean | undefined;
  /** A word that stands for null and is never text, as `None` is. Without one, only `nullable` fields read `null` so. */
  none?: string | undefined;
  /** Whether people type it in conversation. A word that its field refuses is then tried in other spellings: `Hard`, `1,000`. */
  informal?: boolean | undefined;
  /** Whether it has no quotes, so that `.quoted()` asks nothing of it. It is set for a description that lists none. */
  quoteless?: boolean | undefined;
  /** Whether text always stands in quotes. A bare name, which may be a variable, then gets a warning where text is wanted. */
  quotesText?: boolean | undefined;
  /** Set where values have types of their own, and are read by the rules of the `json` or the `python` syntax. */
  values?: "json" | "python" | undefined;
}

/** A parser and a printer between text and the tree. */
export interface Syntax<Input = string> {
  readonly name: string;
  readonly traits: Readonly<Traits>;
  /** Its marks, if it has told them. */
  readonly description?: Description | undefined;
  /** Never throws. After a mistake, `partial` is the tree with error nodes in it. */
  readonly parse: (input: Input, options?: ParseOptions) => Result<GroupNode, GroupNode>;
  /** Throws a `PrintError` for a node that the syntax cannot carry. */
  readonly print: (group: GroupNode, options?: PrintOptions) => string;
}

/** The half of a syntax that reads. `decode` needs no more of its default, so a program need not hold the printer. */
export type SyntaxReader<Input = string> = Omit<Syntax<Input>, "print">;

/** The argument of `defineSyntax`. */
export interface SyntaxDefinition {
  name: string;
  /** Reads the whole text. A function is called once for each schema, and once for no schema. */
  parser: Parser<GroupNode> | ((hints: Hints | undefined) => Parser<GroupNode>);
  print: (group: GroupNode, options: PrintOptions) => string;
  /** Default: flat arguments, each with a key. */
  traits?: Partial<Traits>;
  /** With this, slips of punctuation get fixes, and property tests can vary the spelling and plant mistakes. */
  description?: Description | undefined;
}

export const DEFAULT_TRAITS: Readonly<Traits> = {
  root: "arguments",
  flat: true,
  positional: false,
  bareFlags: false,
  verbatim: false,
  multiline: false,
  spellKey: (key) => key,
  // Every syntax has each of these, since engines read objects of one shape faster.
  regular: undefined,
  none: undefined,
  informal: undefined,
  quoteless: undefined,
  quotesText: undefined,
  values: undefined,
};

/** Thrown by a printer for a node that its syntax cannot carry. `encode` adds the field's name. */
export class PrintError extends Error {
  override readonly name = "PrintError";

  constructor(
    message: string,
    readonly node: Value,
  ) {
    super(message);
  }
}

/** A syntax that has no dialect yet. */
export function defineGrammar(definition: SyntaxDefinition): Syntax {
  const { parser, print } = definition;
  return withPrinter(
    defineReader(definition, typeof parser === "function" ? oncePerHints(parser) : () => parser),
    print,
  );
}

export function withPrinter(reader: SyntaxReader, print: SyntaxDefinition["print"]): Syntax {
  return { ...reader, print: (group, options = {}) => print(group, options) };
}

export function defineReader(
  { name, traits, description }: Omit<SyntaxDefinition, "parser" | "print">,
  parserFor: (hints: Hints | undefined) => Parser<GroupNode>,
): SyntaxReader {
  return {
    name,
    traits: { ...DEFAULT_TRAITS, ...(description && !description.quotes?.length && { quoteless: true }), ...traits },
    description,
    parse: (input, options) => parseAll(parserFor(options?.hints), input, options),
  };
}

const NO_HINTS: Hints = { keys: [], freeTextAfter: undefined };

/** Caches what is worked out from a schema's hints. */
export function oncePerHints<T>(build: (hints: Hints | undefined) => T): (hints: Hints | undefined) => T {
  const built = memoized((hints: Hints) => build(hints === NO_HINTS ? undefined : hints));
  return (hints) => built(hints ?? NO_HINTS);
}
