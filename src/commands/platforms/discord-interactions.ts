import { NOWHERE } from "../../ast/build.js";
import { fromPairs } from "../../codec/pairs.js";
import { decimalMarkOf } from "../../codec/scalars/locale.js";
import { decimalText } from "../../codec/scalars/numerals.js";
import { baseShape } from "../../codec/schema/shape.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { conclude, type PartialValue, type Result, salvage } from "../../diagnostics/result.js";
import { settingsOf } from "../../diagnostics/settings.js";
import { itemsIn } from "../arguments.js";
import { valuesAfter } from "../completion/offers.js";
import { readWithDefaults } from "../defaults.js";
import type { Call, Dispatcher } from "../dispatcher.js";
import { unknownCommand } from "../misnamed.js";
import { type Parameter, parametersOf } from "../parameters.js";
import type { ContextArgument, Router } from "../router.js";
import type { CommandNode } from "../tree.js";
import { shortened } from "../wording.js";
import { ownSubcommand } from "./discord-definitions.js";
import { ATTACHMENT_TYPE, MENTIONS } from "./discord-fields.js";
import { LONGEST_TEXT, MOST_LISTED } from "./discord-labels.js";
import { slashName } from "./discord-options.js";

interface Option {
  name: string;
  type: number;
  value?: string | number | boolean | undefined;
  focused?: boolean | undefined;
  options?: readonly Option[] | undefined;
  attachment?: { url: string } | undefined;
}

/** An interaction of discord.js, or the `data` of a raw one. */
export type Interaction =
  | { commandName: string; commandType?: number | undefined; options: { data: readonly Option[] } }
  | {
      name: string;
      type?: number | undefined;
      options?: readonly Option[] | undefined;
      resolved?: { attachments?: Readonly<Record<string, { url: string }>> | undefined } | undefined;
    };

const CHAT_INPUT = 1;
const SUBCOMMAND_TYPES = [1, 2];
const STRING_TYPE = 3;
const INTEGER_TYPE = 4;

/** Follows the subcommands. `unknown` is the name at which that failed, or empty if one is missing. */
export function descend(
  root: CommandNode,
  interaction: Interaction,
  context: unknown,
): { node: CommandNode; options: readonly Option[]; unknown?: string } {
  let [name, options, type = CHAT_INPUT] =
    "commandName" in interaction
      ? [interaction.commandName, interaction.options.data, interaction.commandType]
      : [interaction.name, interaction.options ?? [], interaction.type];
  // An entry of a context menu may have the name of a slash command, and is another command all the same.
  if (type !== CHAT_INPUT) return { node: root, options, unknown: name };
  for (let node = root; ; ) {
    if (node !== root && node.runs && name === ownSubcommand(node)) return { node, options };
    const child = node.child(name, context);
    if (!child) return { node, options, unknown: name };
    node = child;
    const [first] = options;
    if (!first || !SUBCOMMAND_TYPES.includes(first.type))
      return node.runs ? { node, options } : { node, options, unknown: "" };
    [name, options] = [first.name, first.options ?? []];
  }
}

/** An option's value as it would stand in a message. */
function textOf({ type, value, attachment }: Option, interaction: Interaction, locale: string | undefined): string {
  // A number's point would part thousands in some languages.
  if (typeof value === "number" && locale !== undefined) return `${value}`.replace(".", decimalMarkOf(locale));
  if (type === ATTACHMENT_TYPE) {
    const file = "resolved" in interaction ? interaction.resolved?.attachments?.[`${value}`] : attachment;
    if (file) return file.url;
  }
  const mention = Object.values(MENTIONS).find((kind) => kind.type === type);
  return mention ? `<${mention.mark}${value}>` : String(value);
}

/** Options have the author's own names, which are aliases where the keys are translated. */
function parameterFor({ schema }: CommandNode, { name }: Option): Parameter | undefined {
  const parameters = parametersOf(schema, true);
  return (
    parameters.find(({ key }) => slashName(key) === name) ??
    parameters.find(({ aliases }) => aliases.some((alias) => slashName(alias) === name))
  );
}

