import { ArgumentStream, Lexer, Parser, PrefixedStrategy } from "@sapphire/lexure";
import { chat, s } from "argotkit";
import { defineCommand, router } from "argotkit/commands";
import fc from "fast-check";
import { must, received, record, sample, sentence, word } from "../inputs.js";
import type { Race } from "../race.js";

const COLORS = ["red", "green", "blue"] as const;
const names = Array.from({ length: 200 }, (_, index) => `do${index.toString(36)}x`);

const values = sample(
  record({
    command: fc.constantFrom(...names),
    args: record({
      user: word,
      count: fc.nat(255),
      color: fc.constantFrom(...COLORS),
      silent: fc.boolean(),
      reason: sentence,
    }),
  }),
);

const messages = values.map(({ command, args: { user, count, color, silent, reason } }, index) =>
  received(
    `!${command} ${index % 3 ? user : `"${user}"`} ${count} --color=${color}${silent ? " --silent" : ""} ${reason}`,
  ),
);

const command = () =>
  defineCommand({
    args: s.struct({
      user: s.string().positional(),
      count: s.u8().positional(),
      color: s.enum(COLORS).default("red"),
      silent: s.flag(),
      reason: s.string().rest(),
    }),
    run: () => undefined,
  });
const bot = router({ syntax: chat, prefix: "!", commands: Object.fromEntries(names.map((name) => [name, command()])) });

// As the Sapphire framework does it: split the name off, look the command up, and lex the rest.
const lexer = new Lexer({
  quotes: [
    ['"', '"'],
    ["“", "”"],
    ["「", "」"],
  ],
});
const parsers = new Map(names.map((name) => [name, new Parser(new PrefixedStrategy(["--"], ["=", ":"]))]));

function withLexure(message: string): unknown {
  if (!message.startsWith("!")) return undefined;
  const space = message.indexOf(" ");
  const command = message.slice(1, space).toLowerCase();
  const parser = parsers.get(command);
  if (!parser) return undefined;
  const stream = new ArgumentStream(parser.run(lexer.run(message.slice(space + 1))));
  const user = stream.single().unwrap();
  const count = Number(stream.single().unwrap());
  const color = stream.option("color").unwrapOr("red");
  if (!Number.isInteger(count) || count < 0 || count > 255 || !COLORS.some((known) => known === color))
    return undefined;
  const words = stream.many().unwrap();
  const reason = words
    .map(({ leading, value }) => leading + value)
    .join("")
    .trimStart();
  return { command, args: { user, count, color, silent: stream.flag("silent"), reason } };
}

export const chatMessages: Race = {
  work: "a chat message, with 200 commands",
  expected: values,
  contenders: [
    { name: "Argot", run: (index) => must(bot.parse(messages[index] as string)) },
    {
      name: "@sapphire/lexure, with the same conversions",
      run: (index) => withLexure(messages[index] as string),
    },
  ],
};
