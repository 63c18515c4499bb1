import { type AnySchema, chat, decode, s } from "argotkit";
import { codeBlock, discord, slack } from "argotkit/commands";
import { arbitrary, assertRoundTrip, validTexts } from "argotkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const KINDS: Record<string, AnySchema> = {
  codeBlock: codeBlock(),
  "discord.user": discord.user(),
  "discord.channel": discord.channel(),
  "discord.role": discord.role(),
  "discord.emoji": discord.emoji(),
  "discord.timestamp": discord.timestamp(),
  "slack.user": slack.user(),
  "slack.channel": slack.channel(),
  "slack.link": slack.link(),
  "slack.text": slack.text(),
  "slack.codeBlock": slack.codeBlock(),
};

test.each(Object.entries(KINDS))("%s needs no override, and its texts decode in chat", (_, kind) => {
  const Args = s.struct({ first: kind.positional(), more: s.list(kind).default([]) });
  const values = fc.sample(arbitrary(kind), { seed: 1, numRuns: 50 });
  expect(new Set(values.map((value) => fc.stringify(value))).size).toBeGreaterThan(20);
  assertRoundTrip(Args, { syntax: chat, seed: 1 });
  for (const { text, value } of fc.sample(validTexts(Args, { syntax: chat }), { seed: 1, numRuns: 100 })) {
    expect(decode(Args, text, { syntax: chat }), text).toEqual({ ok: true, value, diagnostics: [] });
  }
});
