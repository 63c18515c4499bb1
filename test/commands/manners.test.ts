import { chat, decode, s } from "argotkit";
import { defineCommand, discord, router, slack, telegram } from "argotkit/commands";
import { describe, expect, test } from "vitest";

const botOf = (commands, options = {}) => router({ syntax: chat, prefix: "!", strict: true, commands, ...options });
const reply = (bot, text, context = undefined) => bot.explain(text, bot.parse(text, context), context);
const taking = (fields, others = {}) => defineCommand({ args: s.struct(fields), run: (args) => args, ...others });
const time = s.duration({ spoken: true }).positional();

describe("a quiet router", () => {
  const commands = { remind: defineCommand({ aliases: ["r"] }), pay: defineCommand({}), roll: defineCommand({}) };
  const bot = botOf(commands, { prefix: ["!", "."], quiet: true });

  test.each(["!play a song", ".NET is fine", "!role", "!rr", "!1", "!really?"])("passes over %s", (text) =>
    expect(bot.parse(text)).toBeUndefined(),
  );

  test.each(["!remnid", "!remid?", "!roll6"])("answers %s", (text) => expect(bot.parse(text).ok).toBe(false));
});

test("a router may allow a space after its prefix", () => {
  const commands = { ping: defineCommand({}) };
  expect(botOf(commands, { spaceAfterPrefix: true }).parse("! ping").ok).toBe(true);
  expect(botOf(commands).parse("! ping")).toBeUndefined();
});

describe("defaults from the context", () => {
  const fields = { user: discord.user().positional(), time: time.optional(), reason: s.string().rest().optional() };
  const bot = botOf({
    mute: taking(fields, { description: "Mute", defaults: { user: ({ repliedTo }) => repliedTo } }),
  });
  const asReply = { repliedTo: "7" };

  test("fill a field that the message leaves out", async () => {
    expect((await bot.run("!mute 1h spam", asReply)).value).toEqual({ user: "7", time: 3_600_000, reason: "spam" });
    expect((await discord.run(bot, { name: "mute" }, asReply)).value).toEqual({ user: "7" });
    expect(discord.commands(bot)[0].options[0]).toMatchObject({ name: "user", required: false });
    expect(bot.ask("!mute 1h spam", {}).field).toBe("user");
  });

  test.each(["!mute <@1> 1h", "!mute 1h <@1>"])("yield to what is given: %s", (text) =>
    expect(bot.parse(text, asReply).value.args.user).toBe("1"),
  );

  test.each(["@sam spam", "<@1 spam", "<@&5> spam", "1234567890123456 was rude", "1h spam <@1>"])(
    "do not stand in for what the writer tried to give: %s",
    (text) => expect(bot.parse(`!mute ${text}`, asReply).ok).toBe(false),
  );

  test("are checked where they are defined", () => {
    expect(() => botOf({ x: taking({}, { defaults: { user: () => "" } }) })).toThrow("no field `user`");
    expect(() => botOf({ x: taking(fields, { defaults: { user: async () => "" } }) }).parse("!x")).toThrow("async");
  });
});

test("a command may follow the bot's mention in the middle of a line", () => {
  const bot = botOf({ label: taking({ name: s.string().positional() }) }, { prefix: "/", botName: "bot" });
  const text = "Thanks! @bot label x\nAsk @bot about it, or type `so @bot label y`.\nme@bot label z\n> so @bot label q";
  const results = bot.parseAll(text);
  expect(results.map(({ value }) => value.args)).toEqual([{ name: "x" }]);
  expect(text.slice(results[0].start, results[0].end)).toBe("@bot label x");
});

test.each([
  ["!e```py\nx=1```", "```py\nx=1```"],
  ['!e"a b"', "a b"],
])("a fence or a quote may follow the name at once: %j", (text, code) =>
  expect(botOf({ e: taking({ code: s.string().rest() }) }).parse(text).value.args).toEqual({ code }),
);

test("a misspelt subcommand is suggested when its parent has arguments", () => {
  const remind = taking({ when: time }, { commands: { list: defineCommand({}) } });
  expect(reply(botOf({ remind }), "!remind lsit")).toContain("Did you mean: !remind list");
});

test("a name of one letter is never suggested", () =>
  expect(reply(botOf({ order: defineCommand({ aliases: ["o"] }) }), "!ok")).not.toMatch(/mean/));

test("a backtick does not shift the quotations of a reply", () =>
  expect(reply(botOf({ go: taking({ a: s.u8().positional() }) }), "!go `five`")).toContain(
    'found "`five`". Write a whole number in digits, as in "42".',
  ));

test("a slash command's resolver names the value that was not found", async () => {
  const bot = botOf({ tag: taking({ name: s.string().positional() }, { resolve: { name: () => undefined } }) });
  const result = await discord.run(bot, { name: "tag", options: [{ name: "name", type: 3, value: "rules" }] });
  expect(result.diagnostics[0].message).toBe("nothing was found for `rules`");
});

test("autocomplete gives labels, and sees the other options", async () => {
  const complete = { city: (typed, _, { args }) => [{ value: `${args.land}-${typed}`, label: "A city" }, "other"] };
  const bot = botOf({ go: taking({ land: s.string(), city: s.string() }, { complete }) });
  const options = [
    { name: "land", type: 3, value: "no" },
    { name: "city", type: 3, value: "os", focused: true },
  ];
  expect(await discord.complete(bot, { name: "go", options }, {})).toEqual([
    { name: "A city", value: "no-os" },
    { name: "other", value: "other" },
  ]);
});

test("Slack's broadcasts are given as they were typed", () => {
  const text = "<!here> <!channel|channel> <!subteam^S1|@ops> &lt;!here&gt;";
  expect(decode(s.struct({ a: slack.text().rest() }), text, { syntax: chat }).value.a).toBe(
    "@here @channel @ops <!here>",
  );
});

describe.each([
  ["Discord", 2000, (text) => discord.pages(text).map(({ content }) => content)],
  ["Slack", 4000, (text) => slack.pages(text).map((page) => page.text)],
  ["Telegram", 4096, (text) => telegram.pages(text).map((page) => page.text)],
])("pages for %s", (platform, limit, pagesOf) => {
  const unfenced = (page) => page.replace(/^```\n|\n```$/g, "");

  test("hold long help, in whole lines", () => {
    const description = "Does one of the many things that this bot can do for you, at length";
    const help = botOf(
      Object.fromEntries(Array.from({ length: 80 }, (_, at) => [`do${at}`, defineCommand({ description })])),
    ).help();
    const pages = pagesOf(help);
    expect(pages.length).toBeGreaterThan(1);
    expect(Math.max(...pages.map(({ length }) => length))).toBeLessThanOrEqual(limit);
    expect(pages.map(unfenced).join("\n").replace("&lt;command&gt;", "<command>")).toBe(help);
  });

  test("keep any text inert and every character whole", () => {
    for (const page of pagesOf("```@everyone<!here>😀".repeat(600))) {
      expect(page.length).toBeLessThanOrEqual(limit);
      expect(page).not.toMatch(/\p{Cs}/u);
      if (platform !== "Telegram") expect(unfenced(page)).not.toMatch(/``|@\w|&\w*$/);
    }
  });
});
