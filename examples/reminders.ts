// Commands that the Telegram and Slack examples share. Try them in a terminal:
//   NODE_OPTIONS=--import=tsx npm start -- repl examples/reminders.ts
import { chat, type Schema, s } from "argotkit";
import { defineCommand, helpCommand, router } from "argotkit/commands";

export interface Sender {
  name: string;
  isAdmin: boolean;
}

const reminders = new Map<string, string>();

/** Each platform has its own kind of text, which takes the platform's markup out. */
const addCommand = (text: Schema<string>) =>
  defineCommand({
    description: "Save a reminder",
    aliases: ["new"],
    args: s.struct({
      title: s.string().positional().describe("one word to find it by"),
      repeat: s.enum(["never", "daily", "weekly"]).default("never").describe("how often"),
      urgent: s.flag().describe("mark it as urgent"),
      text: text.rest().describe("what to remember"),
    }),
    run({ title, repeat, urgent, text }, sender: Sender) {
      reminders.set(title, urgent ? `urgent: ${text}` : text);
      return `Saved ${title} for ${sender.name}. It repeats: ${repeat}.`;
    },
  });

const show = defineCommand({
  description: "Read a reminder",
  args: s.struct({ reminder: s.string().positional().describe("its title") }),
  resolve: { reminder: async (title) => reminders.get(title) },
  complete: { reminder: async (typed) => [...reminders.keys()].filter((title) => title.startsWith(typed)) },
  run: ({ reminder }) => reminder,
});

const clear = defineCommand({
  description: "Forget every reminder",
  guard: (sender: Sender) => sender.isAdmin,
  run() {
    reminders.clear();
    return "All forgotten.";
  },
});

export function createRouter({ prefix, botName, text }: { prefix: string; botName?: string; text: Schema<string> }) {
  const commands = { add: addCommand(text), show, clear, help: helpCommand() };
  return router({ syntax: chat, strict: true, prefix, botName, commands });
}

export default createRouter({ prefix: "/", text: s.string() });
export const context: Sender = { name: "you", isAdmin: true };
