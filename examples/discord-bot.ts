// A Discord bot on discord.js, with slash commands and `!` messages from one router. With DISCORD_TOKEN set it
// goes online; without, it answers a few sample messages.
import { fileURLToPath } from "node:url";
import { discord } from "argotkit/commands";
import { Client, Events, GatewayIntentBits, type Interaction, type Message } from "discord.js";
import commands, { context as admin, type Member, permissions } from "./moderation.js";

const PATIENCE = 60_000;
/** By server. A real bot would keep these in its database. */
const prefixes = new Map<string | null, string>();

/** Handlers repeat what people wrote, which must ping nobody. */
const quietly = (content: string) => ({ content: content.slice(0, 2000), allowedMentions: { parse: [] } });

async function answer(text: string, member: Member) {
  const result = await commands.run(text, member);
  return result && (result.ok ? quietly(result.value) : discord.explain(commands, text, result, member));
}

async function onMessage(message: Message): Promise<void> {
  const { author, channel } = message;
  if (author.bot || !channel.isSendable()) return;
  const prefix = prefixes.get(message.guildId) ?? "!";
  const repliedTo = message.mentions.repliedUser?.id;
  const member = { id: author.id, permissions: message.member?.permissions.bitfield ?? 0n, prefix, repliedTo };

  // Each answer goes into the text, which is all that has to be remembered.
  let text = discord.textOf(commands, message, member);
  for (let question = commands.ask(text, member); question; question = commands.ask(text, member)) {
    await message.reply(quietly(question.text));
    const replies = await channel.awaitMessages({
      filter: (next) => next.author.id === author.id,
      max: 1,
      time: PATIENCE,
    });
    const reply = replies.first()?.content;
    if (reply === undefined || reply.startsWith(prefix)) return;
    text = question.answer(reply);
  }
  const response = await answer(text, member);
  if (response) await message.reply(response);
}

async function onInteraction(interaction: Interaction): Promise<void> {
  const member = { id: interaction.user.id, permissions: interaction.memberPermissions?.bitfield ?? 0n, prefix: "/" };
  if (interaction.isAutocomplete()) await interaction.respond(await discord.complete(commands, interaction, member));
  if (!interaction.isChatInputCommand()) return;
  const result = await discord.run(commands, interaction, member);
  await interaction.reply(result.ok ? quietly(result.value) : discord.explain(commands, interaction, result, member));
}

/** Teaches a client the commands, and registers them once it is ready. */
export function serve(client: Client): void {
  const definitions = discord.commands(commands, admin, { permissions });
  client.once(Events.ClientReady, ({ application }) => application.commands.set(definitions));
  client.on(Events.MessageCreate, onMessage);
  client.on(Events.InteractionCreate, onInteraction);
  client.on(Events.Error, console.error);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.env.DISCORD_TOKEN) {
    const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
    const client = new Client({ intents: [Guilds, GuildMessages, MessageContent] });
    serve(client);
    await client.login(process.env.DISCORD_TOKEN);
  } else {
    for (const text of [
      "!remind in 1 hour and 30 minutes laundry",
      "!remind 10 mintues tea",
      "!ban <@7> 1y spam",
      "!ban --help",
    ]) {
      console.log(`> ${text}\n${(await answer(text, admin))?.content}\n`);
    }
  }
}
