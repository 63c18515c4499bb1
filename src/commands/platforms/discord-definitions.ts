import { getOwn } from "../../codec/schema/codec.js";
import { quoted } from "../../diagnostics/escape.js";
import type { Router } from "../router.js";
import type { Translations } from "../translation.js";
import type { CommandNode } from "../tree.js";
import { type Described, Labels, limited, placeOf, refuse } from "./discord-labels.js";
import { type ValueOption, valueOptions } from "./discord-options.js";

type Subcommand = Described & { type: 1; options: ValueOption[] };
type Group = Described & { type: 2; options: Subcommand[] };

/** A chat-input command, as Discord's API takes it. */
export interface SlashCommand extends Described {
  type: 1;
  options: (ValueOption | Subcommand | Group)[];
  default_member_permissions?: string;
}

/** Options of `discord.commands`. */
export interface SlashOptions {
  /**
   * By the name of a command, the permission bits that a member needs to see it; `0n` is for admins only. A server
   * can override them, so a guard or the router's `before` must still check.
   */
  permissions?: Readonly<Record<string, bigint | string>> | undefined;
  /** Like the router's `translations`, for slash commands alone. Each locale must be one of Discord's, such as `es-ES`. */
  translations?: Translations | undefined;
}

const MOST_COMMANDS = 100;
const MOST_CHARACTERS = 8000;

/** Discord cannot run a command that has subcommands, so its own handler becomes one more, with this name. */
export function ownSubcommand({ children }: CommandNode): string {
  const taken = children.flatMap(({ name, definition }) =>
    [name, ...(definition.aliases ?? [])].map((each) => each.toLowerCase()),
  );
  let name = "run";
  while (taken.includes(name)) name += "_";
  return name;
}

/** Of a text and its translations, Discord counts only the longest. */
function charactersIn(part: object): number {
  const counts = Object.entries(part).map(([key, value]: [string, unknown]) => {
    if (Array.isArray(value)) return value.reduce((sum: number, inner: object) => sum + charactersIn(inner), 0);
    if (typeof value !== "string") return 0;
    const translated: string[] = Object.values(Object(getOwn(part, `${key}_localizations`)));
    return Math.max(value.length, ...translated.map(({ length }) => length));
  });
  return counts.reduce((sum, count) => sum + count, 0);
}

function permissionsOf(root: CommandNode, { permissions = {} }: SlashOptions): Map<string, string> {
  const entries = Object.entries(permissions).map(([name, bits]): [string, string] => {
    const place = `the permissions of ${quoted(name)}`;
    if (!root.children.some((node) => node.name === name)) refuse(place, "no command at the top level has that name");
    return /^\d+$/.test(`${bits}`) ? [name, `${bits}`] : refuse(place, "they are a set of bits, such as `4n`");
  });
  return new Map(entries);
}

/**
 * The definitions of the commands that the context may see. It throws, naming the command and the option,
 * for what Discord would refuse.
 *
 * @example
 * const permissions = { ban: PermissionFlagsBits.BanMembers };
 * await client.application.commands.set(discord.commands(bot, admin, { permissions }));
 */
export function commands<Context>(
  router: Router<unknown, Context>,
  context?: NoInfer<Context>,
  options: SlashOptions = {},
): SlashCommand[] {
  const root = router.dispatcher.untranslated;
  const labels = new Labels((locale) => router.dispatcherFor(context, locale), options.translations);
  const permissions = permissionsOf(root, options);
  const isGroup = (node: CommandNode): boolean => !node.runs || node.visible(context).length > 0;
  const heading = (node: CommandNode, name = node.name.toLowerCase()): Described =>
    labels.described(placeOf(node), name, node.summary ?? node.name, name === ownSubcommand(node) ? name : node.name);
  const handler = (node: CommandNode, name?: string): Subcommand => ({
    type: 1,
    ...heading(node, name),
    options: valueOptions(node, labels),
  });

  function inside<T extends Described>(node: CommandNode, define: (child: CommandNode) => T): (T | Subcommand)[] {
    const own = node.runs ? [handler(node, ownSubcommand(node))] : [];
    const all = [...own, ...node.visible(context).map(define)];
    labels.checkDistinct(placeOf(node), all, "subcommand");
    return limited(placeOf(node), all, "subcommands");
  }
  const leaf = (node: CommandNode): Subcommand =>
    isGroup(node) ? refuse(placeOf(node), "subcommands nest at most two levels deep") : handler(node);
  const branch = (node: CommandNode): Subcommand | Group =>
    isGroup(node) ? { type: 2, ...heading(node), options: inside(node, leaf) } : handler(node);

  const all = limited("this router", root.visible(context), "commands", MOST_COMMANDS).map((node): SlashCommand => {
    const command = isGroup(node)
      ? { type: 1 as const, ...heading(node), options: inside(node, branch) }
      : handler(node);
    if (charactersIn(command) > MOST_CHARACTERS) {
      refuse(placeOf(node), `its names, descriptions and choices are over ${MOST_CHARACTERS} characters in all`);
    }
    const bits = permissions.get(node.name);
    return bits === undefined ? command : { ...command, default_member_permissions: bits };
  });
  labels.checkDistinct("this router", all, "command");
  return all;
}
