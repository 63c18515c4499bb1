import { ChannelType, Client, ClientApplication, ClientUser, Events, PermissionFlagsBits } from "discord.js";
import { expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../../examples/discord-bot.js";

const [GUILD, CHANNEL, MODERATORS] = ["10", "11", "12"];

/** The example bot in a real client, which is handed gateway events, and whose requests never leave the process. */
function connect() {
  const sent = [];
  async function makeRequest(_url, { body }) {
    sent.push(JSON.parse(body));
    return Response.json(Array.isArray(sent.at(-1)) ? [] : { id: "99", channel_id: CHANNEL });
  }
  const client = new Client({ intents: [], rest: { makeRequest } });
  onTestFinished(() => client.destroy());
  client.rest.setToken("offline");
  client.user = new ClientUser(client, { id: "1", username: "bot", bot: true });
  client.application = new ClientApplication(client, { id: "1" });
  client.guilds._add({
    id: GUILD,
    roles: [
      { id: GUILD, permissions: "0" },
      { id: MODERATORS, permissions: `${PermissionFlagsBits.BanMembers}` },
    ],
    channels: [{ id: CHANNEL, type: ChannelType.GuildText }],
  });
  serve(client);

  let id = 100;
  async function responseTo(event: () => void) {
    const count = sent.length;
    event();
    await vi.waitUntil(() => sent.length > count, { timeout: 30_000 });
    return sent.at(-1);
  }
  const author = { id: "3", username: "member" };
  const place = { guild_id: GUILD, channel_id: CHANNEL };
  return {
    ready: () => responseTo(() => client.emit(Events.ClientReady, client)),
    message: (content: string, roles: string[] = []) =>
      responseTo(() =>
        client.actions.MessageCreate.handle({ id: `${id++}`, ...place, type: 0, content, author, member: { roles } }),
      ),
    slash: (name: string, options: object[]) =>
      responseTo(() =>
        client.actions.InteractionCreate.handle({
          ...{ id: `${id++}`, ...place, type: 2, token: "t", entitlements: [], authorizing_integration_owners: {} },
          member: { user: author, roles: [], permissions: "0" },
          data: { id: "2", type: 1, name, options },
        }),
      ),
  };
}

test("registers its commands with their permissions and translations", async () => {
  const definitions = await connect().ready();
  expect(definitions).toContainEqual(expect.objectContaining({ name: "ban", default_member_permissions: "4" }));
  expect(definitions).toContainEqual(expect.objectContaining({ name_localizations: { de: "erinnern" } }));
});

test("checks permissions, and pings nobody", async () => {
  const { message } = connect();
  expect((await message("!ban <@7> 1y spam")).content).toBe("You lack the permission for that.");
  expect(await message("!ban <@7> 1y @everyone", [MODERATORS])).toMatchObject({
    content: "Banned 7 for 525600 min: @everyone",
    allowed_mentions: { parse: [] },
  });
});

test("asks for what is missing", async () => {
  const { message } = connect();
  expect((await message("!remind")).content).toBe('What is "when" (how long from now)?');
  expect((await message("in 5 minutes")).content).toBe('What is "text" (what to remember)?');
  expect((await message("tea")).content).toBe("In 5 min: tea");
});

test("has one cooldown for messages and slash commands", async () => {
  const { message, slash } = connect();
  expect((await message('!poll "Tea?" "yes", "not now"')).content).toBe("Tea?\n1. yes\n2. not now");
  const options = [
    { name: "question", type: 3, value: "Cake?" },
    { name: "answers", type: 3, value: "yes no" },
  ];
  expect((await slash("poll", options)).data.content).toMatch(/^Wait \d+ more seconds/);
});
