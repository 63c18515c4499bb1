import { quoted } from "../escape.js";

/** What the router, help and chat replies say. */
export const commandMessages = {
  missingCommand: "missing command",
  noSuchCommand: "there is no such command",
  notFound: (found: string) => `nothing was found for ${quoted(found)}`,
  moreDiagnostics: (count: number) => `… and ${count} more`,
  questionAfterCommand: "a question mark after a command may be a question about it",
  didYouMeanCommand: (command: string) => `did you mean: ${command}`,
  stillNeeded: (field: string, meaning: string) => `I still need ${quoted(field)} (${meaning})`,
  inField: (field: string, message: string) => `${quoted(field)}: ${message}`,
  askFor: (field: string, meaning: string) => `what is "${field}" (${meaning})?`,
  /** Gets the bot's own descriptions and categories, so that help can be in the language of the other messages. */
  translate: (text: string) => text,

  usageLine: (usage: string) => `usage: ${usage}`,
  aliasesLine: (aliases: readonly string[]) => `aliases: ${aliases.join(", ")}`,
  argumentsHeading: "arguments:",
  commandsHeading: "commands:",
  examplesHeading: "examples:",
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
  anAttachment: "an attached file",
  firstLineAsLanguage: (line: string) => `${quoted(line)} was read as the name of a language, and not as code`,
  keepFirstLine: "if it is code, put the closing backticks straight after the last line",
};
