import { NOWHERE } from "../../ast/build.js";
import type { ErrorNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import type { AnySchema } from "../../codec/core/schema.js";
import { fromPairs } from "../../codec/pairs.js";
import { series } from "../../combinators/repeat.js";
import { parseAll } from "../../combinators/run.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { failure, type PartialValue, type Result } from "../../diagnostics/result.js";
import { chatValue, scanGap, scanWord } from "../../grammars/chat/words.js";
import { valuesFor } from "../complete.js";
import type { Call, Dispatcher } from "../dispatcher.js";
import { parametersOf } from "../parameters.js";
import type { ContextArgument, Router } from "../router.js";
import type { CommandNode } from "../tree.js";
import { LONGEST_TEXT, MOST_LISTED, slashName } from "./discord-definitions.js";
import { MENTIONS } from "./discord-fields.js";

interface Option {
  name: string;
  type: number;
  value?: string | number | boolean | undefined;
  focused?: boolean | undefined;
  options?: readonly Option[] | undefined;
}

/** An interaction of discord.js, or the `data` of a raw one. */
export type Interaction =
  | { commandName: string; options: { data: readonly Option[] } }
  | { name: string; options?: readonly Option[] | undefined };

const SUBCOMMAND_TYPES = [1, 2];

const words = series<Value>({ item: chatValue, space: scanGap, skip: scanWord, broken: (error: ErrorNode) => error });

/** Follows the subcommands. `unknown` is the name at which that failed, or empty if one is missing. */
function descend(
  root: CommandNode,
  interaction: Interaction,
  context: unknown,
): { node: CommandNode; options: readonly Option[]; unknown?: string } {
  let [name, options] =
    "commandName" in interaction
      ? [interaction.commandName, interaction.options.data]
      : [interaction.name, interaction.options ?? []];
  for (let node = root; ; ) {
    const child = node.child(name, context);
    if (!child) return { node, options, unknown: name };
    node = child;
    const [first] = options;
    if (!first || !SUBCOMMAND_TYPES.includes(first.type))
      return node.runs ? { node, options } : { node, options, unknown: "" };
    [name, options] = [first.name, first.options ?? []];
  }
}

function callOf(dispatcher: Dispatcher, interaction: Interaction, context: unknown): Call | Result<never, never> {
  const { node, options, unknown } = descend(dispatcher.root, interaction, context);
  if (unknown !== undefined) return dispatcher.unknownCommand(node, unknown, NOWHERE, context);

  const parameters = parametersOf(node.schema, true);
  const mistakes: Diagnostic[] = [];
  const unreadable = new Set<unknown>();
  const pairs = options.flatMap(({ name, type, value }): [string, string][] => {
    if (value === undefined) return [];
    const parameter = parameters.find((candidate) => slashName(candidate) === name);
    const mention = Object.values(MENTIONS).find((kind) => kind.type === type);
    const text = mention ? `<${mention.mark}${value}>` : String(value);
    if (!parameter?.repeats) return [[parameter?.key ?? name, text]];

    // Discord has no lists, so their items are words in one text.
    const { key, path } = parameter;
    const items = parseAll(words, text, dispatcher.options);
    if (items.ok) return items.value.map((item) => [key, textOf(item) ?? ""]);
    mistakes.push(...items.diagnostics.slice(0, 1).map((found) => ({ ...found, ...NOWHERE, path })));
    unreadable.add(path[0]);
    return [];
  });

  function read(schema: AnySchema): Result<unknown, unknown> {
    const result = fromPairs(schema, pairs, dispatcher.options);
    if (mistakes.length === 0) return result;
    const isExplained = ({ code, path }: Diagnostic): boolean => code === "missing-field" && unreadable.has(path[0]);
    return failure(...mistakes, ...result.diagnostics.filter((found) => !isExplained(found)));
  }
  return { node, text: "", name: NOWHERE, read };
}

/** Like `router.parse`, for a slash command. There is no text, so diagnostics have paths and empty spans. */
export function parse<Parsed, Context>(
  router: Router<Parsed, Context>,
  interaction: Interaction,
  context?: NoInfer<Context>,
): Result<Parsed, PartialValue<Parsed>> {
  const { dispatcher } = router;
  return dispatcher.parse(callOf(dispatcher, interaction, context)) as Result<Parsed, PartialValue<Parsed>>;
}

/**
 * Like `router.run`, for a slash command.
 *
 * @example
 * const result = await discord.run(bot, interaction, context);
 * await interaction.reply(result.ok ? result.value : discord.reply("", result.diagnostics));
 */
export async function run<Context, Output>(
  router: Router<unknown, Context, Output>,
  interaction: Interaction,
  ...[context]: ContextArgument<NoInfer<Context>>
): Promise<Result<Output, never>> {
  const { dispatcher } = router;
  return dispatcher.run(callOf(dispatcher, interaction, context), context) as Promise<Result<Output, never>>;
}

/**
 * The choices for an autocomplete interaction, from the command's `complete` function: as many as Discord takes.
 *
 * @example
 * if (interaction.isAutocomplete()) await interaction.respond(await discord.complete(bot, interaction, context));
 */
export async function complete<Context>(
  router: Router<unknown, Context>,
  interaction: Interaction,
  context?: NoInfer<Context>,
): Promise<{ name: string; value: string | number }[]> {
  const { node, options, unknown } = descend(router.dispatcher.root, interaction, context);
  const option = unknown === undefined ? options.find(({ focused }) => focused) : undefined;
  const parameter = parametersOf(node.schema, true).find((candidate) => slashName(candidate) === option?.name);
  if (!option || !parameter) return [];
  const values = await valuesFor(node, parameter, String(option.value ?? ""), context);
  return values
    .filter(({ length }) => length > 0 && length <= LONGEST_TEXT)
    .slice(0, MOST_LISTED)
    .map((name) => ({ name, value: option.type === 3 ? name : Number(name) }));
}
