import { argv, chat, command, decode, defaultMessages, encode, fromPairs, lines, s } from "argotkit";
import { defineCommand, discord, helpCommand, router } from "argotkit/commands";
import { de, es, ja } from "argotkit/locales";
import { Locale } from "discord.js";
import { describe, expect, test } from "vitest";
import { chatMessages } from "../../src/diagnostics/messages/chat.js";
import { commandMessages } from "../../src/diagnostics/messages/commands.js";

const locales = { de, es, ja };
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const time = s.duration({ spoken: true }).positional();
const Mute = s.struct({ time: time.optional(), reason: s.string().rest().optional() });
const typed = (schema, text, locale) =>
  decode(schema, text, { syntax: chat, strict: true, locale, messages: locales[locale] });
const one = (field) => s.struct({ a: field.positional() });

describe("durations", () => {
  const UNITS = { second: 1000, minute: MINUTE, hour: HOUR, day: DAY, week: 7 * DAY, month: 30 * DAY, year: 365 * DAY };

  test.each([...Object.values(Locale), "ar-EG", "fa", "sw"])("are read as Intl writes them in %s", (locale) => {
    for (const [unit, size] of Object.entries(UNITS)) {
      for (const count of [3, 25]) {
        const words = new Intl.NumberFormat(locale, { style: "unit", unit, unitDisplay: "long" }).format(count);
        expect(typed(Mute, `${words} xyz`, locale).value, words).toEqual({ time: count * size, reason: "xyz" });
      }
    }
    expect(typed(Mute, "1d2h3m", locale).value).toEqual({ time: DAY + 2 * HOUR + 3 * MINUTE });
  });

  test.each([
    ["de", "in 2 Tagen und 1,5 Std.", 2 * DAY + 90 * MINUTE],
    ["de", "für eine halbe stunde", 30 * MINUTE],
    ["es", "dentro de una hora y media", 90 * MINUTE],
    ["es", "treinta y cinco dias", 35 * DAY],
    ["ja", "１時間半", 90 * MINUTE],
    ["ja", "十三分", 13 * MINUTE],
    ["ja", "10分後に", 10 * MINUTE],
    ["fr", "dans 2 j et 5 minutes", 2 * DAY + 5 * MINUTE],
    ["pt_BR", "2 dias", 2 * DAY],
    ["zz", "2 days", 2 * DAY],
  ])("%s: %s", (locale, words, time) =>
    expect(typed(Mute, `${words} xyz`, locale).value).toEqual({ time, reason: "xyz" }),
  );

  test.each([
    ["de", "2 Stnuden Spam"],
    ["de", "Spam 2 Wochen"],
    ["ru", "5 минтуы спам"],
    ["ja", "10分スパム"],
  ])("%s: %s is in doubt", (locale, text) => expect(typed(Mute, text, locale).ok).toBe(false));

  test.each([
    ["es", "2 y 3 son falsos"],
    ["es", "5 a los demás"],
    ["ja", "3年ぶりに来た"],
    ["ja", "七十分"],
    [undefined, "2 Stunden Spam"],
  ])("%s: %s is text", (locale, reason) => expect(typed(Mute, reason, locale).value).toEqual({ reason }));
});

describe("numbers", () => {
  test.each([
    ["de", "1,5", 1.5],
    ["de", "1.500", 1500],
    ["de", "1.5", 1.5],
    ["de", "0.500", 0.5],
    ["de", "-1.234.567,25", -1_234_567.25],
    ["de-CH", "1’500.5", 1500.5],
    ["en", "1,500", 1500],
    ["hi", "12,34,567", 1_234_567],
    ["ar-EG", "١٫٥", 1.5],
  ])("%s: %s", (locale, text, a) => expect(typed(one(s.float()), text, locale).value).toEqual({ a }));

  test("a decimal comma is no thousands separator", () => expect(typed(one(s.int()), "1,500", "de").ok).toBe(false));

  test("have the locale's marks wherever they are text", () => {
    const Price = s.struct({ a: s.float() });
    expect(decode(Price, "a=1.500", { syntax: lines, locale: "de" }).value).toEqual({ a: 1500 });
    expect(fromPairs(Price, { a: "1,5" }, { locale: "de" }).value).toEqual({ a: 1.5 });
    expect(decode(Price, "P(a:1.500)", { locale: "de" }).value).toEqual({ a: 1.5 });
  });

  test.each([chat, argv, lines, command])("are printed so that they read back in $name", (syntax) => {
    const Sample = s.struct({ a: s.float(), wait: s.duration(), all: s.list(s.float()) });
    const value = { a: 1.234, wait: 1.234, all: [1.5, 1000] };
    const options = { syntax, locale: "de" };
    expect(decode(Sample, encode(Sample, value, options), options).value).toEqual(value);
  });
});

