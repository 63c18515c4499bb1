import { argv, chat, logfmt, s } from "argotkit";
import { defineCommand, type Router, router } from "argotkit/commands";
import { expect, test } from "vitest";
import { admin, commands, guest, type Member } from "./bot.js";

const bot = router({ syntax: chat, prefix: "!", botName: "CafeBot", commands });

/** The text after each suggestion is taken. `|` marks the cursor. */
async function completed(target: Router<unknown, Member>, marked: string, member = admin): Promise<string[]> {
  const line = marked.replace("|", "");
  const suggestions = await target.complete(line, marked.indexOf("|"), member);
  return suggestions.map(({ text, start, end }) => line.slice(0, start) + text + line.slice(end));
}

test.each([
  ["!|", ["!brew", "!stock", "!close"]],
  ["!S|x list", ["!stock list"]],
  ["!br|@CafeBot", ["!brew@CafeBot"]],
  ["!stock |", ["!stock list", "!stock add"]],
  ["hello |", []],
  ["|!brew", []],
  ["!nope |", []],
  ["!brew c|", ["!brew coffee", "!brew cups:"]],
  ["!brew “hot c|", ['!brew "hot chocolate"']],
  ['!brew "h|ot" cups:2', ['!brew "hot chocolate" cups:2']],
  ["!brew tea | with:oat", ["!brew tea cups: with:oat", "!brew tea --extraHot with:oat"]],
  ["!brew tea m|k:oat", ["!brew tea milk:oat"]],
  ["!brew tea Milk: |", ["!brew tea Milk: oat", "!brew tea Milk: cow"]],
  ["!brew tea be quick —ex|", ["!brew tea be quick --extraHot"]],
  ["!stock add s|", ["!stock add sugar", '!stock add "star anise"']],
  ["!stock add x tags:a t|", ["!stock add x tags:a tags:"]],
])("chat: %s", async (marked, expected) => expect(await completed(bot, marked)).toEqual(expected));

test.each([
  ["brew tea --e|", ["brew tea --extra-hot"]],
  ["brew tea -c2 -|", ["brew tea -c2 --milk", "brew tea -c2 --extra-hot"]],
  ["brew --milk=o|", ["brew --milk=oat"]],
  ["brew --extra-hot --milk c|", ["brew --extra-hot --milk cow"]],
  ["brew 'h|", ["brew 'hot chocolate'"]],
])("argv: %s", async (marked, expected) => {
  expect(await completed(router({ syntax: argv, commands }), marked)).toEqual(expected);
});

const paint = defineCommand({
  args: s.struct({ pen: s.struct({ ink: s.enum(["red"]), wet: s.bool() }), sides: s.list(s.enum(["top", "left"])) }),
});

test.each([
  ["brew(t|", ["brew(tea"]],
  ["brew(extraHot, tea, cups:1, |)", ["brew(extraHot, tea, cups:1, milk:)"]],
  ["paint(pen(ink:red, |", ["paint(pen(ink:red, wet:"]],
  ["paint(pen:{wet:t|})", ["paint(pen:{wet:true})"]],
  ["paint(sides:[top, l|", ["paint(sides:[top, left"]],
])("command: %s", async (marked, expected) => {
  expect(await completed(router({ commands: { ...commands, paint } }), marked)).toEqual(expected);
});

test("where every value has a key, positional fields are offered by theirs", async () => {
  expect(await completed(router({ syntax: logfmt, commands }), "brew d|")).toEqual(["brew drink="]);
});

test("a guard hides a command and its values", async () => {
  expect(await completed(bot, "!|", guest)).toEqual(["!brew", "!stock"]);
  expect(await completed(bot, "!stock add s|", guest)).toEqual([]);
});

test("suggestions carry descriptions, and the cursor defaults to the end", async () => {
  expect(await bot.complete("!br")).toEqual([{ text: "brew", start: 1, end: 3, description: "Make a drink" }]);
});
