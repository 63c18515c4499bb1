import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { fenced, type ReplyOptions } from "./replies.js";

export { commands, type SlashCommand } from "./discord-definitions.js";
export { channel, type Emoji, emoji, role, type Timestamp, timestamp, user } from "./discord-fields.js";
export { complete, type Interaction, parse, run } from "./discord-interactions.js";

const MESSAGE_LIMIT = 2000;

/**
 * Diagnostics as a message of at most 2,000 characters, in which the user's text can neither close the code
 * block nor ping anyone. After an interaction, `message` is `""`.
 *
 * @example
 * await message.reply(discord.reply(message.content, result.diagnostics));
 */
export function reply(
  message: string,
  diagnostics: readonly Diagnostic[],
  options?: ReplyOptions,
): { content: string; allowedMentions: { parse: never[] } } {
  return { content: fenced(message, diagnostics, MESSAGE_LIMIT, options), allowedMentions: { parse: [] } };
}
