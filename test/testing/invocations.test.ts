import { execFileSync } from "node:child_process";
import { argv, chat, command, logfmt, python, s } from "argotkit";
import { defineCommand, helpCommand, router } from "argotkit/commands";
import { invocations } from "argotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const draw = <T>(values: fc.Arbitrary<T>, numRuns = 200) => fc.sample(values, { seed: 4, numRuns });
const commandsOf = (calls) => [...new Set(calls.map(({ command }) => command))].sort();

const item = s.string().positional();
const add = defineCommand({ aliases: ["a"], args: s.struct({ item, n: s.u8().default(1) }) });
const commands = {
  add,
  note: defineCommand({ args: s.struct({ after: s.duration().optional().positional(), text: s.string().rest() }) }),
  stock: defineCommand({
    aliases: ["st"],
    args: s.struct({ item: s.enum(["tea", "clear"]).positional() }),
    commands: { clear: defineCommand({}), set: defineCommand({ args: s.struct({ n: s.u8() }).named("other") }) },
  }),
  purge: defineCommand({ guard: (context: { admin: boolean }) => context.admin }),
};
const bot = router({ syntax: chat, prefix: ["!", "shop", "<@7>"], botName: "shopbot", commands });

describe.each([chat, command, python, argv, logfmt])("in $name", (syntax) => {
  const bot = router({ syntax, prefix: ["/", "bot"], botName: "shopbot", commands });

  test("valid messages parse to their command and arguments", () => {
    const calls = draw(invocations(bot), 100);
    for (const { text, command, args } of calls) expect(bot.parse(text)?.value, text).toEqual({ command, args });
    expect(commandsOf(calls)).toEqual(["add", "note", "stock", "stock clear", "stock set"]);
  });

  test.each([1, 2])("messages with %i mistakes get those errors", (count) => {
    for (const { text, mistakes } of draw(invocations(bot, { mistakes: count }), 60)) {
      const errors = bot.parse(text).diagnostics.filter(({ severity }) => severity === "error");
      expect(errors, text).toHaveLength(count);
      expect(errors, text).toEqual(expect.arrayContaining(mistakes.map((each) => expect.objectContaining(each))));
    }
  });
});

test("messages vary in prefix, alias, letter case and the bot's name", () => {
  const texts = draw(invocations(bot), 400).map(({ text }) => text);
  const starts = ["!add ", "!a ", "!Add ", "shop add ", "<@7> add ", "@shopbot add ", "!add@shopbot ", "!st clear"];
  expect(starts.filter((start) => !texts.some((text) => text.startsWith(start)))).toEqual([]);
});

test("a command's name may be the mistake", () => {
  const texts = draw(invocations(bot, { mistakes: 1, commands: ["add"] }), 400).map(({ text }) => text);
  expect(texts).toContain("!addd");
});

test("a message shrinks to the first prefix, the command's own name and the least arguments", () => {
  const property = fc.property(invocations(bot), (call) => call.command !== "add" || call.args.n < 10);
  expect(fc.check(property, { seed: 4 }).counterexample?.[0].text).toBe('!add "" n:10');
});

test("guards see the context, and commands and overrides narrow what is generated", () => {
  expect(commandsOf(draw(invocations(bot, { context: { admin: true } })))).toContain("purge");
  const calls = draw(invocations(bot, { commands: ["add"], overrides: { add: { item: fc.constant("tea") } } }), 30);
  expect(new Set(calls.map(({ command, args }) => `${command} ${args.item}`))).toEqual(new Set(["add tea"]));
});

test("the router's options decide what is valid, and what is a mistake", () => {
  const overrides = { note: { text: fc.constantFrom("10mn tea", "tea") } };
  const strict = router({ syntax: chat, strict: true, commands });
  for (const { text } of draw(invocations(strict, { commands: ["note"], overrides })))
    expect(strict.parse(text)?.diagnostics, text).toEqual([]);

  const lax = router({ syntax: chat, unknown: "ignore", duplicate: "last", commands });
  for (const { text } of draw(invocations(lax, { mistakes: 1 }))) expect(lax.parse(text)?.ok, text).toBe(false);
});

test("globals, the help command and a prefix that the context chooses are followed", () => {
  const db = defineCommand({ globals: s.struct({ url: s.string(), dry: s.flag() }), commands: { add } });
  const prefix = (context: { prefix: string }) => context.prefix;
  const bot = router({ syntax: chat, prefix, commands: { db, note: commands.note, help: helpCommand() } });
  const context = { prefix: "?" };
  const overrides = { note: { text: fc.constantFrom("tea", "see --help") } };
  const calls = draw(invocations(bot, { context, overrides }), 100);
  for (const { text, command, args } of calls) expect(bot.parse(text, context)?.value, text).toEqual({ command, args });
  expect(commandsOf(calls)).toEqual(["db add", "help", "note"]);
});

test("an impossible request says why", () => {
  expect(() => invocations(bot, { commands: ["ad"] })).toThrow("no command `ad` that this context may run: did you");
  expect(() => invocations(router({ commands: { purge: commands.purge } }))).toThrow("there is no command to call");
  const paint = defineCommand({ args: s.struct({ colour: s.custom({ parse: () => undefined, print: String }) }) });
  expect(() => invocations(router({ commands: { paint } }))).toThrow("in the command `paint`: cannot generate field");
});

test("the example finds its bug, and shrinks it to the shortest conversation", () => {
  const output = execFileSync(process.execPath, ["--import", "tsx", "examples/find-a-conversation.ts"]);
  expect(String(output)).toMatchInlineSnapshot(`
    "> !add tea 1
    > !drop tea
    > !drop tea
    > !count
    the bot counts -1, and should count 0
    "
  `);
});
