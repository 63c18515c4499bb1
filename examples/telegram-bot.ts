// A Telegram bot on grammY. With TELEGRAM_TOKEN set it goes online; without, it answers a few sample messages.
import { fileURLToPath } from "node:url";
import { telegram } from "argotkit/commands";
import { Bot } from "grammy";
import { createRouter } from "./reminders.js";

/** Teaches a grammY bot the commands, and gives Telegram their list for its menu. */
export async function serve(bot: Bot, adminId?: number): Promise<void> {
  await bot.init();
  const commands = createRouter({ prefix: "/", botName: bot.botInfo.username, text: telegram.text() });
  await bot.api.setMyCommands(telegram.commands(commands));

  bot.on("message", async (ctx) => {
    const message = telegram.textOf(ctx.message);
    const sender = { name: ctx.from.first_name, isAdmin: ctx.from.id === adminId };
    const result = await commands.run(message, sender);
    if (!result) return;
    if (result.ok) {
      // Handlers repeat what people wrote. In a code block, it mentions nobody.
      for (const { text, entities } of telegram.pages(result.value)) await ctx.reply(text, { entities });
    } else {
      const { text, entities } = telegram.explain(commands, message, result, sender);
      await ctx.reply(text, { entities });
    }
  });
}

async function rehearse(): Promise<void> {
  const bot = new Bot("offline");
  bot.api.config.use(async (_send, method, payload) => {
    if (method === "sendMessage" && "text" in payload) console.log(`${payload.text}\n`);
    return { ok: true, result: { id: 1, is_bot: true, first_name: "Reminders", username: "ReminderBot" } as never };
  });
  await serve(bot);

  const from = { id: 2, is_bot: false, first_name: "Guest" };
  const chat = { id: 2, type: "private", first_name: "Guest" } as const;
  for (const text of [
    "/add plants water the ferns repeat:weekly",
    "/show@ReminderBot plants",
    "/add bins put them out repeat:dayly",
  ]) {
    console.log(`> ${text}`);
    await bot.handleUpdate({ update_id: 1, message: { message_id: 1, date: 1, from, chat, text } });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { TELEGRAM_TOKEN, TELEGRAM_ADMIN_ID } = process.env;
  if (TELEGRAM_TOKEN) {
    const bot = new Bot(TELEGRAM_TOKEN);
    bot.catch(console.error);
    await serve(bot, Number(TELEGRAM_ADMIN_ID));
    await bot.start();
  } else {
    await rehearse();
  }
}
