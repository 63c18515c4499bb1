// A Discord bot on discord.js, with slash commands and `!` messages from one router. With DISCORD_TOKEN set it
// goes online; without, it answers a sample of each.
import { discord } from "argotkit/commands";
import { Client, Events, GatewayIntentBits, PermissionFlagsBits } from "discord.js";
import { createRouter, type Sender } from "./reminders.js";

const commands = createRouter("!");
// Guards still run on every call, so it is safe to register the commands that only admins may use.
const definitions = discord.commands(commands, { name: "", isAdmin: true });

/** Handlers repeat what people wrote, which must ping nobody. */
const quietly = (content: string) => ({ content: content.slice(0, 2000), allowedMentions: { parse: [] } });

async function answerMessage(text: string, sender: Sender) {
  const result = await commands.run(text, sender);
  return result && (result.ok ? quietly(result.value) : discord.reply(text, result.diagnostics));
}

async function answerSlash(interaction: discord.Interaction, sender: Sender) {
  const result = await discord.run(commands, interaction, sender);
  return result.ok ? quietly(result.value) : discord.reply("", result.diagnostics);
}

if (process.env.DISCORD_TOKEN) {
  const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
  const { ManageGuild } = PermissionFlagsBits;
  const client = new Client({ intents: [Guilds, GuildMessages, MessageContent] });
  client.on(Events.Error, console.error);
  client.once(Events.ClientReady, ({ application }) => application.commands.set(definitions));

  client.on(Events.MessageCreate, async (message) => {
    if (message.author.bot) return;
    const sender = { name: message.author.displayName, isAdmin: message.member?.permissions.has(ManageGuild) ?? false };
    const answer = await answerMessage(message.content, sender);
    if (answer) await message.reply(answer);
  });

  client.on(Events.InteractionCreate, async (interaction) => {
    const sender = {
      name: interaction.user.displayName,
      isAdmin: interaction.memberPermissions?.has(ManageGuild) ?? false,
    };
    if (interaction.isAutocomplete()) await interaction.respond(await discord.complete(commands, interaction, sender));
    if (interaction.isChatInputCommand()) await interaction.reply(await answerSlash(interaction, sender));
  });
  await client.login(process.env.DISCORD_TOKEN);
} else {
  const guest = { name: "Guest", isAdmin: false };
  console.log(`slash commands: ${definitions.map(({ name }) => name).join(", ")}`);
  const options = [
    { name: "title", type: 3, value: "plants" },
    { name: "text", type: 3, value: "water the ferns" },
  ];
  console.log((await answerSlash({ name: "add", options }, guest)).content);
  for (const text of ["!show plants", "!show bins"]) console.log((await answerMessage(text, guest))?.content);
}
