import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { explainMessage, type Outcome } from "../explain.js";
import type { Router } from "../router.js";
import { fitted, pagesOf, type ReplyOptions, withoutLinks, withoutMarks } from "./replies.js";

export { type Message, text, textOf, type User, user } from "./telegram-entities.js";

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
  const { root, wording } = router.dispatcherFor(context);
  const visible = root.visible(context);
  if (visible.length > MOST_COMMANDS) {
    throw new TypeError(`Telegram takes at most ${MOST_COMMANDS} commands, not ${visible.length}`);
  }
  return visible.map(({ name, names, summary }) => {
    const description = summary === undefined ? name : wording.translate(summary);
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
 * `router.explain` as a message in which the user's text is neither link nor mention. What it quotes is code, so the
 * corrected command can be copied with a tap. Send it without `parse_mode`.
 *
 * @example
 * const { text, entities } = telegram.explain(commands, message, result, context);
 * await ctx.reply(text, { entities });
 */
export function explain<Context>(
  router: Router<unknown, Context>,
  message: string,
  result: Outcome,
  context?: NoInfer<Context>,
): { text: string; entities: { type: "code"; offset: number; length: number }[] } {
  const entities: { type: "code"; offset: number; length: number }[] = [];
  let text = "";
  for (const line of explainMessage(router.dispatcherFor(context), message, result, context)) {
    if (text !== "") text += "\n";
    for (const piece of line) {
      if (piece.kind !== "prose") entities.push({ type: "code", offset: text.length, length: piece.text.length });
      text += piece.kind === "prose" ? withoutMarks(withoutLinks(piece.text)) : piece.text;
    }
  }
  return { text, entities };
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
  return asCode(fitted(message, diagnostics, MESSAGE_LIMIT, (plain) => plain, options));
}

/**
 * A long text, such as help, as code blocks that each fit in a message. Send them without `parse_mode`.
 *
 * @example
 * for (const { text, entities } of telegram.pages(commands.help())) await ctx.reply(text, { entities });
 */
export function pages(text: string): ReturnType<typeof reply>[] {
  return pagesOf(text, MESSAGE_LIMIT).map(asCode);
}

const asCode = (text: string): ReturnType<typeof reply> => ({
  text,
  entities: [{ type: "pre", offset: 0, length: text.length }],
});
