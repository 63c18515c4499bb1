import { chat, decode, type Schema, s } from "argotkit";
import { defineCommand, discord, router } from "argotkit/commands";
import { arbitrary, invocations, validTexts } from "argotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const SEEDS = 10;
const draw = <T>(values: fc.Arbitrary<T>, numRuns = 100, seed = 1) => fc.sample(values, { seed, numRuns });
const smallest = <T>(schema: Schema<T>, fails: (value: T) => boolean) =>
  fc.check(
    fc.property(arbitrary(schema), (value) => !fails(value)),
    { seed: 1, numRuns: 1000 },
  ).counterexample?.[0];
const lengthOf = (text: string) => [...text].length;
const many = (field) => s.struct(Object.fromEntries([..."abcdefghij"].map((key) => [key, field])));

describe("100 runs nearly always try", () => {
  const page = s.int().min(-5000).max(70_000);
  const note = s.string().min(20).max(2000);
  const poll = s.list(s.u8()).min(2).max(40);
  const share = s.float().min(0.25).max(8);
  const pair = s.struct({ from: s.u32(), via: s.string(), to: s.u32() });
  test.each([
    ...[-5000, -4999, 0, 69_999, 70_000].map((edge) => [`the integer ${edge}`, page, (n) => n === edge]),
    ...[20, 21, 1999, 2000].map((edge) => [`text of ${edge}`, note, (text) => lengthOf(text) === edge]),
    ...[2, 3, 39, 40].map((edge) => [`a list of ${edge}`, poll, ({ length }) => length === edge]),
    ["a double at its bound", share, (x) => x === 8],
    ["a double just inside its bound", share, (x) => x === 8 - 2 ** -50],
    ["the greatest bigint", s.u64(), (n) => n === 2n ** 64n - 1n],
    ["long text", s.string(), (text) => text.length > 4096],
    ["long text of emoji", s.string(), (text) => /(?:😀){1000}/u.test(text)],
    ["a long list", s.list(s.u8()), ({ length }) => length > 100],
    ["empty text", s.string(), (text) => text === ""],
    ["blank text", s.string().min(3), (text) => text.trim() === ""],
    ...["__proto__", "constructor"].map((name) => [name, s.string(), (text) => text === name]),
    ["a key of every object", s.record(s.u8()), (all) => Object.hasOwn(all, "constructor")],
    ["a leap day", s.date(), (day) => day.toISOString().includes("-02-29")],
    ["a whole hour", s.duration(), (time) => time > 0 && time % 3_600_000 === 0],
    ["one value in two fields", pair, ({ from, to }) => from === to && from > 9 && from < 2 ** 31],
    ["one struct twice in a list", s.list(pair), (all) => new Set(all.map(JSON.stringify)).size < all.length],
    ["every flag", many(s.flag()), (flags) => Object.values(flags).every(Boolean)],
    ["every option", many(s.u8().optional()), (given) => Object.keys(given).length === 10],
    ["no option", many(s.u8().optional()), (given) => Object.keys(given).length === 0],
    ["every text at its longest", many(s.string().max(90)), (all) => lengthOf(Object.values(all).join("")) === 900],
  ])("%s", (_, schema, isIt) => {
    const values = arbitrary(schema);
    const found = Array.from({ length: SEEDS }, (_, seed) => draw(values, 100, seed).some(isIt));
    expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(SEEDS - 2);
  });
});

describe("a failure shrinks", () => {
  test("from long text to the length that it needs", () => {
    expect(smallest(s.string(), (text) => text.length > 300)).toBe("a".repeat(301));
    expect(smallest(s.string(), (text) => text.length > 50 && text.includes("\n"))).toHaveLength(51);
  });

  test("from a long list, and from a bound", () => {
    expect(smallest(s.list(s.u32()), ({ length }) => length > 50)).toEqual(Array(51).fill(0));
    expect(smallest(s.u32(), (n) => n > 1234)).toBe(1235);
  });

  test("to a short decimal", () => {
    expect(String(smallest(s.float(), (x) => x > 100 && !Number.isInteger(x)))).toMatch(/^\d{3}\.\d$/);
  });

  test("in both places of a repeated value", () => {
    const Move = s.struct({ from: s.string(), to: s.string() });
    expect(smallest(Move, ({ from, to }) => from === to && from.includes(";"))).toEqual({ from: ";", to: ";" });
  });
});

