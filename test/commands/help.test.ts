import { argv, chat, command, logfmt, s } from "argotkit";
import { defineCommand, helpCommand, router } from "argotkit/commands";
import { expect, test } from "vitest";
import { admin, commands } from "./bot.js";

const bot = router({ syntax: chat, prefix: "!", commands });

test("lists the commands that the context may see", () => {
  expect([bot.help(), bot.help("", admin), bot.help("stock", admin)].join("\n\n-----\n")).toMatchSnapshot();
});

test.each([chat, argv, command, logfmt])("spells arguments as $name does", (syntax) => {
  expect(router({ syntax, commands }).help("brew")).toMatchSnapshot();
});

test("finds a command by an alias, in any case, with or without its prefix", () => {
  expect([bot.help("B"), bot.help("!brew")]).toEqual([bot.help("brew"), bot.help("brew")]);
});

test("never repeats a name that it does not know", () => {
  expect(bot.help("@everyone")).toBe("there is no such command\nexpected `brew` or `stock`");
});

test("covers nested keys, records, lists, long choices and wide characters", () => {
  const args = s.struct({
    名前: s.list(s.string()).positional(),
    limits: s.struct({ cpu: s.float().min(0), wait: s.duration().default(90_000) }),
    labels: s.record(s.string()).optional(),
    day: s.enum(["mon", "tue", "wed", "thu", "fri"]),
    token: s.string().default("secret"),
  });
  const echo = defineCommand({ args: s.string().rest() });
  const cli = router({ syntax: argv, commands: { start: defineCommand({ args }), echo } });
  expect(`${cli.help("start")}\n\n${cli.help("echo")}`).toMatchSnapshot();
});

test("the help command answers an unknown name in sentences", async () => {
  const helpful = router({ syntax: chat, prefix: "!", commands: { ...commands, help: helpCommand() } });
  expect((await helpful.run("!help brwe")).value).toBe('There is no such command. Did you mean "brew"?');
});
