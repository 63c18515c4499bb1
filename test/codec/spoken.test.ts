import { chat, decode, logfmt, s } from "argotkit";
import { discord } from "argotkit/commands";
import { describe, expect, test } from "vitest";
import { using } from "./support.js";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const typed = (fields) => using(s.struct(fields), { syntax: chat });
const spoken = s.duration({ spoken: true });
const text = s.string().rest();

describe("a spoken duration", () => {
  const remind = typed({ when: spoken.positional(), text });

  test.each([
    ["in 20 min", 20 * MINUTE],
    ["1 hour and 30 minutes", 1.5 * HOUR],
    ["2 days, 3 hours and 5 minutes", 2 * DAY + 3 * HOUR + 5 * MINUTE],
    ["For 1 month", 30 * DAY],
    ["1y", 365 * DAY],
    ["in an hour and a half", 1.5 * HOUR],
    ["2 and a half hours", 2.5 * HOUR],
    ["1 hour and a quarter", 75 * MINUTE],
    ["2 and three quarters hours", 165 * MINUTE],
    ["a quarter of an hour", 15 * MINUTE],
    ["1 minute and one second", 61_000],
    ["half an hour", 30 * MINUTE],
    ["twenty-five minutes", 25 * MINUTE],
    ["１０ min", 10 * MINUTE],
  ])("%s", (words, when) => remind.reads(`${words} and then tea`, { when, text: "and then tea" }));

  test.each([
    "a second interview",
    "one second thought",
    "a minute of silence",
    "thirty people come",
    "and half the team",
  ])("leaves %s to the text", (words) => remind.reads(`1h ${words}`, { when: HOUR, text: words }));

  test("with a misspelt unit is one mistake, which has a fix", () => {
    remind.refuses("in 10 mintues tea", "invalid-value when «in 10 mintues»");
    expect(remind.decode("10 mintues tea").diagnostics[0]).toMatchObject({
      help: "did you mean `minutes`?",
      fix: [{ start: 3, end: 10, text: "minutes" }],
    });
  });

  test("in a union, which leaves prose to the free text", () => {
    const mute = typed({
      time: s
        .union([spoken, s.enum(["forever"])])
        .positional()
        .optional(),
      text,
    });
    mute.reads("1h 30m spam", { time: 1.5 * HOUR, text: "spam" });
    for (const prose of ["for spamming", "a second offence", "in one thread"]) mute.reads(prose, { text: prose });
  });

  test("in a union, keeps its help and its fix", () => {
    const mute = typed({ time: s.union([spoken, s.enum(["forever"])]).positional(), text });
    expect(mute.says("15 spam")).toEqual([expect.stringContaining("a number and a unit")]);
    expect(mute.says("15 mintues spam")).toEqual([expect.stringContaining("did you mean `minutes`?")]);
  });

  test("in a list, where a comma ends an item", () => {
    const times = typed({ at: s.list(spoken).positional() });
    times.reads("1h 30m", { at: [HOUR, 30 * MINUTE] });
    times.reads("in 1 hour and 30 minutes, 2 days", { at: [1.5 * HOUR, 2 * DAY] });
  });

  test("after a list, and after its key", () => {
    const ban = typed({ who: s.list(discord.user()).positional(), time: spoken.positional().optional(), text });
    const value = { who: ["1"], time: 2 * DAY, text: "too  loud" };
    for (const message of ["<@1> for 2 days too  loud", "<@1> time: 2 days too  loud", "time:2 days <@1> too  loud"])
      ban.reads(message, value);
    typed({ time: spoken, text }).reads("time: 1h 30m too  loud", { time: 1.5 * HOUR, text: "too  loud" });
  });
});

test("words that would else be an error join without `spoken`", () => {
  typed({ time: s.union([s.duration(), s.enum(["forever"])]).positional(), text }).reads("10 minutes tea", {
    time: 10 * MINUTE,
    text: "tea",
  });
  typed({ from: s.duration().positional(), to: s.duration().positional() }).reads("1 hour 30 minutes", {
    from: HOUR,
    to: 30 * MINUTE,
  });
  typed({ time: s.duration() }).reads("time:0 seconds", { time: 0 });
  typed({ time: s.duration(), text }).reads("time:10 minutes tea", { time: 10 * MINUTE, text: "tea" });
});

