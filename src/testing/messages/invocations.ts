import fc from "fast-check";
import { getOwn } from "../../codec/schema/codec.js";
import type { Dispatcher } from "../../commands/dispatcher.js";
import type { Router } from "../../commands/router.js";
import type { CommandNode } from "../../commands/tree.js";
import { coreMessages } from "../../diagnostics/messages/core.js";
import { suggest } from "../../diagnostics/suggest.js";
import { type Attempt, checkCount, type InvalidText, outline, successes } from "../texts/arbitraries.js";
import type { ArbitraryOptions, Overrides } from "../values/arbitrary.js";
import { argumentTexts, messageOf } from "./arguments.js";
import { heads, type Lineage, lineages } from "./heads.js";

export interface AnyInvocation {
  command: string;
  args: unknown;
}

/** Options of `invocations`. */
export interface InvocationOptions<Parsed extends AnyInvocation, Context, Name extends string = Parsed["command"]> {
  /** The full names of the commands to call: `["add", "stock clear"]`. Default: all of them. */
  commands?: readonly Name[] | undefined;
  /** What the guards and a `prefix` function are asked about. Without it, the commands whose guards need a context are left out. */
  context?: Context | undefined;
  /** For each command by its full name, the overrides of its arguments, as `arbitrary` takes them. */
  overrides?: { readonly [Each in Parsed as Each["command"]]?: Overrides<NonNullable<Each["args"]>> } | undefined;
}

/** A whole message, with the command and the arguments that `router.parse` gives for it. It narrows on `command`. */
export type ValidInvocation<Parsed> = Parsed & { text: string };

/** A whole message that was meant for `command`, with the errors that `router.parse` reports for it. */
export interface InvalidInvocation<Name extends string = string> extends InvalidText {
  command: Name;
}

type Message = Attempt & { command: string };

export const lastOf = (lineage: Lineage): CommandNode => lineage.at(-1) as CommandNode;

/** The commands to call. It throws for a name in the options that is none of the router's. */
export function chosen({ root }: Dispatcher, options: InvocationOptions<AnyInvocation, unknown>): Lineage[] {
  const all = lineages(root, options.context);
  const names = all.map((lineage) => lastOf(lineage).fullName);
  for (const name of [...(options.commands ?? []), ...Object.keys(options.overrides ?? {})]) {
    if (names.includes(name)) continue;
    const help = suggest(name, names, coreMessages);
    throw new TypeError(`the router has no command \`${name}\` that this context may run${help ? `: ${help}` : ""}`);
  }
  const wanted = all.filter((lineage) => options.commands?.includes(lastOf(lineage).fullName) ?? true);
  if (wanted.length === 0) throw new TypeError("there is no command to call: if the guards need a context, pass one");
  return wanted;
}

export const overridesOf = (
  { overrides = {} }: InvocationOptions<AnyInvocation, unknown>,
  command: string,
): ArbitraryOptions["overrides"] => getOwn(overrides, command) as ArbitraryOptions["overrides"];

function messagesFor(
  dispatcher: Dispatcher,
  lineage: Lineage,
  options: InvocationOptions<AnyInvocation, unknown>,
  count: number,
): fc.Arbitrary<Message> {
  const node = lastOf(lineage);
  const command = node.fullName;
  let texts: fc.Arbitrary<Attempt>;
  try {
    texts = argumentTexts(dispatcher, node.schema, overridesOf(options, command), count);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new TypeError(`in the command \`${command}\`: ${cause.message}`, { cause });
  }
  return fc.tuple(heads(dispatcher, lineage), texts).map(([head, attempt]) => {
    const text = attempt.text === undefined ? undefined : messageOf(dispatcher, head, attempt.text);
    // An argument may happen to call another command: the name of a subcommand, or `--help`.
    const call = text === undefined ? undefined : dispatcher.find(text, options.context);
    const isDiverted = call !== undefined && "node" in call && call.node !== node;
    return text === undefined || isDiverted ? { command, value: undefined } : { ...attempt, command, text };
  });
}

/** Messages whose one mistake is a letter typed twice in the command's name. */
function misnamed(dispatcher: Dispatcher, lineage: Lineage, context: unknown): fc.Arbitrary<Message> {
  const command = lastOf(lineage).fullName;
  const parent = lineage.at(-2) ?? dispatcher.root;
  return heads(dispatcher, lineage).map((head) => {
    const name = head.name.replace(/^[\p{L}\d][\p{L}\d_-]*?([\p{L}\d])$/u, "$&$1");
    // After a command that takes arguments of its own, the word would be one of those.
    if (parent.child(name, context) || parent.definition.args) return { command, value: undefined };
    const text = head.before + name + head.after;
    return { command, value: undefined, text, mistakes: [{ code: "unknown-command", path: [] }] };
  });
}

/**
 * Whole messages for a router, with its prefixes, aliases and subcommands, each with what it must parse to.
 * With `mistakes`, each message has that many instead, and lists their codes and paths.
 *
 * @example
 * fc.assert(fc.asyncProperty(invocations(bot), async ({ text }) => (await bot.run(text))?.ok));
 * invocations(bot, { commands: ["ban"], mistakes: 1 });
 */
export function invocations<Parsed extends AnyInvocation, Context, Name extends Parsed["command"] = Parsed["command"]>(
  router: Router<Parsed, Context, unknown, string>,
  options: InvocationOptions<Parsed, NoInfer<Context>, Name> & { mistakes: number },
): fc.Arbitrary<InvalidInvocation<Name>>;
export function invocations<Parsed extends AnyInvocation, Context, Name extends Parsed["command"] = Parsed["command"]>(
  router: Router<Parsed, Context, unknown, string>,
  options?: InvocationOptions<Parsed, NoInfer<Context>, Name>,
): fc.Arbitrary<ValidInvocation<Extract<Parsed, { command: Name }>>>;
export function invocations(
  router: Router<AnyInvocation, unknown>,
  options: InvocationOptions<AnyInvocation, unknown> & { mistakes?: number } = {},
): fc.Arbitrary<ValidInvocation<AnyInvocation> | InvalidInvocation> {
  const { mistakes: count, context } = options;
  const dispatcher = router.dispatcherFor(context);
  const { syntax } = dispatcher;
  const commands = chosen(dispatcher, options);
  if (count === undefined) {
    const each = commands.map((lineage) =>
      successes(messagesFor(dispatcher, lineage, options, 0), 0, syntax, `the command \`${lastOf(lineage).fullName}\``),
    );
    return fc.oneof(...each).map(({ text, command, value }) => ({ text, command, args: value }));
  }

  checkCount(count);
  const each = commands.flatMap((lineage) => [
    { arbitrary: messagesFor(dispatcher, lineage, options, count), weight: 6 },
    { arbitrary: misnamed(dispatcher, lineage, context), weight: count === 1 ? 1 : 0 },
  ]);
  return successes(fc.oneof(...each), count, syntax, "the router").map(({ text, command, mistakes }) => ({
    text,
    command,
    mistakes: outline(mistakes),
  }));
}
