import { argv, chat, type Messages, s } from "argotkit";
import { defineCommand, discord, helpCommand, router } from "argotkit/commands";
import { describe, expect, test, vi } from "vitest";
import { admin, commands, guest, type Member, mistakes, outcome } from "./bot.js";

describe("before", () => {
  const lookUp = vi.fn((id: string) => id);
  const kick = defineCommand({
    args: s.struct({ who: discord.user().positional() }),
    resolve: { who: lookUp },
    run: ({ who }) => who,
  });
  const bot = router({
    syntax: chat,
    commands: { kick, brew: commands.brew },
    async before(invocation, member: Member) {
      if (invocation.command === "brew") return undefined;
      return member.admin ? undefined : new Error(`you may not kick ${invocation.args.who}`);
    },
  });

  test("refuses with its reason, ahead of resolvers, for messages and slash commands alike", async () => {
    const refusal = [{ code: "refused", message: "you may not kick 7" }];
    expect(outcome(await bot.run("kick <@7>", guest))).toMatchObject(refusal);
    const slash = { name: "kick", options: [{ name: "who", type: 6, value: "7" }] };
    expect(outcome(await discord.run(bot, slash, guest))).toMatchObject(refusal);
    expect(lookUp).not.toHaveBeenCalled();
    expect(outcome(await bot.run("kick <@7>", admin))).toBe("7");
  });

  test("does not hear of a message with mistakes, which so uses up no cooldown", async () => {
    const before = vi.fn();
    await router({ syntax: chat, commands: { kick }, before }).run("kick nobody");
    expect(before).not.toHaveBeenCalled();
  });
});

test("a handler sees the warnings, and with `strict` is not run", async () => {
  const note = defineCommand({
    args: s.struct({ days: s.u8().optional(), text: s.string().rest() }),
    run: (_args, _context, { warnings }) => warnings.map(({ code }) => code),
  });
  const text = "note hello dayz:2";
  expect(outcome(await router({ syntax: chat, commands: { note } }).run(text))).toEqual(["unknown-field"]);
  expect(await router({ syntax: chat, strict: true, commands: { note } }).run(text)).toMatchObject({
    ok: false,
    diagnostics: [{ code: "unknown-field", severity: "error" }],
  });
});

describe("a prefix and a language for each message", () => {
  const german: Partial<Messages> = {
    unknownCommand: (name) => `unbekannter Befehl \`${name}\``,
    didYouMeanCommand: (command) => `meintest du ${command}?`,
    usageLine: (usage) => `Aufruf: ${usage}`,
    translate: (text) => (text === "Say pong" ? "Sagt pong" : text),
  };
  const bot = router({
    syntax: chat,
    prefix: (server: { prefix: string; german?: boolean }) => server.prefix,
    messages: (server) => (server.german ? german : undefined),
    commands: { ping: defineCommand({ description: "Say pong", run: () => "pong" }) },
  });
  const berlin = { prefix: "?", german: true };

  test("decide what is a command, and how help and mistakes read", async () => {
    expect([bot.parse("?ping", berlin)?.ok, bot.parse("?ping", { prefix: "!" })]).toEqual([true, undefined]);
    expect(bot.help("ping", berlin)).toBe("Aufruf: ?ping\n\nSagt pong");
    expect(bot.help("ping", { prefix: "!" })).toBe("usage: !ping\n\nSay pong");
    expect(bot.explain("?pnig", bot.parse("?pnig", berlin), berlin)).toBe(
      'Unbekannter Befehl "pnig".\nMeintest du ?ping?\nAufruf: ?ping',
    );
    expect(await bot.complete("?p", 2, berlin)).toMatchObject([{ text: "ping" }]);
  });

  test("a prefix that is not known makes nothing a command", () => {
    expect([bot.parse("ping"), bot.parse("ping", {})]).toEqual([undefined, undefined]);
  });

  test("cannot be async", () => {
    expect(() => router({ prefix: async (_) => "!", commands: {} }).parse("!a", {})).toThrow("must not be async");
  });
});

