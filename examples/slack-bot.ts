// A Slack bot on Bolt, which answers when it is mentioned. With SLACK_BOT_TOKEN and SLACK_APP_TOKEN set it goes
// online in Socket Mode; without, it answers a few sample messages.
import { fileURLToPath } from "node:url";
import { App } from "@slack/bolt";
import { slack } from "argotkit/commands";
import { createRouter } from "./reminders.js";

/** Handlers repeat what people wrote, in which Slack must find no markup. */
const quietly = (text: string) => ({
  text: text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
  mrkdwn: false,
});

/** Teaches a Bolt app the commands. The bot's user id makes its mention, which is the prefix. */
export function serve(app: App, bot: { id: string; name: string }, adminId?: string): void {
  const commands = createRouter({ prefix: `<@${bot.id}>`, botName: bot.name, text: slack.text() });
  app.event("app_mention", async ({ event, say }) => {
    const sender = { name: "you", isAdmin: adminId !== undefined && event.user === adminId };
    const result = await commands.run(event.text, sender);
    if (result) await say(result.ok ? quietly(result.value) : slack.explain(commands, event.text, result, sender));
  });
}

/** An app that is given its events by hand, and gives `send` what it would have posted. */
export function offlineApp(send: (message: URLSearchParams) => void): App {
  const idle = async (): Promise<void> => {};
  return new App({
    authorize: async () => ({ botToken: "offline" }),
    receiver: { init() {}, start: idle, stop: idle },
    clientOptions: {
      async fetch(_url, request) {
        send(new URLSearchParams(String(request?.body)));
        return Response.json({ ok: true });
      },
    },
  });
}

export function mention(app: App, user: string, text: string): Promise<void> {
  const event = { type: "app_mention", user, text, channel: "C1", ts: "1" };
  return app.processEvent({ body: { type: "event_callback", team_id: "T1", event }, ack: async () => {} });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { SLACK_BOT_TOKEN: token, SLACK_APP_TOKEN: appToken, SLACK_ADMIN_ID } = process.env;
  if (token && appToken) {
    const app = new App({ token, appToken, socketMode: true });
    const { user_id: id = "", user: name = "" } = await app.client.auth.test();
    serve(app, { id, name }, SLACK_ADMIN_ID);
    await app.start();
  } else {
    const app = offlineApp((message) => console.log(`${message.get("text")}\n`));
    serve(app, { id: "U0BOT", name: "bot" });
    for (const text of ["add domain renew <http://example.org|example.org>", "show domain", "shwo domain"]) {
      console.log(`> @bot ${text}`);
      await mention(app, "U1", `<@U0BOT> ${text}`);
    }
  }
}
