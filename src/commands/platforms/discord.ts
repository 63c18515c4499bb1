import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { withArgument } from "../arguments.js";
import { explainMessage, explanation, type Outcome, type Piece, written } from "../explain.js";
import { parametersOf } from "../parameters.js";
import type { Router } from "../router.js";
import { ATTACHMENT_TYPE, optionTypeOf } from "./discord-fields.js";
import { descend, type Interaction } from "./discord-interactions.js";
import { FENCES, fenced, fitted, pagesOf, type ReplyOptions, withoutLinks, withoutMarks } from "./replies.js";

export { commands, type SlashCommand, type SlashOptions } from "./discord-definitions.js";
export {
  type Attachment,
  attachment,
  channel,
  type Emoji,
  emoji,
  role,
  type Timestamp,
  timestamp,
  user,
} from "./discord-fields.js";
export { complete, type Interaction, parse, run } from "./discord-interactions.js";

const MESSAGE_LIMIT = 2000;

/** A message of discord.js, or a raw one. */
export interface Message {
  content: string;
  attachments?: { values(): Iterable<{ url: string }> } | undefined;
}

/**
 * The text of a message, for the router, with its files put in as the command's `discord.attachment()` fields.
 * Each such field takes one in turn, and a list takes the rest.
 *
 * @example
 * const result = await bot.run(discord.textOf(bot, message, context), context);
 */
export function textOf<Context>(
  router: Router<unknown, Context>,
  message: Message,
  context?: NoInfer<Context>,
): string {
  const urls = Array.from(message.attachments?.values() ?? [], ({ url }) => url);
  const dispatcher = router.dispatcherFor(context);
  const route = urls.length > 0 ? dispatcher.route(message.content, context) : undefined;
  if (!route) return message.content;
  return parametersOf(route.node.schema, true).reduce((text, parameter) => {
    if (urls.length === 0 || optionTypeOf(parameter.item) !== ATTACHMENT_TYPE) return text;
    return withArgument(dispatcher, route, text, parameter, urls.splice(0, parameter.repeats ? urls.length : 1));
  }, message.content);
}

type Quiet = { content: string; allowedMentions: { parse: never[] } };
const quietly = (content: string): Quiet => ({ content, allowedMentions: { parse: [] } });

function inMarkdown({ kind, text }: Piece): string {
  const plain = withoutMarks(text);
  if (kind === "prose") return withoutLinks(plain).replace(/[\\`*_~|<>[\]]|^[-#]/g, "\\$&");
  return plain.includes("`") ? `\`\` ${plain} \`\`` : `\`${plain}\``;
}

/**
 * `router.explain`, for a message or an interaction, as a message in which the user's text is neither markup, link
 * nor ping.
 *
 * @example
 * if (result?.ok === false) await message.reply(discord.explain(bot, message.content, result, context));
 */
export function explain<Context>(
  router: Router<unknown, Context>,
  source: string | Interaction,
  result: Outcome,
  context?: NoInfer<Context>,
): Quiet {
  const dispatcher = router.dispatcherFor(context);
  const lines =
    typeof source === "string"
      ? explainMessage(dispatcher, source, result, context)
      : explanation(dispatcher, descend(dispatcher.root, source, context), result.diagnostics);
  return quietly(written(lines, inMarkdown, MESSAGE_LIMIT));
}

/**
 * Diagnostics as a message of at most 2,000 characters, in which the user's text can neither close the code
 * block nor ping anyone. After an interaction, `message` is `""`.
 *
 * @example
 * await message.reply(discord.reply(message.content, result.diagnostics));
 */
export function reply(message: string, diagnostics: readonly Diagnostic[], options?: ReplyOptions): Quiet {
  return quietly(fenced(fitted(message, diagnostics, MESSAGE_LIMIT - FENCES, withoutMarks, options)));
}

/**
 * A long text, such as help, as code blocks that each fit in a message. Nothing in it can close its block or ping anyone.
 *
 * @example
 * for (const page of discord.pages(bot.help())) await message.reply(page);
 */
export function pages(text: string): Quiet[] {
  return pagesOf(withoutMarks(text), MESSAGE_LIMIT - FENCES).map((page) => quietly(fenced(page)));
}
