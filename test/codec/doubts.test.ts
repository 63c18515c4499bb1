import { applyFixes, argv, chat, decode, encode, s } from "argotkit";
import { discord } from "argotkit/commands";
import { describe, expect, test } from "vitest";
import { summary, using } from "./support.js";

const reason = s.string().rest();
const Ban = s.struct({
  who: s.list(discord.user()).positional().default([]),
  time: s.duration().positional().optional(),
  days: s.u8().optional(),
  title: s.string().optional(),
  level: s.enum(["low", "high"]).optional(),
  wait: s.duration({ spoken: true }).optional(),
  silent: s.flag(),
  reason,
});
const Quiz = s.struct({ mode: s.enum(["easy", "hard", "extreme"]).positional().default("easy"), reason });
const Remind = s.struct({
  when: s.duration({ spoken: true }).positional(),
  channel: s.string().default("general"),
  reason,
});
const Pay = s.struct({ amount: s.int().positional(), reason });
const Mute = s.struct({ time: s.union([s.duration(), s.enum(["forever"])]).positional(), reason });

describe("text that was probably meant otherwise gets one warning, with help and a guess", () => {
  test.each([
    [Ban, "7 dyas spam", "7 days spam"],
    [Ban, "1y spam", "365d spam"],
    [Ban, "for 3 days spam", "3d spam"],
    [Ban, "1 hour and 30 minutes spam", "1h30m spam"],
    [Ban, "1h 30 mintues spam", "1h 30 minutes spam"],
    [Ban, "<@1> <@2>1h spam", "<@1> <@2> 1h spam"],
    [Ban, "<@1> and <@2> spam", "<@1> <@2> spam"],
    [Ban, "--silent false spam", "silent:false spam"],
    [Ban, "-silent spam", "--silent spam"],
    [Ban, "spam --silent!", "spam --silent"],
    [Ban, "reason:spam", "spam"],
    [Ban, "Reason: more spam", "more spam"],
    [Ban, "spam days:7 😀", "spam 😀 days:7"],
    [Ban, "spam --silent <:ok:1>", "spam <:ok:1> --silent"],
    [Ban, "spam wait: 10 minutes", 'spam wait:"10 minutes"'],
    [Ban, "days 7 spam", "days:7 spam"],
    [Ban, "spam days 7", "spam days:7"],
    [Ban, "levellow spam", "level:low spam"],
    [Ban, "days::7 spam", "days:7 spam"],
    [Ban, "days：7 spam", "days:7 spam"],
    [Ban, 'title "a b" spam', 'title:"a b" spam'],
    [Ban, 'title:a b" spam', 'title:"a b" spam'],
    [Ban, "title:a b days:7 spam", 'title:"a b" days:7 spam'],
    [Ban, "title:a, spam", "title:a spam"],
    [Ban, "title:'a b' spam", 'title:"a b" spam'],
    [Ban, "spam 7d", "7d spam"],
    [s.struct({ all: s.list(s.string()).positional() }), "tea, milk, jam", "tea milk jam"],
    [s.struct({ all: s.list(s.string()).positional() }), "tea, milk", "tea milk"],
    [Ban, "1 hour and a quarter spam", "1h15m spam"],
    [Remind, "one hour thirty call home", "1h30m call home"],
    [Remind, "1 hour forty five tea", "1h45m tea"],
    [Remind, "an hour and half tea", "1h30m tea"],
    [Remind, "1h channel general hello", "1h channel:general hello"],
    [Remind, "1h channel #dev hello", "1h channel:#dev hello"],
    [Quiz, "Hard maths", "hard maths"],
    [Quiz, "hadr maths", "hard maths"],
    [Quiz, "extrem maths", "extreme maths"],
    [Pay, "1 000 rent", "1000 rent"],
    [Mute, "1h 30m spam", "1h30m spam"],
  ])("%#", (schema, text, meant) => {
    const { ok, diagnostics } = decode(schema, text, { syntax: chat });
    expect([ok, diagnostics]).toMatchObject([true, [{ severity: "warning", help: expect.any(String) }]]);
    expect(applyFixes(text, diagnostics)).toBe(text);
    expect(applyFixes(text, [{ ...diagnostics[0], fix: diagnostics[0].guess ?? [] }])).toBe(meant);
    expect(decode(schema, meant, { syntax: chat }).diagnostics).toEqual([]);
    expect(decode(schema, text, { syntax: chat, strict: true }).ok).toBe(false);
  });

  test("in argv too, for a choice", () => {
    const text = "hadr maths";
    expect(summary(text, decode(Quiz, text.split(" "), { syntax: argv }))).toEqual(["warning invalid-value «hadr»"]);
  });
});

