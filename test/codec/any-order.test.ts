import { chat, decode, edit, s } from "argotkit";
import { discord } from "argotkit/commands";
import { describe, expect, test, vi } from "vitest";
import { summary, using } from "./support.js";

const [HOUR, DAY] = [3_600_000, 86_400_000];
const typed = (fields) => using(s.struct(fields), { syntax: chat });
const user = discord.user().positional();
const time = s.duration({ spoken: true }).positional();
const reason = s.string().rest().optional();
const mute = typed({ user, time: time.optional(), reason });
const warnings = (command, text) => summary(text, command.decode(text));

describe("values that their kinds tell apart", () => {
  test("may come in any order", () => {
    for (const text of ["1h <@1> spam", "for an hour <@1>: spam", '1h <@1> "spam"'])
      mute.reads(text, { user: "1", time: HOUR, reason: "spam" });
    typed({ user, role: s.string().positional() }).reads("Admin <@1>", { user: "1", role: "Admin" });
  });

  test("are edited in their places", () => {
    const edited = edit(s.struct({ user, time }), "1h  <@1>", ["user"], "2", { syntax: chat });
    expect(edited.value).toBe("1h  <@2>");
  });

  test("but not where two kinds overlap", () => {
    typed({ whole: s.int().positional(), part: s.float().positional() }).refuses("2.5 3", "invalid-value whole «2.5»");
    const buy = typed({ item: s.string().positional(), count: s.int().positional() });
    expect(buy.decode("5 apples").value).toEqual({ item: "apples", count: 5 });
    expect(warnings(buy, "5 apples")).toEqual(["warning invalid-value «apples»"]);
  });

  test("cost a message in order no second reading", () => {
    const parse = vi.fn((text) => text.toUpperCase());
    typed({ user, code: s.custom({ parse, print: String }).positional() }).decode("<@1> x");
    expect(parse).toHaveBeenCalledTimes(1);
  });
});

test("an error goes to the field that the words most nearly fit", () => {
  const hush = typed({ channel: discord.channel().positional().optional(), time: time.optional() });
  hush.refuses("15 mintues", "invalid-value time «15 mintues»");
  mute.refuses("1h spam", "missing-field user «»");
});

describe.each(["2 days.", "2 days!", "2 days:", "2 days…", "(2 days)", "[2d]", "**2 days**", "`2d`"])("%s", (words) => {
  test("is read where a duration is needed", () =>
    typed({ user, time, reason }).reads(`<@1> ${words} spam`, { user: "1", time: 2 * DAY, reason: "spam" }));

  test("is in doubt where it may have been printed as free text", () => {
    expect(mute.decode(`<@1> ${words} spam`).value).toEqual({ user: "1", reason: `${words} spam` });
    expect(warnings(mute, `<@1> ${words} spam`)).toEqual([`warning invalid-value «${words}»`]);
    expect(warnings(mute, `<@1> spam ${words}`)).toEqual([`warning invalid-value «${words}»`]);
  });
});

test.each([
  ["spam 5 hours", "5 hours"],
  ["spam two weeks", "two weeks"],
  ["spam 5 huors", "5 huors"],
  ["two wekes spam", "two wekes"],
  ["7d/spam", "7d/spam"],
  ["7d😀", "7d😀"],
  ["<@2> raid", "<@2>"],
  ["1d 3mo milk", "3mo"],
])("free text that begins or ends with a value is in doubt: %s", (text, value) =>
  expect(warnings(mute, `<@1> ${text}`)).toEqual([`warning invalid-value «${value}»`]),
);

test.each(["spammed for 5 hours", "twice a day", "stuck in the 1990s", "insulted <@2>", "broke rule 5"])(
  "%s is prose",
  (text) => mute.reads(`<@1> ${text}`, { user: "1", reason: text }),
);

test("a value that found its field by luck is in doubt", () => {
  const ban = typed({ user, time: time.optional(), days: s.u8().positional().optional(), reason });
  expect(warnings(ban, "<@1> 3 dyas spam")).toEqual(["warning invalid-value «3 dyas»"]);
  expect(warnings(ban, "<@1> 3 spam")).toEqual([]);
  const cite = typed({ time: time.optional(), rule: s.string().positional(), reason });
  expect(warnings(cite, "7dd r1 spam")).toEqual(["warning invalid-value «7dd»"]);
});

test("a list in free text is split at its own mark alone", () => {
  typed({ all: s.list(s.string()).split("|").rest() }).reads("tea | fried  rice", { all: ["tea", "fried  rice"] });
  typed({ all: s.list(s.duration()).split(",").rest() }).reads("1h, 2 days", { all: [HOUR, 2 * DAY] });
  typed({ all: s.list(s.int()).split(",").rest() }).reads("1 2", { all: [1, 2] });
});

test("a label and one word are free text, though the label is a little like a key", () =>
  typed({ kind: s.enum(["bug"]).positional().optional(), force: s.flag(), reason }).reads("Source: wiki", {
    force: false,
    reason: "Source: wiki",
  }));

test("an emoji is the same choice with or without its variation selector", () => {
  const vote = typed({ mark: s.enum(["\u2600\ufe0f", "\u2614"]).positional() });
  vote.reads("\u2600", { mark: "\u2600\ufe0f" });
  vote.reads("\u2614\ufe0f", { mark: "\u2614" });
});

test("a word that leads into a duration is none by itself", () =>
  expect(decode(s.struct({ time }), "for", { syntax: chat }).ok).toBe(false));
