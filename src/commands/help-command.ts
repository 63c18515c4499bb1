import { keysInAnySyntax } from "../codec/read/hints.js";
import { string } from "../codec/scalars/string.js";
import { struct } from "../codec/shapes/struct.js";
import { commandMessages } from "../diagnostics/messages/commands.js";
import { type Command, type Definition, defineCommand, type Presentation } from "./command.js";
import type { NamePath } from "./route.js";
import type { CommandNode } from "./tree.js";

/** A handler knows nothing of its router, so the router looks for this one and writes the page itself. */
function showHelp(): string {
  throw new TypeError("helpCommand() belongs among the commands of a router, and cannot be a subcommand");
}

/**
 * A command that gives `router.help`, under whatever name you list it. With it, `!ban --help` is `!help ban`.
 *
 * @example
 * router({ syntax: chat, prefix: "!", commands: { ban, help: helpCommand({ aliases: ["commands"] }) } });
 */
export function helpCommand(
  presentation?: Presentation,
): Command<{ command: string }, unknown, string, Record<never, never>> {
  const args = struct({ command: string().rest().default("").describe(commandMessages.helpArgument) });
  return defineCommand({ description: commandMessages.helpSummary, ...presentation, args, run: showHelp });
}

const isHelp = ({ run }: Definition): boolean => run === showHelp;

export const helpNodeOf = (root: CommandNode): CommandNode | undefined =>
  root.children.find(({ definition }) => isHelp(definition));

/** Phones turn two hyphens into a dash. */
const LONG_OPTION = /^(?:--|[—–])help$/i;

/** Like other options in a message, `--help` counts before the text and at its end, unless a field has that name. */
export function asksForHelp({ node, rest }: NamePath, message: string): boolean {
  const text = message.slice(rest).trim();
  if (!/[-—–]h/i.test(text)) return false;
  const words = text.split(/\s+/);
  const names = keysInAnySyntax(node.schema).flatMap(({ key, aliases, short }) => [key, short, ...aliases]);
  if (text === "-h") return !names.includes("h") && !names.includes("help");
  const candidates = words.includes("--") ? [words[0]] : [words[0], words.at(-1)];
  return !names.includes("help") && candidates.some((word = "") => LONG_OPTION.test(word));
}
