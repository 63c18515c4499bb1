import { type AnySchema, chat, decode, EncodeError, encode, s } from "argotkit";
import { codeBlock, discord, slack, telegram } from "argotkit/commands";
import { describe, expect, test } from "vitest";
import { mistakes, outcome } from "./bot.js";

const holding = (kind: AnySchema) => s.struct({ it: kind.positional() });
const ID = "18446744073709551615";

test.each([
  [`<@${ID}>`, discord.user(), ID],
  ["<@!7>", discord.user(), "7"],
  [ID, discord.user(), ID],
  ["<@&7>", discord.role(), "7"],
  ["<#7>", discord.channel(), "7"],
  ["<:cat:7>", discord.emoji(), { name: "cat", id: "7", animated: false }],
  ["<a:cat:7>", discord.emoji(), { name: "cat", id: "7", animated: true }],
  ["<t:60>", discord.timestamp(), { date: new Date(60_000) }],
  ["<t:-60:R>", discord.timestamp(), { date: new Date(-60_000), style: "R" }],
  ["<@U1A|two words>", slack.user(), "U1A"],
  ["<#C1A|>", slack.channel(), "C1A"],
  ["<mailto:a@b.c>", slack.link(), { url: "mailto:a@b.c" }],
  ["<https://a.b?c&amp;d|1 &lt; 2 | &amp;gt;>", slack.link(), { url: "https://a.b?c&d", label: "1 < 2 | &gt;" }],
  ["&amp;lt;&gt;&quot;", slack.text(), "&lt;>&quot;"],
  ["```a &amp;&amp; b```", slack.codeBlock(), { code: "a && b" }],
  ["```ls\ncd app\nmake```", slack.codeBlock(), { code: "ls\ncd app\nmake" }],
  ["```ls\ncd app\n```", slack.codeBlock({ languages: false }), { code: "ls\ncd app" }],
  [
    "```ping <http://a.org|a.org>; curl <https://a.org?b&amp;c>```",
    slack.codeBlock(),
    { code: "ping a.org; curl https://a.org?b&c" },
  ],
  ["<mailto:a@b.org|a@b.org>", slack.text(), "a@b.org"],
  ["<https://a.org/docs|docs>", slack.text(), "docs (https://a.org/docs)"],
  ["<http://a.org:80/|a.org:80>", slack.text(), "a.org:80"],
  ["<https://a.org|the docs>", slack.text(), "the docs (https://a.org)"],
  ["&lt;https://a.org&gt;", slack.text(), "<https://a.org>"],
  ["@some_one", telegram.user(), { username: "some_one" }],
  ["[Two Words](tg://user?id=7)", telegram.user(), { id: 7, name: "Two Words" }],
  ["123456789", telegram.user(), { id: 123456789 }],
  ["```c++\r\n  a `b`;\n\n```", codeBlock(), { language: "c++", code: "  a `b`;\n" }],
  ["```\nls\npwd```", codeBlock(), { code: "ls\npwd" }],
  ["```ls\n```", codeBlock(), { code: "ls" }],
])("reads and writes %j", (text, kind, it) => {
  const schema = holding(kind);
  expect(outcome(decode(schema, text, { syntax: chat }))).toStrictEqual({ it });
  expect(outcome(decode(schema, encode(schema, { it }, { syntax: chat }), { syntax: chat }))).toStrictEqual({ it });
});

test.each([
  ["<@&7>", discord.user()],
  ["7", discord.user()],
  ["<@7>", discord.role()],
  ["<t:9999999999999>", discord.timestamp()],
  ["<t:1:x>", discord.timestamp()],
  ["&lt;@U1&gt;", slack.user()],
  ["<@U1>", slack.link()],
  ["`a`", codeBlock()],
])("refuses %j", (text, kind) => {
  expect(mistakes(text, decode(holding(kind), text, { syntax: chat }))).toEqual([`invalid-value: ${text}`]);
});

test.each([
  [discord.user(), "1> @everyone <@2"],
  [discord.user(), 7],
  [discord.timestamp(), { date: new Date(1500) }],
  [discord.emoji(), null],
  [codeBlock(), { code: "```" }],
])("does not write what is not of its kind: %#", (kind, it) => {
  expect(() => encode(holding(kind), { it }, { syntax: chat })).toThrow(EncodeError);
});