describe.each(Object.entries(locales))("the messages in %s", (locale, messages) => {
  test("replace all that is said of a chat and of commands", () => {
    const ofPrograms = ["showsHelp", "showsVersion", "tryHelp"];
    const mayStay = ["fullStop", "inField", ...ofPrograms];
    const keys = Object.keys({ ...chatMessages, ...commandMessages }).filter((key) => !mayStay.includes(key));
    expect(Object.keys(messages)).toEqual(expect.arrayContaining(keys));
    expect(Object.keys(defaultMessages)).toEqual(expect.arrayContaining(Object.keys(messages)));
  });

  test("leave no English in the replies to mistakes", () => {
    const args = s.struct({
      u: discord.user().positional(),
      t: time.optional(),
      n: s.u8().max(7).optional(),
      b: s.bool().optional(),
      e: s.enum(["aa", "bb"]).optional(),
      w: s.url().optional(),
      d: s.date().optional(),
      f: s.flag(),
    });
    const bot = router({ syntax: chat, strict: true, locale, messages, commands: { x: defineCommand({ args }) } });
    const mistakes = [
      "z",
      "n:9",
      "n:999",
      "n:z",
      "n:",
      "n:1 n:2",
      "n 1",
      "b:z",
      "e:z",
      "w:z",
      "d:1/2/3",
      "--z",
      "-f z",
    ];
    const texts = [
      "",
      "z",
      "x",
      "x?",
      ...[...mistakes, '"z', '"z"z', "n:1,5,", "n:ｚ"].map((text) => `x <@1> ${text}`),
    ];
    for (const text of texts) {
      const reply = bot.explain(text, bot.parse(text));
      expect(reply, text).toMatch(/\p{L}{3}/u);
      expect(reply, text).not.toMatch(/\b(?:expected|found|write|the|is|not|or|usage|need|mean|must|give|it)\b/i);
    }
  });

  test("know yes and no", () => {
    const [yes, no] = [messages.yesWords, messages.noWords].map((words) => words.split(",")[0].toUpperCase());
    expect([yes, no, "true"].map((text) => typed(one(s.bool()), text, locale).value.a)).toEqual([true, false, true]);
  });
});

