import { argv, attribute, chat, command, logfmt, s } from "argotkit";
import { defineCommand, discord, router, slack, telegram } from "argotkit/commands";
import { describe, expect, test } from "vitest";
import { commands, guest, outcome } from "./bot.js";

const remind = defineCommand({
  args: s.struct({
    when: s.duration().positional(),
    silent: s.flag(),
    text: s.string().rest().describe("what to remember"),
  }),
});
const find = defineCommand({
  args: s.struct({ name: s.string().rest() }),
  resolve: { name: (name) => new Error(`nobody is called ${name}`) },
});
const before = ({ command }) => (command === "stock list" ? new Error("wait 3 more seconds") : undefined);
const bot = router({ syntax: chat, prefix: "!", before, commands: { ...commands, remind, find } });
const explained = async (text: string) => bot.explain(text, await bot.run(text, guest), guest);

describe("explain", () => {
  test.each([
    [
      "!remnid 5m tea",
      'Unknown command "remnid".\nDid you mean: !remind 5m tea\nUsage: !remind <when> [--silent] <text>...',
    ],
    ["!remnid", 'Unknown command "remnid". Did you mean "remind"?'],
    ["!remind 5m", 'I still need "text" (what to remember).\nUsage: !remind <when> [--silent] <text>...'],
    ["!stock list", "Wait 3 more seconds."],
    ["!remind 5m tea", ""],
  ])("%j", async (text, reply) => expect(await explained(text)).toBe(reply));

  test("names the field where the message does not", async () => {
    expect(await explained("!brew tea cups:9")).toMatch(/^"cups": must be at most 6\./);
  });

  const hostile = [
    "`",
    "``",
    "```",
    "@everyone",
    "<@1>",
    "<!here>",
    "**b**",
    "[a](https://evil.example)",
    "discord.gg/x",
    "/ban",
  ];
  const texts = ["!find", "!remind", "!remnid 5m"].flatMap((start) =>
    hostile.flatMap((first) => hostile.map((second) => `${start} x${first}${second} y`)),
  );

  test("on each platform, what the user wrote is neither markup, link nor ping", async () => {
    for (const text of texts) {
      const result = await bot.run(text, guest);
      const { content, allowedMentions } = discord.explain(bot, text, result, guest);
      const prose = content.replace(/\\.|(`+)(?!`).+?(?<!`)\1(?!`)/g, "");
      expect(prose, content).not.toMatch(/[`*<[]|:\/\/|\.\w/);
      expect([/@\w/.test(content), allowedMentions], content).toEqual([false, { parse: [] }]);

      expect(slack.explain(bot, text, result, guest)).toEqual({
        text: expect.not.stringMatching(/[<>]|@\w|:\/\/|\.gg/),
        mrkdwn: false,
      });

      const sent = telegram.explain(bot, text, result, guest);
      const outside = sent.entities.reduceRight(
        (left, { offset, length }) => `${left.slice(0, offset)} ${left.slice(offset + length)}`,
        sent.text,
      );
      expect(outside, sent.text).not.toMatch(/[@/.]\w/);
    }
  });

  test("a corrected command can be copied from Discord, mentions and all", async () => {
    const kick = defineCommand({ args: s.struct({ who: discord.user().positional() }) });
    const mod = router({ syntax: chat, prefix: "!", commands: { kick } });
    const { content } = discord.explain(mod, "!kcik <@7>", mod.parse("!kcik <@7>"));
    expect(outcome(mod.parse(/mean: `(.*)`/.exec(content)[1]))).toEqual({ command: "kick", args: { who: "7" } });
  });

  test.each([
    "!logn token:plum42",
    "!login token:plum42 tries:x",
    "!login token:plum42",
    "!login? token:plum42",
    "!login token:plum42 trys:1",
  ])("no reply to %j repeats the secret", async (text) => {
    const login = defineCommand({
      args: s.struct({ token: s.string().secret(), tries: s.u8().default(1) }),
      resolve: { token: () => undefined },
    });
    const desk = router({ syntax: chat, prefix: "!", commands: { login } });
    const result = await desk.run(text);
    expect(result.ok).toBe(false);
    expect(desk.explain(text, result) + discord.reply(text, result.diagnostics).content).not.toContain("plum42");
  });

  test("a flood of mistakes fits, and is counted", () => {
    const sum = router({
      syntax: chat,
      commands: { sum: defineCommand({ args: s.struct({ all: s.list(s.int()).positional() }) }) },
    });
    const text = `sum ${`x${"*@".repeat(400)} `.repeat(9)}`;
    const { content } = discord.explain(sum, text, sum.parse(text));
    expect(content.length).toBeLessThanOrEqual(2000);
    expect(content).toContain("… and 6 more");
  });

  test("a slash command has no usage line, since Discord shows its options", () => {
    const slash = { name: "remind", options: [{ name: "when", type: 3, value: "5m" }] };
    expect(discord.explain(bot, slash, discord.parse(bot, slash)).content).toBe(
      "I still need `text` (what to remember).",
    );
  });
});

describe("ask", () => {
  test("goes through what is missing, and the message is all the state there is", () => {
    expect(bot.ask("!remind --silent")).toMatchObject({ field: "when", text: 'What is "when" (a duration)?' });
    const second = bot.ask("!remind --silent").answer("10 minutes");
    expect(bot.ask(second).field).toBe("text");
    const whole = bot.ask(second).answer("tea");
    expect([bot.ask(whole), outcome(bot.parse(whole)).args]).toEqual([
      undefined,
      { when: 600_000, silent: true, text: "tea" },
    ]);
  });

  test.each(["--silent", 'say "hi" \\', "one\ntwo", "when:1h", "tea --help", "```a"])(
    "the answer %j stays text",
    (text) => {
      expect(outcome(bot.parse(bot.ask("!remind 1h").answer(text))).args).toEqual({
        when: 3_600_000,
        silent: false,
        text,
      });
    },
  );

  test("offers the choices, and asks again after an empty answer", () => {
    const question = bot.ask("!brew");
    expect([question.choices, question.answer(" ")]).toEqual([["tea", "coffee", "hot chocolate"], "!brew"]);
    expect(outcome(bot.parse(question.answer("hot chocolate"))).args.drink).toBe("hot chocolate");
  });

  test.each(["!remind soon", "!remnid", "!close", "hello"])("has no question for %j", (text) => {
    expect(bot.ask(text, guest)).toBeUndefined();
  });

  const tag = defineCommand({ args: s.struct({ n: s.int(), names: s.list(s.string()).min(1) }) });
  test.each([
    [chat, "tag n:1"],
    [argv, "tag --n 1"],
    [logfmt, "tag n=1"],
    [command, "tag(n:1)"],
    [attribute, "tag #[n = 1]"],
  ])("a list takes each word of the answer, in $name", (syntax, text) => {
    const tags = router({ syntax, commands: { tag } });
    expect(outcome(tags.parse(tags.ask(text).answer('a "b c"'))).args).toEqual({ n: 1, names: ["a", "b c"] });
  });
});