test("a custom value takes the longest run of words that it accepts", () => {
  const parse = (words: string) =>
    /^tomorrow( at)?( \dpm)?$/.test(words) && !words.endsWith("at") ? words : undefined;
  const event = typed({ when: s.custom({ words: 3, parse, print: String }).positional(), text });
  event.reads("tomorrow at 5pm dentist", { when: "tomorrow at 5pm", text: "dentist" });
  event.reads("tomorrow at home", { when: "tomorrow", text: "at home" });
  event.reads('tomorrow "5pm"', { when: "tomorrow", text: "5pm" });
  expect(() => s.custom({ words: 0, parse, print: String })).toThrow("whole number");
});

describe("a word that its field refuses is read in another spelling", () => {
  const url = new URL("https://example.org/?a=1&b=2");
  test.each([
    ["１２", s.int(), 12],
    ["－５", s.int(), -5],
    ["20!", s.int(), 20],
    ["20.", s.int(), 20],
    ["`20`", s.int(), 20],
    ["20 \u2800", s.int(), 20],
    ["1,000", s.int(), 1000],
    ["1,000.5", s.float(), 1000.5],
    ["HARD", s.enum(["hard"]), "hard"],
    ["1,2,3", s.list(s.int()), [1, 2, 3]],
    ["<@1>,<@2>", s.list(discord.user()), ["1", "2"]],
    ["<https://example.org/?a=1&b=2>", s.url(), url],
    ["<https://example.org/?a=1&amp;b=2|example.org>", s.url(), url],
    ["[a page](https://example.org/?a=1&b=2)", s.url(), url],
  ])("%j", (word, kind, it) => {
    typed({ it: kind.positional() }).reads(word, { it });
    typed({ it: kind }).reads(`it:${word}`, { it });
  });

  test("but not where it could mean two things, nor outside chat", () => {
    typed({ it: s.float().positional() }).refuses("1,000", "invalid-value it «1,000»");
    typed({ it: s.list(s.int()).positional() }).refuses("100,200", "invalid-value it.0 «100,200»");
    expect(decode(s.struct({ it: s.int() }), 'C(it:"1,000")').ok).toBe(false);
  });
});

test("a word with a colon is an item of a list of words", () => {
  typed({ tags: s.list(s.string()).positional() }).reads("anime re:zero", { tags: ["anime", "re:zero"] });
});

test("a comma parts quoted values, except where free text may start with a quotation", () => {
  typed({ all: s.list(s.string()).positional() }).reads('"a b", "c","d".', { all: ["a b", "c", "d"] });
  const note = typed({ title: s.string().positional().optional(), tag: s.string().optional(), text });
  note.reads('x tag:"a b", hello', { title: "x", tag: "a b", text: "hello" });
  expect(note.decode('"a", "b"').value).toEqual({ text: '"a", "b"' });
});

describe("a phrase", () => {
  const purge = typed({ contains: s.string().phrase().optional(), bots: s.flag(), why: text.phrase().optional() });

  test("runs to the next known key, or is one quoted string", () => {
    purge.reads("contains: error:  404 “x --bots” --bots", { contains: "error:  404 “x --bots”", bots: true });
    purge.reads('contains: "a" b c', { contains: "a", bots: false, why: "b c" });
    purge.reads("too loud contains: a b", { contains: "a b", bots: false, why: "too loud" });
    expect(purge.decode("contains: a --btos").diagnostics).toMatchObject([{ help: "did you mean `bots`?" }]);
  });

  test("lets free text have its key, where that text starts", () => {
    const ban = typed({
      who: discord.user().positional(),
      time: spoken.positional().optional(),
      bots: s.flag(),
      reason: text.phrase(),
    });
    ban.reads("<@1> Reason: ran --bots twice --bots", { who: "1", bots: true, reason: "ran --bots twice" });
    ban.reads("<@1> no reason: just rude", { who: "1", bots: false, reason: "no reason: just rude" });
    ban.reads('<@1> "reason: x"', { who: "1", bots: false, reason: "reason: x" });
  });
});

test("room for a longer value does not turn printed free text into a key", () => {
  const mute = typed({ time: s.union([s.duration(), s.enum(["forever"])]).positional(), text });
  mute.reads("1h --verbose", { time: HOUR, text: "--verbose" });
});

test("the commas of a packed item stay inside it", () => {
  typed({ all: s.list(s.record(s.int()).split(",")) }).reads("all:a=1,b=2", { all: [{ a: 1, b: 2 }] });
});

test("free text may start with a fence that never closes", () => {
  const note = typed({ at: s.list(s.int()).positional(), days: s.u8().optional(), text });
  note.reads("1 2 ``` days:7 x", { at: [1, 2], text: "``` days:7 x" });
});

test("a syntax without positional values joins no words", () => {
  expect(decode(s.struct({ wait: s.duration() }), "wait=2 s", { syntax: logfmt }).ok).toBe(false);
});
