import type { Entry, GroupNode, Span, Value } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { isInstance } from "../ast/realms.js";
import { hintsOf, keysInAnySyntax } from "../codec/read/hints.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { isError } from "../diagnostics/diagnostic.js";
import { type Result, salvage } from "../diagnostics/result.js";
import type { ReportOptions } from "../diagnostics/settings.js";
import type { Hints } from "../grammars/hints.js";
import { oncePerHints, type Syntax } from "../grammars/syntax.js";
import type { NamePath } from "./route.js";
import { type CommandNode, hasField } from "./tree.js";

type Input = string | readonly string[];

/** A command that a text names. */
export interface Stop {
  node: CommandNode;
  name: Span;
  /** Where the text goes on after the name. */
  rest: number;
}

/** The last command that a text names, with what stands before and after its name. */
export interface Reached extends Stop {
  /** Parses from `rest` on, and adds the options that stood before the name. */
  syntax: Syntax<Input>;
  /** The word that stands where the name of a subcommand would. */
  word: Value | undefined;
}

/** While a name is sought, no word may be taken for free text. */
const keysOnly = oncePerHints((hints): Hints => ({ keys: hints?.keys ?? [], freeTextAfter: undefined }));

/** Whether an entry has one of the keys of a schema. */
function isKeyOf(schema: AnySchema | undefined, { key }: Entry): boolean {
  const text = key && textOf(key);
  if (!schema || text === undefined) return false;
  return keysInAnySyntax(schema).some(({ key: main, aliases, open }) =>
    [main, ...aliases].some((name) => name === text || (open && (name === "" || text.startsWith(`${name}.`)))),
  );
}

/** The input up to an offset, so that spans stay as they are. */
export function inputBefore<Text extends Input>(input: Text, end: number): Text;
export function inputBefore(input: Input, end: number): Input {
  if (typeof input === "string") return input.slice(0, end);
  let next = 0;
  return input.filter((word) => {
    const start = next;
    next += word.length + 1;
    return start < end;
  });
}

/** The first value that no option has a claim to, unless the command's own arguments have begun by then. */
function firstWord({ node, rest }: Stop, entries: readonly Entry[], text: string, context: unknown): Value | undefined {
  let end = rest;
  for (const entry of entries) {
    const { key, value } = entry;
    if (!key) return node.handles && text.slice(end, entry.start).includes("--") ? undefined : value;
    if (!isKeyOf(node.globals, entry)) {
      if (node.handles && isKeyOf(node.schema, entry)) return undefined;
      // Nobody knows whether an unknown option takes a value, and a name is the better guess.
      if (text[key.end] === " " && value.start > key.end && node.child(textOf(value) ?? "", context)) return value;
    }
    end = entry.end;
  }
  return undefined;
}

/** Before a name only globals count. A key of the subcommand keeps its dashes there, so that it is unknown. */
function leading(entry: Entry, at: CommandNode, last: CommandNode): Entry {
  const { key } = entry;
  if (key?.kind !== "word" || isKeyOf(at.globals, entry) || !isKeyOf(last.schema, entry)) return entry;
  return { ...entry, key: { ...key, text: key.spelling ?? key.text } };
}

function startingWith({ syntax, node }: Reached, at: CommandNode, before: Result<GroupNode, GroupNode>): Syntax<Input> {
  const first = salvage(before)?.entries.map((entry) => leading(entry, at, node)) ?? [];
  if (first.length === 0) return syntax;
  return {
    ...syntax,
    parse(input, options) {
      const after = syntax.parse(input, options);
      const tree = salvage(after);
      if (!tree) return after;
      const value = { ...tree, entries: [...first, ...tree.entries] };
      const diagnostics = [...before.diagnostics, ...after.diagnostics];
      return diagnostics.some(isError) ? { ok: false, diagnostics, partial: value } : { ok: true, value, diagnostics };
    },
  };
}

/** Follows the names of subcommands, past the options that stand between them: `remote -v add`. */
export function followNames(
  stop: Stop,
  input: Input,
  syntax: Syntax<Input>,
  context: unknown,
  { limits, messages }: ReportOptions,
): Reached {
  const { node, rest } = stop;
  if (node.children.length === 0) return { ...stop, syntax, word: undefined };
  const hints = keysOnly(hintsOf(node.handles ? node.schema : (node.globals ?? node.schema), syntax.traits));
  const options = { hints, start: rest, limits, messages };
  const entries = salvage(syntax.parse(input, options))?.entries ?? [];
  const word = firstWord(stop, entries, typeof input === "string" ? input : input.join(" "), context);
  const child = word && node.child(textOf(word) ?? "", context);
  if (!child) return { ...stop, syntax, word };

  const next = { node: child, name: { start: word.start, end: word.end }, rest: word.end };
  const reached = followNames(next, input, syntax, context, { limits, messages });
  const before = syntax.parse(inputBefore(input, word.start), options);
  return { ...reached, syntax: startingWith(reached, node, before) };
}

/** A router's route, carried on where it stopped at a global, with the syntax that then reads the arguments. */
export function pastGlobals(
  route: NamePath,
  input: Input,
  syntax: Syntax<Input>,
  context: unknown,
  options: ReportOptions,
): [NamePath, Syntax<Input>] {
  // In brackets, arguments can only follow the last name.
  if (!route.node.globals || route.node.children.length === 0 || !syntax.traits.flat) return [route, syntax];
  const reached = followNames(route, input, syntax, context, options);
  const { node, name, rest, word = { start: rest, end: rest } } = reached;
  return [{ node, name, rest, next: { start: word.start, end: word.end } }, reached.syntax];
}

/** What a handler gets. */
export interface Entered {
  args: unknown;
  context: unknown;
}

/**
 * Hands each command above `node` its globals, from the outermost on, and gives the arguments that are left with
 * the context that came of them. It gives the `Error` of a `provide` that refuses, or nothing if a guard does.
 */
export async function enter(node: CommandNode, args: unknown, context: unknown): Promise<Entered | Error | undefined> {
  const { parent } = node;
  if (!parent || !node.isProvidedFor) return { args, context };
  const outer = await enter(parent, args, context);
  if (!outer || isInstance(outer, Error)) return outer;

  const { globals, provide } = parent.definition;
  const part = (isGlobal: boolean): object =>
    Object.fromEntries(Object.entries(outer.args ?? {}).filter(([name]) => hasField(globals, name) === isGlobal));
  let provided = outer.context;
  if (provide) provided = await provide(part(true), provided);
  else if (globals) provided = { ...Object(provided), ...part(true) };
  if (isInstance(provided, Error)) return provided;
  return node.guardAllows(provided) ? { args: globals ? part(false) : outer.args, context: provided } : undefined;
}
