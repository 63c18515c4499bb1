import { chat } from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import { de, es, ja } from "argotkit/locales";
import { expect, test } from "vitest";
import { messages, schemas } from "./awkward-messages.js";

const locales = { de, es, ja };
const commands = Object.fromEntries(Object.entries(schemas).map(([name, args]) => [name, defineCommand({ args })]));
const botIn = (locale) => router({ syntax: chat, strict: true, commands, locale, messages: locales[locale] });

test.each(messages)("%s is read as it was meant, or refused", (text, meant, locale) => {
  const result = botIn(locale).parse(text);
  expect(result.ok ? result.value.args : meant).toEqual(meant);
});

test("most are read, and most of the others are answered with what was meant", () => {
  const outcomes = messages.map(([text, meant, locale]) => {
    const bot = botIn(locale);
    const result = bot.parse(text);
    if (result.ok || meant === null) return result.ok ? "read" : "meaningless";
    const [, offered = ""] = /(?:mean|du|decir|もしかして): (.*)/.exec(bot.explain(text, result)) ?? [];
    const { args = {} } = bot.parse(offered)?.value ?? {};
    return Object.entries(meant).every(([key, value]) => `${args[key]}` === `${value}`) ? "offered" : "refused";
  });
  const count = (outcome) => outcomes.filter((each) => each === outcome).length;
  expect(["read", "offered", "refused", "meaningless"].map(count)).toEqual([58, 31, 2, 9]);
});