test.each([
  ...[
    "3 strikes and out",
    "2 accounts",
    "3rd time",
    "2fa bypass",
    "18+ pictures",
    "24/7 spam",
    "404 not found",
    "a day late",
  ].map((text) => [text, Ban]),
  ...[
    "days of spam",
    "title fight",
    "set the level high",
    "silent treatment",
    "he wrote days:7 again",
    'he said "days:7" 😀',
  ].map((text) => [text, Ban]),
  ...[
    "--silent no more links",
    "no reason: just rude",
    'title:x a 5" nail',
    "1h 20 people saw it",
    '"7 dyas spam"',
  ].map((text) => [text, Ban]),
  ...["hand in", "card games", "east coast", "heard it"].map((text) => [text, Quiz]),
  ...["2.6.10 is old", "1. rude 2. loud", "uname says: hello", "left the title :)", "spammed for 2h"].map((text) => [
    text,
    Ban,
  ]),
  ["5 404 pages", Pay],
  ["1h channel your anger", Remind],
])("ordinary text gets none: %s", (text, schema) => {
  expect(decode(schema, text, { syntax: chat }).diagnostics).toEqual([]);
});

describe("where the text cannot be read, the one error names the cause", () => {
  const kick = using(s.struct({ who: discord.user().positional(), days: s.u8(), silent: s.flag() }), { syntax: chat });

  test("words that are left over", () => {
    kick.refuses("<@1> days 7", "invalid-value days «days 7»");
    kick.refuses("<@1> days:7 --silent false", "invalid-value silent «--silent false»");
  });

  test("a name that is no mention", () => {
    const ban = using(s.struct({ who: s.list(discord.user()).positional(), reason }), { syntax: chat });
    ban.refuses("@someone spam", "invalid-value who «@someone»");
  });

  test("each of several, and a value that lacks its quotes", () => {
    const note = using(s.struct({ days: s.u8(), title: s.string(), tag: s.string() }), { syntax: chat });
    note.refuses(
      'days 7 tag "a b" title:first try',
      "invalid-value days «days 7»",
      'invalid-value tag «tag "a b"»',
      "unexpected-argument title «try»",
    );
  });

  test("free text that was swallowed is not also missing", () => {
    using(Ban, { syntax: chat }).refuses('title:"tea time water', 'syntax title «"»');
    using(s.struct({ who: discord.user().positional(), reason }), { syntax: chat }).refuses(
      "<@1>spam",
      "invalid-value who «<@1>spam»",
    );
  });
});

test("a doubt does not spell out a secret", () => {
  const Login = s.struct({ token: s.string().secret().optional(), reason });
  for (const text of [
    'token "plum42" hi',
    "token::plum42 hi",
    "hi token:plum42 😀",
    "token:plum42, hi",
    'token:plum42 x" hi',
  ]) {
    const { diagnostics } = decode(Login, text, { syntax: chat });
    expect([diagnostics.length, JSON.stringify(diagnostics)], text).toEqual([1, expect.not.stringContaining("plum42")]);
  }
});

test.each(['a"', "ع”", "1y spam", "reason:x", "a,"])("encode quotes %j, so that it gets no warning", (text) => {
  const Note = s.struct({
    name: s.string().positional(),
    tags: s.list(s.string()),
    time: s.duration().positional().optional(),
    reason,
  });
  const value = { name: text, tags: [text], reason: text };
  expect(decode(Note, encode(Note, value, { syntax: chat }), { syntax: chat })).toEqual({
    ok: true,
    value,
    diagnostics: [],
  });
});
