import { type AnySchema, chat, s } from "argotkit";
import { type Commands, defineCommand, discord, router } from "argotkit/commands";
import { ChatInputCommandInteraction, Client, SlashCommandBuilder } from "discord.js";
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
    [{ a: defineCommand({ commands: { plain }, run: () => 1 }) }, "cannot run by itself"],
    [many(101, plain), "it has 101 commands"],
  ])("refuse what Discord would: %#", (refused, reason) => {
    expect(() => discord.commands(router({ commands: refused }))).toThrow(reason);
  });
});

describe("interactions", () => {
  /** As discord.js builds one from a gateway event. The client never logs in. */
  function interaction(name: string, options: object[]): ChatInputCommandInteraction {
    const user = { id: "3", username: "member" };
    const event = {
      id: "1",
      type: 2,
      user,
      entitlements: [],
      authorizing_integration_owners: {},
      data: { id: "2", type: 1, name, options },
    };
    return Reflect.construct(ChatInputCommandInteraction, [new Client({ intents: [] }), event]);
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

  test("autocomplete comes from the command's function", async () => {
    const options = [{ name: "add", type: 1, options: [{ name: "item", type: 3, value: "su", focused: true }] }];
    expect(await discord.complete(bot, { name: "stock", options }, admin)).toEqual([{ name: "sugar", value: "sugar" }]);
    expect(await discord.complete(bot, { name: "stock", options }, guest)).toEqual([]);
  });
});
