import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { defineCommand, router, telegram } from "argotkit/commands";
import { Bot } from "grammy";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../examples/telegram-bot.js";

interface Payload {
  offset?: number;
  text?: string;
  entities?: { type: string; offset: number; length: number }[];
  commands?: { command: string; description: string }[];
}

const ADMIN = 1;
const GUEST = 2;

/** Runs the example bot against a stand-in for the Bot API on loopback, until it has fetched every message. */
async function converse(messages: [sender: number, text: string, entities?: object[]][]) {
  const updates = messages.map(([id, text, entities], at) => ({
    update_id: at + 1,
    message: {
      message_id: at + 1,
      date: 1,
      text,
      entities,
      from: { id, is_bot: false, first_name: "Guest" },
      chat: { id: -1, type: "group" },
    },
  }));
  const calls: [method: string, payload: Payload][] = [];
  const server = createServer(async (request, response) => {
    const method = request.url?.split("/").at(-1) ?? "";
    const payload = (await json(request).catch(() => ({}))) as Payload;
    calls.push([method, payload]);
    const pending = updates.filter(({ update_id }) => update_id >= (payload.offset ?? 0));
    if (method === "getUpdates" && pending.length === 0) server.emit("drained");
    const results: Record<string, unknown> = {
      getMe: { id: 9, is_bot: true, username: "ReminderBot" },
      getUpdates: pending,
    };
    const refused = method === "sendMessage" && !(payload.text && payload.text.length <= 4096);
    response.end(
      JSON.stringify(refused ? { ok: false, error_code: 400 } : { ok: true, result: results[method] ?? true }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());

  const bot = new Bot("9:test", { client: { apiRoot: `http://127.0.0.1:${(server.address() as AddressInfo).port}` } });
  await serve(bot, ADMIN);
  await Promise.race([once(server, "drained"), bot.start()]);
  await bot.stop();
  const sent = (wanted: string) => calls.filter(([method]) => method === wanted).map(([, payload]) => payload);
  return { menu: sent("setMyCommands")[0]?.commands, replies: sent("sendMessage") };
}

test("the example bot answers through grammY", async () => {
  const { menu, replies } = await converse([
    [GUEST, "good morning"],
    [GUEST, "/add@reminderbot plants —urgent don’t forget the “big” fern Repeat: weekly"],
    [GUEST, "/show@OtherBot plants"],
    [GUEST, "/show plants"],
    [GUEST, "/clear"],
    [GUEST, "/help"],
    [ADMIN, "/clear"],
    [GUEST, "/show plants"],
  ]);
  expect(menu).toEqual([
    { command: "add", description: "Save a reminder" },
    { command: "show", description: "Read a reminder" },
    { command: "help", description: "Explain the commands" },
  ]);
  expect(replies.map(({ text }) => text).join("\n-----\n")).toMatchSnapshot();
});

test("a flood of mistakes is one message that Telegram takes, with no markup", async () => {
  const { replies } = await converse([[GUEST, `/show x ${"</pre>*@all* --zz=1 ".repeat(90)}`]]);
  const [{ text = "" } = {}] = replies;
  expect(text).toMatch(/^Unexpected argument: <\/pre>.*… and \d+ more\nUsage/s);
  expect(replies).toEqual([
    { chat_id: -1, text, entities: expect.arrayContaining([{ type: "code", offset: 21, length: 12 }]) },
  ]);
});

test("the example bot reads a message's entities", async () => {
  const entities = [
    { type: "text_mention", offset: 14, length: 7, user: { id: 7, is_bot: false, first_name: "Two" } },
    { type: "code", offset: 28, length: 13 },
  ];
  const { replies } = await converse([
    [GUEST, "/add cron ask Two Ell about repeat:weekly", entities],
    [GUEST, "/show cron"],
  ]);
  expect(replies.map(({ text }) => text)).toEqual([
    "Saved cron for Guest. It repeats: never.",
    "ask Two Ell about `repeat:weekly`",
  ]);
});

test("the menu uses a name that Telegram takes, or says that there is none", () => {
  const listed = (aliases: string[]) =>
    telegram.commands(router({ commands: { "Set-Up": defineCommand({ aliases }) } }));
  expect(listed(["SetUp"])).toEqual([{ command: "setup", description: "Set-Up" }]);
  expect(() => listed([])).toThrow("Telegram cannot take command `Set-Up`");
});
