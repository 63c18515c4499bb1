import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import type { Router } from "../router.js";
import { fitted, type ReplyOptions } from "./replies.js";

const MESSAGE_LIMIT = 4096;
const MOST_COMMANDS = 100;
const LONGEST_DESCRIPTION = 256;

/**
 * The list for `setMyCommands`: the commands that the context may see. It throws for what Telegram would refuse.
 *
 * @example
 * await bot.api.setMyCommands(telegram.commands(commands));
 */
export function commands<Context>(
  router: Router<unknown, Context>,
  context?: NoInfer<Context>,
): { command: string; description: string }[] {
  const visible = router.dispatcher.root.visible(context);
  if (visible.length > MOST_COMMANDS) {
    throw new TypeError(`Telegram takes at most ${MOST_COMMANDS} commands, not ${visible.length}`);
  }
  return visible.map(({ name, names, summary: description = name }) => {
    const command = names.map((each) => each.toLowerCase()).find((each) => /^[a-z\d_]{1,32}$/.test(each));
    const refusal = `Telegram cannot take command ${quoted(name)}`;
    if (!command) throw new TypeError(`${refusal}: it needs a name or alias of 1 to 32 English letters, digits or _`);
    if ([...description].length > LONGEST_DESCRIPTION) {
      throw new TypeError(`${refusal}: the first line of its description is over ${LONGEST_DESCRIPTION} characters`);
    }
    return { command, description };
  });
}

/**
 * Diagnostics as a message of at most 4,096 characters. An entity makes it a code block, so nothing in the
 * text is markup. Send it without `parse_mode`.
 *
 * @example
 * const { text, entities } = telegram.reply(message.text, result.diagnostics);
 * await ctx.reply(text, { entities });
 */
export function reply(
  message: string,
  diagnostics: readonly Diagnostic[],
  options?: ReplyOptions,
): { text: string; entities: { type: "pre"; offset: number; length: number }[] } {
  const text = fitted(message, diagnostics, MESSAGE_LIMIT, (plain) => plain, options);
  return { text, entities: [{ type: "pre", offset: 0, length: text.length }] };
}