/** The way to read an interaction's options with a schema. */
function readerOf(
  dispatcher: Dispatcher,
  interaction: Interaction,
  { node, options }: ReturnType<typeof descend>,
  context: unknown,
): Call["read"] {
  const inLists: Diagnostic[] = [];
  const unreadable = new Set<unknown>();
  const pairs = options.flatMap((option): [string, string][] => {
    if (option.value === undefined) return [];
    const parameter = parameterFor(node, option);
    const text = textOf(option, interaction, dispatcher.options.locale);
    // People put a link in angle brackets to keep Discord from showing its preview.
    const isUrl = parameter && baseShape(parameter.item).kind === "url";
    if (!parameter?.repeats) return [[parameter?.key ?? option.name, isUrl ? text.replace(/^<(.*)>$/, "$1") : text]];

    // Discord has no lists, so their items are words in one text.
    const items = itemsIn(text, parameter, dispatcher.options);
    inLists.push(...items.diagnostics);
    if (items.ok) return items.value.map((item) => [parameter.key, item]);
    unreadable.add(parameter.path[0]);
    return [];
  });

  return (schema) => {
    const result = readWithDefaults(node, schema, context, (each) => fromPairs(each, pairs, dispatcher.options));
    if (inLists.length === 0) return result;
    const others = result.diagnostics.filter(({ path }) => !unreadable.has(path[0]));
    return conclude(salvage(result), [...inLists, ...others], settingsOf(dispatcher.options));
  };
}

function callOf(dispatcher: Dispatcher, interaction: Interaction, context: unknown): Call | Result<never, never> {
  const reached = descend(dispatcher.root, interaction, context);
  const { node, unknown } = reached;
  if (unknown !== undefined) return unknownCommand(node, unknown, NOWHERE, context, dispatcher.wording);
  return { node, text: "", name: NOWHERE, read: readerOf(dispatcher, interaction, reached, context) };
}

/** Like `router.parse`, for a slash command. There is no text, so diagnostics have paths and empty spans. */
export function parse<Parsed, Context>(
  router: Router<Parsed, Context>,
  interaction: Interaction,
  context?: NoInfer<Context>,
): Result<Parsed, PartialValue<Parsed>> {
  const dispatcher = router.dispatcherFor(context);
  return dispatcher.parse(callOf(dispatcher, interaction, context)) as Result<Parsed, PartialValue<Parsed>>;
}

/**
 * Like `router.run`, for a slash command.
 *
 * @example
 * const result = await discord.run(bot, interaction, context);
 * await interaction.reply(result.ok ? result.value : discord.explain(bot, interaction, result, context));
 */
export async function run<Context, Output>(
  router: Router<unknown, Context, Output>,
  interaction: Interaction,
  ...[context]: ContextArgument<NoInfer<Context>>
): Promise<Result<Output, never>> {
  const dispatcher = router.dispatcherFor(context);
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
  const dispatcher = router.dispatcherFor(context);
  const reached = descend(dispatcher.root, interaction, context);
  const { node, options, unknown } = reached;
  const option = unknown === undefined ? options.find(({ focused }) => focused) : undefined;
  const parameter = option && parameterFor(node, option);
  if (!option || !parameter) return [];
  const read = (): Result<unknown, unknown> => readerOf(dispatcher, interaction, reached, context)(node.schema);
  const offers = await valuesAfter(parameter.key, String(option.value ?? ""), { node, context, read });
  // Discord refuses the whole answer if one value is not of the option's type.
  const isOfType = option.type === INTEGER_TYPE ? Number.isSafeInteger : Number.isFinite;
  return offers
    .filter(({ value }) => value.length > 0 && value.length <= LONGEST_TEXT)
    .map(({ value, description }) => ({
      name: shortened(description || value, LONGEST_TEXT),
      value: option.type === STRING_TYPE ? value : Number(decimalText(value)),
    }))
    .filter(({ value }) => typeof value === "string" || isOfType(value))
    .slice(0, MOST_LISTED);
}
