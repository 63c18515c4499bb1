import { type AnySchema, chat, s } from "argotkit";
import { type Commands, defineCommand, discord, router } from "argotkit/commands";
import {
  ChatInputCommandInteraction,
  Client,
  Message,
  PermissionFlagsBits,
  SlashCommandBuilder,
  UserContextMenuCommandInteraction,
} from "discord.js";
import { describe, expect, test } from "vitest";
import { admin, commands, guest, outcome } from "./bot.js";

const award = defineCommand({
  description: "Hand out points",
  args: s.struct({
    dryRun: s.flag(),
    user: discord.user().positional().describe("who gets them"),
    points: s.u64(),
    bonus: s.i64().min(0).max(9).optional(),
    factor: s.float().min(0.5).optional(),
    post: s.struct({ room: discord.channel().optional(), ping: discord.role().optional() }),
    helpers: s.list(discord.user()).default([]),
    why: s.string().max(80).rest().optional(),
  }),
  run: (args) => args,
});
const shop = defineCommand({ commands: { stock: commands.stock, close: commands.close } });
const bot = router({ syntax: chat, commands: { ...commands, award, shop } });

const upload = defineCommand({
  description: "Keep files",
  args: s.struct({
    cover: discord.attachment(),
    pages: s.list(discord.attachment()).default([]),
    note: s.string().rest().optional(),
  }),
  run: ({ cover, pages, note }) => [cover.name, pages.map(({ id }) => id), note],
});
const tag = defineCommand({
  args: s.struct({ name: s.enum(["rules", "faq"]).positional() }),
  commands: { clear: defineCommand({ run: () => "cleared" }) },
  run: ({ name }) => name,
});
const archive = router({
  syntax: chat,
  prefix: "!",
  commands: { upload, tag, old: defineCommand({ commands: { tag } }) },
});

const ADDERS = [
  "",
  "Subcommand",
  "SubcommandGroup",
  "String",
  "Integer",
  "Boolean",
  "User",
  "Channel",
  "Role",
  "",
  "Number",
  "Attachment",
];

/** Repeats a definition through discord.js's setters, which validate each part. */
function rebuilt<Builder extends object>(
  builder: Builder,
  { type: _, options = [], ...parts }: Record<string, unknown>,
): Builder {
  const call = (method: string, value: unknown) => Reflect.apply(Object(builder)[method], builder, [value]);
  for (const [key, value] of Object.entries(parts)) {
    call(`set${key.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase())}`, value);
  }
  for (const option of options as { type: number }[]) {
    call(`add${ADDERS[option.type]}${option.type > 2 ? "Option" : ""}`, (inner: object) => rebuilt(inner, option));
  }
  return builder;
}

