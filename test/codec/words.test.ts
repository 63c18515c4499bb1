import { argv, chat, s } from "argotkit";
import { discord } from "argotkit/commands";
import { expect, test } from "vitest";
import { summary, using } from "./support.js";

const Mute = s.struct({
  who: s.list(discord.user()).positional().default([]),
  time: s.duration().positional().optional(),
  why: s.string().rest(),
});
const mute = using(Mute, { syntax: chat });

test.each([
  ["<@1> 1h 30m too  loud", 5_400_000, "too  loud"],
  ["<@1> 10 minutes spam", 600_000, "spam"],
  ["<@1>, 1 hour 2 minutes, spam", 3_720_000, "spam"],
  ["<@1> 1h 2 days running", 3_600_000, "2 days running"],
  ['<@1> 1h "30m of noise"', 3_600_000, "30m of noise"],
])("a duration as people type it: %s", (text, time, why) => mute.reads(text, { who: ["1"], time, why }));

test("before free text alone, and in argv", () => {
  const Remind = s.struct({ after: s.duration().positional(), text: s.string().rest() });
  using(Remind, { syntax: chat }).reads("1h 30m tea:  green", { after: 5_400_000, text: "tea:  green" });
  using(Remind, { syntax: argv }).reads("10 minutes tea", { after: 600_000, text: "tea" });
});

test("two durations stay apart", () => {
  const span = s.struct({ from: s.duration().positional(), to: s.duration().positional() });
  using(span, { syntax: chat }).reads("1h 30m", { from: 3_600_000, to: 1_800_000 });
});

test("commas between values are dropped, but not from text", () => {
  mute.reads("<@1>, <@2>, well, no", { who: ["1", "2"], why: "well, no" });
  using(s.struct({ words: s.list(s.string()).positional() }), { syntax: chat }).reads("a, b", { words: ["a,", "b"] });
});

test.each(["10mn", "1h30", "1,5h", "10m."])("%s in place of a duration gets a warning", (word) => {
  const text = `<@1> ${word} spam`;
  const result = mute.decode(text);
  expect([result.value.why, summary(text, result)]).toEqual([`${word} spam`, [`warning invalid-value «${word}»`]]);
});

test("words that run on are one mistake", () => {
  using(s.struct({ n: s.int().positional() }), { syntax: chat }).refuses(
    "1 2 please now",
    "unexpected-argument «2 please now»",
  );
});

test("a decimal comma is named even where a positional field is free", () => {
  const water = using(s.struct({ beds: s.list(s.int()).positional(), time: s.duration().max(7_200_000) }));
  water.refuses("WATER(1, time:1,5h)", "invalid-value time «1,5h»");
  water.reads("WATER(1,5, time:1h)", { beds: [1, 5], time: 3_600_000 });
  expect(water.says("WATER(1, time:3h)")).toEqual(["must be at most 2h"]);
});

test("unquoted text with a comma is too many values", () => {
  expect(using(s.variants({ NOTE: s.string() })).says("NOTE(hello, world)")).toEqual([
    expect.stringMatching(/^expected text, found several values; .*quotes/),
  ]);
});

test("a long option with one dash is no letter with a value", () => {
  const run = using(s.struct({ out: s.string().short("o") }), { syntax: argv });
  run.refuses("-out f", "syntax out «-out»");
  run.reads("-outer", { out: "uter" });
});

test.each([
  ["time:10 minutes 5 rude words", { count: 5, why: "rude words" }],
  ["time:10 minutes 5 red rude  words", { count: 5, color: "red", why: "rude  words" }],
  ["time:10 minutes rude 5 words", { why: "rude 5 words" }],
])("a named value of several words leaves the positional fields theirs: %s", (text, value) => {
  const [count, color] = [s.u8(), s.enum(["red"])].map((kind) => kind.optional().positional());
  const schema = s.struct({ count, color, time: s.duration(), why: s.string().rest() });
  using(schema, { syntax: chat }).reads(text, { time: 600_000, ...value });
});
