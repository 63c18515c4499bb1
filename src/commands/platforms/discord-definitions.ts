import { baseShape } from "../../codec/core/shape.js";
import { quoted } from "../../diagnostics/escape.js";
import { optionName } from "../../grammars/argv/options.js";
import { boundsOf, choicesOf, type Parameter, parametersOf } from "../parameters.js";
import type { Router } from "../router.js";
import type { CommandNode } from "../tree.js";
import type { Wording } from "../wording.js";
import { mentionShapes } from "./discord-fields.js";
import { shortened } from "./replies.js";

interface Described {
  name: string;
  description: string;
}

type Kind =
  | { type: 3; choices: { name: string; value: string }[] }
  | { type: 3; min_length?: number; max_length?: number; autocomplete?: true }
  | { type: 4 | 10; min_value?: number; max_value?: number; autocomplete?: true }
  | { type: 5 | 6 | 7 | 8 };
type ValueOption = Described & Kind & { required: boolean };
type Subcommand = Described & { type: 1; options: ValueOption[] };
type Group = Described & { type: 2; options: Subcommand[] };

/** A chat-input command, as Discord's API takes it. */
export interface SlashCommand extends Described {
  type: 1;
  options: (ValueOption | Subcommand | Group)[];
}

export const MOST_LISTED = 25;
export const LONGEST_TEXT = 100;
const MOST_COMMANDS = 100;
const LONGEST_NAME = 32;
const LONGEST_STRING = 6000;
const MOST_CHARACTERS = 8000;
const NAME = /^[\p{Ll}\p{Lm}\p{Lo}\p{N}\p{sc=Devanagari}\p{sc=Thai}_-]+$/u;

/** `dry-run` for `dryRun`, and `limits-cpu` for `limits.cpu`. */
export const slashName = ({ key }: Parameter): string => optionName(key).replaceAll(".", "-");

function refuse(place: string, reason: string): never {
  throw new TypeError(`Discord cannot take ${place}: ${reason}`);
}

const placeOf = ({ fullName }: CommandNode): string => `command ${quoted(fullName)}`;

function described(place: string, name: string, description: string): Described {
  if (name.length > LONGEST_NAME) refuse(place, `its name is over ${LONGEST_NAME} characters`);
  if (!NAME.test(name)) refuse(place, "a name holds only letters, digits, - and _");
  if (description.length > LONGEST_TEXT) refuse(place, `its description is over ${LONGEST_TEXT} characters`);
  return { name, description };
}

function limited<T>(place: string, items: T[], noun: string, most = MOST_LISTED): T[] {
  return items.length <= most ? items : refuse(place, `it has ${items.length} ${noun}, and the most is ${most}`);
}

function kindOf(place: string, { item, repeats }: Parameter, completes: boolean): Kind {
  const suggesting = completes ? { autocomplete: true as const } : {};
  if (repeats) return { type: 3 };
  const shape = baseShape(item);
  const mention = mentionShapes.get(shape);
  if (mention) return { type: mention.type };
  if (shape.kind === "bool") return { type: 5 };

  const choices = completes ? [] : limited(place, choicesOf(item), "choices");
  if (choices.some(({ length }) => length > LONGEST_TEXT)) refuse(place, `a choice is over ${LONGEST_TEXT} characters`);
  if (choices.length > 0) return { type: 3, choices: choices.map((value) => ({ name: value, value })) };

  const [min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY] = boundsOf(item).map((bound) =>
    bound === undefined ? undefined : Number(bound),
  );
  if (shape.kind === "integer") {
    const least = Math.max(Math.ceil(min), Number(shape.min ?? min));
    const most = Math.min(Math.floor(max), Number(shape.max ?? max));
    // Discord's integers are doubles, which would round the others.
    const isExact = Number.isSafeInteger(least) && Number.isSafeInteger(most);
    return isExact ? { type: 4, min_value: least, max_value: most, ...suggesting } : { type: 3, ...suggesting };
  }
  if (shape.kind === "float") {
    const isExact = (bound: number): boolean => Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
    return {
      type: 10,
      ...(isExact(min) && { min_value: min }),
      ...(isExact(max) && { max_value: max }),
      ...suggesting,
    };
  }
  const isLength = (bound: number): boolean => shape.kind === "string" && bound >= 1 && bound <= LONGEST_STRING;
  return {
    type: 3,
    ...(isLength(min) && { min_length: min }),
    ...(isLength(max) && { max_length: max }),
    ...suggesting,
  };
}

function valueOptions(node: CommandNode, wording: Wording): ValueOption[] {
  const taken = new Set<string>();
  const options = parametersOf(node.schema, true).map((parameter): ValueOption => {
    const { key, path, schema, item, required, open } = parameter;
    if (key === "") refuse(placeOf(node), "its arguments need names, so `args` must be a struct");
    const place = `option ${quoted(key)} of ${placeOf(node)}`;
    if (open) refuse(place, "an option is one value, and cannot have keys of its own");
    const name = slashName(parameter);
    if (taken.has(name)) refuse(place, `another option is also spelt ${quoted(name)}`);
    taken.add(name);
    const description = schema.meta.description || shortened(item.codec.expected(wording), LONGEST_TEXT);
    const completes = path.length === 1 && Object.hasOwn(node.definition.complete ?? {}, path[0] ?? "");
    return { ...described(place, name, description), ...kindOf(place, parameter, completes), required };
  });
  return limited(placeOf(node), options, "options").sort((a, b) => Number(b.required) - Number(a.required));
}

function charactersIn(value: unknown): number {
  if (typeof value === "string") return value.length;
  return Object.values(Object(value)).reduce((sum: number, part) => sum + charactersIn(part), 0);
}

/**
 * The definitions of the commands that the context may see. It throws, naming the command and the option,
 * for what Discord would refuse.
 *
 * @example
 * await client.application.commands.set(discord.commands(bot));
 */
export function commands<Context>(router: Router<unknown, Context>, context?: NoInfer<Context>): SlashCommand[] {
  const { root, wording } = router.dispatcher;
  const heading = (node: CommandNode): Described =>
    described(placeOf(node), node.name.toLowerCase(), node.summary ?? node.name);

  function childrenOf(node: CommandNode): CommandNode[] {
    const children = limited(placeOf(node), node.visible(context), "subcommands");
    if (node.runs && children.length > 0) refuse(placeOf(node), "a command with subcommands cannot run by itself");
    return children;
  }
  function leaf(node: CommandNode): Subcommand {
    if (childrenOf(node).length > 0) refuse(placeOf(node), "subcommands nest at most two levels deep");
    return { type: 1, ...heading(node), options: valueOptions(node, wording) };
  }
  function branch(node: CommandNode): Subcommand | Group {
    const children = childrenOf(node);
    return children.length === 0 ? leaf(node) : { type: 2, ...heading(node), options: children.map(leaf) };
  }

  return limited("this router", root.visible(context), "commands", MOST_COMMANDS).map((node) => {
    const children = childrenOf(node);
    const command: SlashCommand =
      children.length === 0 ? leaf(node) : { type: 1, ...heading(node), options: children.map(branch) };
    if (charactersIn(command) <= MOST_CHARACTERS) return command;
    return refuse(placeOf(node), `its names, descriptions and choices are over ${MOST_CHARACTERS} characters in all`);
  });
}