describe("definitions", () => {
  test("are what discord.js's builders make", () => {
    const definitions = discord.commands(bot, admin);
    expect(definitions.map((each) => rebuilt(new SlashCommandBuilder(), { ...each }).toJSON())).toEqual(definitions);
  });

  test("put required options first, and wide integers in strings", () => {
    expect(discord.commands(bot).find(({ name }) => name === "award")).toMatchSnapshot();
  });

  test("leave out what the context may not see", () => {
    expect(discord.commands(bot, guest).map(({ name }) => name)).toEqual(["brew", "stock", "award", "shop"]);
  });

  test("carry permissions, translations and attachments as the builders do", () => {
    const definitions = discord.commands(archive, undefined, {
      permissions: { upload: PermissionFlagsBits.AttachFiles, old: 0n },
      translations: { de: { upload: "hochladen", "Keep files": "Dateien ablegen", cover: "titel", rules: "Regeln" } },
    });
    expect(definitions.map((each) => rebuilt(new SlashCommandBuilder(), { ...each }).toJSON())).toEqual(definitions);
    expect(definitions).toMatchObject([
      {
        name_localizations: { de: "hochladen" },
        description_localizations: { de: "Dateien ablegen" },
        default_member_permissions: "32768",
        options: [{ type: 11, name_localizations: { de: "titel" } }, {}, {}],
      },
      {
        options: [
          { name: "run", options: [{ choices: [{ name_localizations: { de: "Regeln" } }, {}] }] },
          { name: "clear" },
        ],
      },
      { default_member_permissions: "0" },
    ]);
  });

  test.each([
    [{ permissions: { uplaod: 1n } }, "no command at the top level has that name"],
    [{ translations: { de: { upload: "Hochladen" } } }, "command `upload` in `de`: a name is in lower case"],
    [{ translations: { de: { cover: "note" } } }, "in `de`: another option is also spelt `note`"],
  ])("refuse options that Discord would: %#", (options, reason) => {
    expect(() => discord.commands(archive, undefined, options)).toThrow(reason);
  });

  test("take an apostrophe in a name", () => {
    expect(discord.commands(router({ commands: { "l'heure": defineCommand({}) } }))[0].name).toBe("l'heure");
  });

  const many = <T>(count: number, value: T) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at}`, value]));
  const taking = (fields: Record<string, AnySchema>): Commands => ({ a: defineCommand({ args: s.struct(fields) }) });
  const plain = defineCommand({});
  const longChoices = s.enum(Object.keys(many(25, 0)).map((name) => name.padEnd(90, "x")));

  test.each<[Commands, string]>([
    [taking(many(26, s.int())), "command `a`: it has 26 options, and the most is 25"],
    [taking({ b: s.enum(Object.keys(many(26, 0))) }), "option `b` of command `a`: it has 26 choices"],
    [taking({ ["b".repeat(33)]: s.int() }), "its name is over 32 characters"],
    [taking({ b: s.int().describe("x".repeat(101)) }), "its description is over 100 characters"],
    [taking({ b: s.record(s.int()) }), "cannot have keys of its own"],
    [taking({ bC: s.int(), b_c: s.int() }), "another option is also spelt `b-c`"],
    [taking(many(2, longChoices)), "over 8000 characters in all"],
    [{ "?": plain }, "a name holds only letters"],
    [{ a: defineCommand({ args: s.string() }) }, "`args` must be a struct"],
    [{ a: defineCommand({ commands: { shop } }) }, "command `a shop stock`: subcommands nest at most two levels deep"],
    [many(101, plain), "it has 101 commands"],
  ])("refuse what Discord would: %#", (refused, reason) => {
    expect(() => discord.commands(router({ commands: refused }))).toThrow(reason);
  });
});

describe("interactions", () => {
  /** As discord.js builds one from a gateway event. The client never logs in. */
  function interaction(name: string, options: object[], more = {}, kind = ChatInputCommandInteraction) {
    const user = { id: "3", username: "member" };
    const event = {
      id: "1",
      type: 2,
      user,
      entitlements: [],
      authorizing_integration_owners: {},
      data: { id: "2", type: 1, name, options, ...more },
    };
    return Reflect.construct(kind, [new Client({ intents: [] }), event]);
  }

  test("decode to the same value as the message", async () => {
    const slash = interaction("award", [
      { name: "user", type: 6, value: "7" },
      { name: "points", type: 3, value: "9007199254740993" },
      { name: "dry-run", type: 5, value: true },
      { name: "factor", type: 10, value: 1e21 },
      { name: "post-room", type: 7, value: "8" },
      { name: "helpers", type: 3, value: "<@1><@2>" },
      { name: "why", type: 3, value: '"so" bonus:1 good' },
    ]);
    const text =
      'award <@7> points:9007199254740993 --dry-run factor:1e21 post.room:<#8> helpers:<@1> helpers:<@2> "so" bonus:1 good';
    expect(outcome(discord.parse(bot, slash))).toMatchObject({ command: "award", args: { points: 2n ** 53n + 1n } });
    expect(await discord.run(bot, slash, guest)).toEqual(await bot.run(text, guest));
  });

  test("follow groups and subcommands, past their guards only", async () => {
    const add = { name: "add", type: 1, options: [{ name: "item", type: 3, value: "salt" }] };
    const slash = interaction("shop", [{ name: "stock", type: 2, options: [add] }]);
    expect(outcome(await discord.run(bot, slash, admin))).toBe(4);
    expect(outcome(await discord.run(bot, slash, guest))).toMatchObject([{ code: "unknown-command" }]);
  });

  test("report every mistake, by its path", () => {
    const options = [
      { name: "points", type: 3, value: "-1" },
      { name: "helpers", type: 3, value: '"<@1>' },
    ];
    expect(discord.reply("", discord.parse(bot, { name: "award", options }).diagnostics).content).toMatchSnapshot();
  });

  test("reach the handler of a command that has subcommands", async () => {
    const own = { name: "run", type: 1, options: [{ name: "name", type: 3, value: "faq" }] };
    const calls = [
      interaction("tag", [own]),
      interaction("old", [{ name: "tag", type: 2, options: [own] }]),
      interaction("tag", [{ name: "clear", type: 1 }]),
    ];
    expect((await Promise.all(calls.map((call) => discord.run(archive, call)))).map(outcome)).toEqual([
      "faq",
      "faq",
      "cleared",
    ]);
  });

  test("of a context menu do not run the slash command of their name", async () => {
    const data = { type: 2, target_id: "3", resolved: { users: { 3: { id: "3" } } } };
    for (const call of [
      interaction("close", [], data, UserContextMenuCommandInteraction),
      { name: "close", type: 3 },
    ]) {
      expect(outcome(await discord.run(bot, call, admin))).toMatchObject([{ code: "unknown-command" }]);
    }
  });

  const file = (id: string, name: string) => ({
    id,
    filename: name,
    url: `https://cdn.discordapp.com/attachments/1/${id}/${name}?ex=1&hm=2&`,
  });

  test("bring their attachments, as messages do", async () => {
    const options = [{ name: "cover", type: 11, value: "5" }];
    const resolved = { attachments: { 5: file("5", "a.png") } };
    for (const call of [interaction("upload", options, { resolved }), { name: "upload", options, resolved }]) {
      expect(outcome(await discord.run(archive, call))).toEqual(["a.png", [], undefined]);
    }
    const attachments = [file("5", "a.png"), file("6", "b.png"), file("7", "c.png")];
    const raw = { id: "1", channel_id: "2", content: "!upload my notes", attachments };
    for (const message of [Reflect.construct(Message, [new Client({ intents: [] }), raw]), raw]) {
      expect(outcome(await archive.run(discord.textOf(archive, message)))).toEqual(["a.png", ["6", "7"], "my notes"]);
    }
  });

  test("read a link in angle brackets", () => {
    const open = router({ commands: { open: defineCommand({ args: s.struct({ url: s.url() }) }) } });
    const slash = interaction("open", [{ name: "url", type: 3, value: "<https://example.org/a>" }]);
    expect(outcome(discord.parse(open, slash)).args.url.href).toBe("https://example.org/a");
  });

  test("a link to another host is no attachment", () => {
    expect(archive.parse("!upload cover:https://cdn.discordapp.com.example.org/attachments/1/2/a.png").ok).toBe(false);
  });

  test.each(["<@1>, <@2>", "<@1><@2>", '"<@1>"  <@2>'])("read the list %j as a message does", (value) => {
    const wave = router({
      syntax: chat,
      commands: { wave: defineCommand({ args: s.struct({ at: s.list(discord.user()).positional() }) }) },
    });
    const slash = discord.parse(wave, interaction("wave", [{ name: "at", type: 3, value }]));
    expect([outcome(slash).args, slash]).toEqual([{ at: ["1", "2"] }, wave.parse(`wave ${value}`)]);
  });

  test("autocomplete of an integer gives only integers", async () => {
    const go = defineCommand({ args: s.struct({ n: s.u16() }), complete: { n: () => ["1_000", "1.5", "many"] } });
    const options = [{ name: "n", type: 4, value: "", focused: true }];
    expect(await discord.complete(router({ commands: { go } }), { name: "go", options })).toEqual([
      { name: "1_000", value: 1000 },
    ]);
  });

  test("autocomplete comes from the command's function", async () => {
    const options = [{ name: "add", type: 1, options: [{ name: "item", type: 3, value: "su", focused: true }] }];
    expect(await discord.complete(bot, { name: "stock", options }, admin)).toEqual([{ name: "sugar", value: "sugar" }]);
    expect(await discord.complete(bot, { name: "stock", options }, guest)).toEqual([]);
  });
});
