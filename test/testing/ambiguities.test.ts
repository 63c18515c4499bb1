import { argv, chat, command, decode, json, logfmt, s } from "argotkit";
import { defineCommand, discord, router } from "argotkit/commands";
import { findAmbiguities } from "argotkit/testing";
import { expect, expectTypeOf, test } from "vitest";

const user = discord.user().positional();
const reason = s.string().rest();
const numRuns = 200;

test("an optional integer before free text", () => {
  const Ban = s.struct({ days: s.u8().max(7).optional().positional(), reason });
  const found = findAmbiguities(Ban, { syntax: chat });
  const days = found[0]?.read.days;
  expect(found).toEqual([{ text: `${days} x`, read: { days, reason: "x" }, meant: { reason: `${days} x` } }]);
  expectTypeOf(found[0].meant).toEqualTypeOf<{ days?: number; reason: string }>();
});

test.each([
  ["a default before free text", chat, { user, days: s.u8().default(1).positional(), reason: reason.optional() }],
  ["free text that goes on with a duration", chat, { when: s.duration().positional(), reason }],
  [
    "a choice before a name",
    argv,
    { tone: s.enum(["red"]).optional().positional(), name: s.string().optional().positional() },
  ],
  ["two optional numbers", command, { low: s.int().optional().positional(), high: s.int().optional().positional() }],
  ["a member of a union that hides the next", command, { id: s.union([s.int(), s.string()]) }],
])("%s", (_, syntax, fields) => {
  const schema = s.struct(fields);
  const found = findAmbiguities(schema, { syntax });
  expect(found).toHaveLength(1);
  const [{ text, read, meant }] = found;
  const result = decode(schema, text, { syntax });
  expect(result.ok && result.value).toEqual(read);
  expect(meant).not.toEqual(read);
  expect(text.length).toBeLessThan(40);
});

test.each([
  ["keys and flags beside free text", chat, { user, days: s.u8().default(1), silent: s.flag(), reason }],
  ["a union whose members have types of their own", json, { id: s.union([s.int(), s.string()]) }],
  ["what a syntax cannot carry", logfmt, { tags: s.list(s.string()).default(["a"]), key: s.bytes() }],
])("%s: none", (_, syntax, fields) => {
  expect(findAmbiguities(s.struct(fields), { syntax, numRuns })).toEqual([]);
});

test("subcommands that hide a value", () => {
  const args = s.struct({ name: s.string().positional() });
  const tag = defineCommand({ args, commands: { list: defineCommand({}), add: defineCommand({ args }) } });
  const bot = router({ syntax: chat, prefix: "!", commands: { tag, ping: defineCommand({}) } });
  const found = findAmbiguities(bot, { numRuns });
  expect(found.map(({ text, read, meant }) => [text, read.command, meant]).sort()).toEqual([
    ["!tag add", "tag add", { command: "tag", args: { name: "add" } }],
    ["!tag list", "tag list", { command: "tag", args: { name: "list" } }],
  ]);
  expect(findAmbiguities(bot, { commands: ["ping", "tag add"], numRuns })).toEqual([]);
});
