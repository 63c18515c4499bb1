import { quoted } from "../escape.js";

/** What the router, help and chat replies say. */
export const commandMessages = {
  missingCommand: "missing command",
  noSuchCommand: "there is no such command",
  notFound: (found: string) => `nothing was found for ${quoted(found)}`,
  moreDiagnostics: (count: number) => `… and ${count} more`,

  usageLine: (usage: string) => `usage: ${usage}`,
  aliasesLine: (aliases: readonly string[]) => `aliases: ${aliases.join(", ")}`,
  argumentsHeading: "arguments:",
  commandsHeading: "commands:",
  commandPlaceholder: "command",
  keyPlaceholder: "key",
  valuePlaceholder: "value",
  defaultsTo: (value: string) => `default: ${value}`,
  between: (min: string, max: string) => `${min} to ${max}`,
  atLeast: (min: string) => `at least ${min}`,
  atMost: (max: string) => `at most ${max}`,
  showsHelp: "show this help",
  showsVersion: "show the version",
  tryHelp: (command: string) => `see ${quoted(`${command} --help`)}`,

  aUser: "a mention of a user",
  aRole: "a mention of a role",
  aChannel: "a mention of a channel",
  aCustomEmoji: "a custom emoji",
  aTimestamp: "a timestamp",
  aLink: "a link",
  aCodeBlock: "a code block",
};