test("a language that was printed for Slack keeps its meaning, with a warning", () => {
  const result = decode(holding(slack.codeBlock()), "```js\n1 + 1\n```", { syntax: chat });
  expect(result).toMatchObject({
    value: { it: { language: "js", code: "1 + 1" } },
    diagnostics: [{ severity: "warning" }],
  });
});

describe("Telegram's entities", () => {
  const Args = s.struct({
    who: telegram.user().positional(),
    code: codeBlock().positional().optional(),
    why: telegram.text().rest().optional(),
  });
  const read = (message) => outcome(decode(Args, telegram.textOf(message), { syntax: chat }));
  const ann = { type: "text_mention", offset: 0, length: 11, user: { id: 7 } };

  test("a mention by name is one word, even in a caption and under other entities", () => {
    const caption_entities = [{ type: "bold", offset: 0, length: 16 }, ann, { ...ann, offset: 17, length: 2 }];
    expect(read({ caption: "😀 Ann [x] like  Bo!", caption_entities })).toEqual({
      who: { id: 7, name: "😀 Ann ［x］" },
      why: "like  Bo!",
    });
  });

  test("code keeps its spaces, quotes and language", () => {
    const entities = [
      { type: "pre", offset: 5, length: 11, language: "python" },
      { type: "code", offset: 17, length: 3 },
    ];
    expect(read({ text: '@ann  a = "`\n  b\na b', entities })).toMatchObject({
      code: { language: "python", code: ' a = "`\n  b' },
      why: "`a b`",
    });
  });

  test("code may hold a fence", () => {
    const entities = [{ type: "pre", offset: 5, length: 7 }];
    expect(read({ text: "@ann a ``` b", entities }).code).toEqual({ code: "a ``` b" });
  });

  test("a link keeps its address, and a command that is all code is still a command", () => {
    expect(
      telegram.textOf({
        text: "/a b c",
        entities: [{ type: "text_link", offset: 3, length: 3, url: "https://a.org" }],
      }),
    ).toBe("/a [b c](https://a.org)");
    expect(telegram.textOf({ text: "/a b", entities: [{ type: "code", offset: 0, length: 4 }] })).toBe("/a b");
  });
});

describe("replies", () => {
  const Numbers = s.struct({ all: s.list(s.int()).positional() });
  const found = (text: string) => decode(Numbers, text, { syntax: chat }).diagnostics;
  const hostile = '"````@everyone <@1> <!here> <b>"';

  test("on Discord, quoted text can neither close the block nor ping", () => {
    const { content, allowedMentions } = discord.reply(hostile, found(hostile));
    expect(content.replaceAll("\u200b", "·")).toMatchSnapshot();
    expect(content.slice(3, -3)).not.toMatch(/``|@\w/);
    expect(allowedMentions).toEqual({ parse: [] });
  });

  test("on Slack, it holds no markup", () => {
    expect(slack.reply(hostile, found(hostile)).text.slice(3, -3)).not.toMatch(/``|[<>]/);
  });

  test("on Telegram, one entity covers all of it", () => {
    const { text, entities } = telegram.reply("😀", found("😀"));
    expect(entities).toEqual([{ type: "pre", offset: 0, length: text.length }]);
  });

  test.each(['"@``<😀" '.repeat(80), `x${"\u0301".repeat(900)} `.repeat(80)])(
    "they fit, and count what is left out: %#",
    (text) => {
      const replies = [
        [discord.reply(text, found(text)).content, 2000],
        [telegram.reply(text, found(text)).text, 4096],
        [slack.reply(text, found(text)).text, 4000],
      ] as const;
      for (const [reply, limit] of replies) {
        expect(reply.length).toBeLessThanOrEqual(limit);
        expect(Number(/… and (\d+) more/.exec(reply)?.[1]) + (reply.match(/^error/gm)?.length ?? 0)).toBe(80);
      }
    },
  );

  test("one long message is cut between characters", () => {
    const long = { code: "rule", severity: "error", message: "😀".repeat(3000), start: 0, end: 0, path: [] } as const;
    const { content } = discord.reply("", [long]);
    expect(content.length).toBeLessThanOrEqual(2000);
    expect(content).toMatch(/😀…\n```$/u);
  });
});