test("a check that refuses every bound does not stop the values", () => {
  const inner = s
    .int()
    .min(0)
    .max(1000)
    .check((n) => n % 1000 !== 0, "is a bound");
  expect(draw(arbitrary(s.list(inner).min(3))).flat()).not.toContain(1000);
});

test("lists inside lists share the room for long ones", () => {
  const sizes = draw(arbitrary(s.list(s.list(s.list(s.string()))))).map((all) => all.flat(2).join("").length);
  expect(Math.max(...sizes)).toBeLessThan(200_000);
});

test("a repeated object is a copy of its own", () => {
  const lists = draw(arbitrary(s.list(s.date())));
  expect(lists.filter((days) => new Set(days.map(Number)).size < days.length)).not.toEqual([]);
  expect(lists.filter((days) => new Set(days).size < days.length)).toEqual([]);
});

test("a seed and a path repeat a failure", () => {
  const property = fc.property(arbitrary(s.struct({ a: s.u32(), b: s.u32() })), ({ a, b }) => a !== b || a < 9);
  const { counterexample, counterexamplePath: path } = fc.check(property, { seed: 3 });
  expect(fc.check(property, { seed: 3, path, endOnFailure: true }).counterexample).toEqual(counterexample);
  expect(counterexample).toEqual([{ a: 9, b: 9 }]);
});

test("Discord ids look like real ones", () => {
  expect(draw(arbitrary(discord.user())).filter((id) => !/^[1-9]\d{16,19}$/.test(id))).toEqual([]);
});

test.each([
  [undefined, /\d minutes? /, / in \d+ [a-z]/],
  ["de", /\d Minuten? /, /\d,\d/],
])("messages have spoken durations, and the numbers of the locale %s", (locale, ...patterns) => {
  const args = s.struct({ when: s.duration({ spoken: true }).positional(), litres: s.float() });
  const bot = router({ syntax: chat, prefix: "!", locale, commands: { remind: defineCommand({ args }) } });
  const calls = draw(invocations(bot), 500);
  for (const { text, ...call } of calls) expect(bot.parse(text), text).toMatchObject({ ok: true, value: call });
  for (const pattern of patterns)
    expect(
      calls.some(({ text }) => pattern.test(text)),
      `${pattern}`,
    ).toBe(true);
});

test.each(["es", "ja", "fr", "ar-EG", "ru"])("texts are valid in the locale %s", (locale) => {
  const Dose = s.struct({ every: s.duration(), grams: s.float(), room: s.size(), count: s.u32() });
  for (const { text, value } of draw(validTexts(Dose, { syntax: chat, locale }), 60))
    expect(decode(Dose, text, { syntax: chat, locale }), text).toMatchObject({ ok: true, value });
});

test("text fits its patterns and its length together", () => {
  const slugs = draw(
    arbitrary(
      s
        .string()
        .pattern(/^[a-z]+-\d+$/i)
        .pattern(/7/)
        .min(12)
        .max(30),
    ),
  );
  expect(slugs.filter((slug) => !/^(?=.{12,30}$)(?=.*7)[a-z]+-\d+$/i.test(slug))).toEqual([]);
  expect(slugs.map(lengthOf)).toEqual(expect.arrayContaining([12, 30]));
  const addresses = draw(arbitrary(s.email().pattern(/@corp\.example$/)), 20);
  expect(addresses.filter((address) => !/^[^@]+@corp\.example$/.test(address))).toEqual([]);
});

test("the variant for other names is given some", () => {
  const values = draw(arbitrary(s.variants({ GO: null, skipped: null }, { other: "skipped" })));
  expect(new Set(values.map(({ tag, name }) => `${tag} ${name !== undefined}`))).toEqual(
    new Set(["GO false", "skipped false", "skipped true"]),
  );
});
