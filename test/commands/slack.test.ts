import { expect, test } from "vitest";
import { mention, offlineApp, serve } from "../../examples/slack-bot.js";

async function converse(...texts: string[]) {
  const posted: Record<string, string>[] = [];
  const app = offlineApp((message) => posted.push(Object.fromEntries(message)));
  serve(app, { id: "U0BOT", name: "bot" });
  for (const text of texts) await mention(app, "U1", text);
  return posted;
}

test("the example bot answers through Bolt, and keeps text as it was typed", async () => {
  const posted = await converse(
    "thanks <@U0BOT>",
    "<@U0BOT> add mail ask <mailto:a@example.org|a@example.org> about <http://example.org|example.org> &amp; &lt;b&gt;",
    "<@U0BOT>\u00a0show mail",
  );
  expect(posted).toMatchObject([
    { channel: "C1", text: "Saved mail for you. It repeats: never." },
    { text: "ask a@example.org about example.org &amp; &lt;b&gt;", mrkdwn: "false" },
  ]);
});

test("a mistake is explained with no markup", async () => {
  const [{ text, mrkdwn }] = await converse("<@U0BOT> show <!channel>");
  expect([text.split("\n")[0], mrkdwn]).toEqual(['Nothing was found for "@\u200bchannel".', "false"]);
});
