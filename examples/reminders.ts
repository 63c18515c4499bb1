// Commands that the Telegram and Discord examples share. Try them in a terminal:
//   NODE_OPTIONS=--import=tsx npm start -- repl examples/reminders.ts
import { chat, s } from "argotkit";
import { defineCommand, router } from "argotkit/commands";

export interface Sender {
  name: string;
  isAdmin: boolean;
}

const reminders = new Map<string, string>();

const add = defineCommand({
  description: "Save a reminder",
  aliases: ["new"],
  args: s.struct({
    title: s.string().positional().describe("one word to find it by"),
    repeat: s.enum(["never", "daily", "weekly"]).default("never").describe("how often"),
    urgent: s.flag().describe("mark it as urgent"),
    text: s.string().rest().describe("what to remember"),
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

export function createRouter(prefix: string | string[], botName?: string) {
  const help = defineCommand({
    description: "Explain the commands",
    args: s.struct({ command: s.string().rest().default("").describe("the one to explain") }),
    run: ({ command }, sender: Sender): string => commands.help(command, sender),
  });
  const commands = router({ syntax: chat, prefix, botName, commands: { add, show, clear, help } });
  return commands;
}

export default createRouter("/");
export const context: Sender = { name: "you", isAdmin: true };