describe("names as people type them", () => {
  const ban = defineCommand({
    args: s.struct({ who: discord.user().positional().optional(), days: s.u8().positional().optional() }),
  });
  const bot = router({ syntax: chat, prefix: ["!", "robo"], botName: "Robo_Bot", commands: { ban } });

  test.each([
    "robo: ban",
    "Robo, ban",
    "robo:ban",
    "！ban",
    "!ban!",
    "!ban.",
    "!ban@robo_bot.",
    "!ban: <@1>",
    "!ban<@1>",
  ])("%j", (text) => {
    const args = text.includes("<") ? { who: "1" } : {};
    expect(bot.parse(text)).toEqual({ ok: true, value: { command: "ban", args }, diagnostics: [] });
  });

  test("a question mark is read, with a warning", () => {
    expect(bot.parse("!ban?")).toMatchObject({ ok: true, diagnostics: [{ start: 4, end: 5, guess: [{ text: "" }] }] });
  });

  test("a number that lost its space stays in the suggestion", () => {
    expect(mistakes("!ban7", bot.parse("!ban7"))).toEqual(["unknown-command: ban7 (did you mean `ban 7`?)"]);
  });
});

describe("the help command", () => {
  const say = defineCommand({
    category: "Fun",
    examples: ["hello", { args: "good night", description: "Two words" }],
    args: s.struct({ text: s.string().rest() }),
    run: ({ text }) => text,
  });
  const all = { ...commands, say, hilfe: helpCommand() };
  const bot = router({ syntax: chat, prefix: "!", commands: all });
  const answer = async (text: string) => outcome(await bot.run(text, guest));

  test("lists commands by category, and gives examples", async () => {
    expect(`${await answer("!hilfe")}\n-----\n${await answer("!hilfe say")}`).toMatchSnapshot();
  });

  test.each([
    ["!brew --help", "brew"],
    ["!b tea —help", "brew"],
    ["!stock -h", "stock"],
    ["!hilfe brew?", "brew"],
    ["!stock list --help", "stock list"],
  ])("%j is help on %j", async (text, name) => expect(await answer(text)).toBe(bot.help(name, guest)));

  test("`--help` is text inside text, and tells nothing of a guarded command", async () => {
    expect([await answer("!say try --help first"), await answer('!say "--help"')]).toEqual([
      "try --help first",
      "--help",
    ]);
    expect(await answer("!close --help")).toMatchObject([{ code: "unknown-command" }]);
  });

  test("`--help` needs the command, and yields to a field of that name", async () => {
    expect(outcome(await router({ syntax: chat, commands: { say } }).run("say --help"))).toBe("--help");
    const own = defineCommand({ args: s.struct({ help: s.flag() }), run: ({ help }) => help });
    expect(outcome(await router({ syntax: argv, commands: { own, help: helpCommand() } }).run(["own", "--help"]))).toBe(
      true,
    );
  });
});

describe("parseAll", () => {
  const label = defineCommand({ args: s.struct({ names: s.list(s.string()).positional() }) });
  const bot = router({ syntax: chat, prefix: "/", commands: { label, hold: defineCommand({}) } });
  const lines = (text: string) => bot.parseAll(text).map(({ start, end }) => text.slice(start, end));

  test("gives a result for each line that is a command", () => {
    expect(bot.parseAll("Fine.\r\n/label bug\r\nsee /hold\r\n/usr/bin\r\n /hold\r\nThanks").map(outcome)).toEqual([
      { command: "label", args: { names: ["bug"] } },
      { command: "hold", args: {} },
    ]);
  });

  test.each([
    "> /hold",
    "```\n/hold\n```",
    "~~~sh\n```\n/hold\n~~~",
    "````\n```\n/hold\n```\n````",
    "- ```\n  /hold\n  ```",
    "\n    /hold",
    "\t/hold",
    "<!--\n/hold\n-->",
    "<pre>\n/hold\n</pre>",
    "<blockquote>\n/hold\n</blockquote>",
    "```a``` and `<pre>`",
  ])("passes over %j", (quoted) => expect(lines(`${quoted}\n/label a <!-- one or more -->`)).toEqual(["/label a"]));

  test("a fence that never closes runs to the end", () => expect(lines("/hold\n```\n/label a")).toEqual(["/hold"]));

  test("a mistake is placed in the whole comment, and explained by its own line", () => {
    const text = "/hold\n/lable bug\nThanks";
    const [, wrong] = bot.parseAll(text);
    expect(mistakes(text, wrong)).toEqual(["unknown-command: lable (did you mean `label`?)"]);
    expect(bot.explain(text, wrong)).toBe(
      'Unknown command "lable".\nDid you mean: /label bug\nUsage: /label <names>...',
    );
  });
});