describe("one table of translations", () => {
  const colour = s.custom({ expected: "a colour", parse: () => undefined, print: String });
  const paint = defineCommand({
    description: "Paint it",
    args: s.struct({
      how: s.enum(["fast", "slow"]).positional(),
      colour: colour.optional(),
      litres: s.float().default(1),
      coats: s
        .int()
        .check((count) => count % 2 === 0, "must be even")
        .default(2),
    }),
    run: (args) => args,
  });
  const table = {
    paint: "streichen",
    "Paint it": "Streicht es",
    how: "Wie",
    fast: "schnell",
    coats: "Schichten",
    "a colour": "eine Farbe",
    "must be even": "muss gerade sein",
  };
  const bot = router({
    syntax: chat,
    prefix: "!",
    commands: { paint, help: helpCommand() },
    locale: (context) => context.locale,
    messages: (_, locale) => locales[locale?.slice(0, 2)],
    translations: { de: table, es: { paint: "pintar" }, eo: { paint: "farbi" } },
  });
  const [german, english] = [{ locale: "de-AT" }, { locale: "en" }];

  test("gives names that can be typed, beside the author's own", () => {
    const value = { command: "paint", args: { how: "fast", litres: 1, coats: 4 } };
    for (const text of ["!streichen schnell schichten:4", "!paint fast coats:4"])
      expect(bot.parse(text, german).value).toEqual(value);
    expect(bot.parse("!streichen fast", english).ok).toBe(false);
  });

  test("serves replies and help", async () => {
    const text = "!streichen schnell colour:z Schichten:3";
    expect(bot.explain(text, bot.parse(text, german), german)).toMatchInlineSnapshot(`
      "Erwartet: eine Farbe; gefunden: "z".
      "Schichten": muss gerade sein.
      Aufruf: !streichen <Wie> [colour:<colour>] [litres:<litres>] [Schichten:<Schichten>]"
    `);
    expect((await bot.run("!hilfe", german)).value).toMatchInlineSnapshot(`
      "Aufruf: !<Befehl>

      Befehle:
        !streichen <Wie>      Streicht es
        !hilfe [<Befehl>...]  Erklärt die Befehle"
    `);
    expect(bot.help("streichen", german)).not.toMatch(/coats|Paint|a colour/);
  });

  test("serves slash commands, in the locales that Discord has", () => {
    const [{ name, name_localizations, options }] = discord.commands(bot, english);
    expect([name, name_localizations]).toEqual(["paint", { de: "streichen", "es-419": "pintar", "es-ES": "pintar" }]);
    expect(options[0]).toMatchObject({ name: "how", name_localizations: { de: "wie" } });
    expect(options[0].choices[0]).toEqual({ name: "fast", value: "fast", name_localizations: { de: "schnell" } });
    expect(options[1].description_localizations.de).toBe("eine Farbe");
    expect(() => discord.commands(bot, english, { translations: { es: { paint: "pintar" } } })).toThrow("`es`");
    const everywhere = Object.fromEntries(Object.values(Locale).map((locale) => [locale, { paint: "p" }]));
    const [{ name_localizations: all }] = discord.commands(bot, english, { translations: everywhere });
    expect(Object.keys(all).sort()).toEqual(Object.values(Locale).sort());
  });

  test("leaves a slash command's names and numbers as they are", () => {
    const options = [
      { name: "how", type: 3, value: "fast" },
      { name: "litres", type: 10, value: 1.234 },
      { name: "coats", type: 4, value: 4 },
    ];
    expect(discord.parse(bot, { name: "paint", options }, german).value.args).toEqual({
      how: "fast",
      litres: 1.234,
      coats: 4,
    });
  });

  test("cannot take another command's name", () => {
    const commands = { ban: defineCommand({}), kick: defineCommand({}) };
    const clashing = router({ syntax: chat, commands, locale: "de", translations: { de: { kick: "ban" } } });
    expect(clashing.parse("ban").value.command).toBe("ban");
  });
});

test("a replaced `stillNeeded` counts, though `missingField` is replaced too", () => {
  const messages = { stillNeeded: (field) => `mir fehlt noch ${field}`, missingField: (key) => `es fehlt ${key}` };
  const bot = router({ syntax: chat, messages, commands: { x: defineCommand({ args: one(s.u8()) }) } });
  expect(bot.explain("x", bot.parse("x"))).toContain("Mir fehlt noch a.");
});

test("Discord gets descriptions in the language of the messages", () => {
  const commands = { go: defineCommand({ description: "Hello" }) };
  const bot = router({ syntax: chat, commands, messages: () => ({ translate: () => "Hallo" }) });
  expect(discord.commands(bot, {})).toMatchObject([{ name: "go", description: "Hallo" }]);
});

test("the `translate` of the messages renames nothing, and may lack a text", () => {
  const table = { days: "Tage", ban: "bannen" };
  const days = s
    .u8()
    .check((count) => count > 0, "too few")
    .default(1)
    .describe("days");
  const ban = defineCommand({ args: s.struct({ days, why: s.string().rest() }) });
  const messages = { translate: (text) => table[text] };
  const bot = router({ syntax: chat, prefix: "!", commands: { ban }, messages });
  expect(bot.parse("!ban spam Tage:4").value.args).toEqual({ days: 1, why: "spam Tage:4" });
  expect(bot.parse("!bannen spam").ok).toBe(false);
  expect(decode(s.struct({ days }), "C(days:0)", { messages }).diagnostics).toMatchObject([{ message: "too few" }]);
});
