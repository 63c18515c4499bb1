// The commands of the Discord example: a moderation and reminder bot whose handlers only say what they would do.
// Try them in a terminal:
//   NODE_OPTIONS=--import=tsx npm start -- repl examples/moderation.ts
import { chat, s } from "argotkit";
import { defineCommand, discord, helpCommand, router } from "argotkit/commands";
import { parse as findDates } from "chrono-node";
import { PermissionFlagsBits } from "discord.js";

export interface Member {
  id: string;
  permissions: bigint;
  /** What commands start with on the member's server. */
  prefix: string;
  /** The author of the message that this one replies to. */
  repliedTo?: string | undefined;
}

const lengthOfTime = s.duration({ spoken: true });
const minutes = (milliseconds: number): string => `${milliseconds / 60_000} min`;

/** `tomorrow 5pm` or `next friday at noon`. Argot offers the longest run of words first, so all of it must be a date. */
const moment = s.custom({
  expected: "a day or a time",
  words: 6,
  parse(text) {
    const [found] = findDates(text, new Date(), { forwardDate: true });
    // In `saturday 5 a side`, neither `5` nor `5 a` is an hour.
    const guessesHour = found?.start.isCertain("hour") && /(?<!\bat) \d+( [ap])?$/.test(text);
    return found?.text === text && !guessesHour ? found.date() : undefined;
  },
  print: (date) => date.toISOString(),
});

const reason = s.string().rest().phrase().default("no reason given").describe("why");

const ban = defineCommand({
  description: "Ban members, for good unless you give a time",
  category: "Moderation",
  examples: ["@name 7 days spam"],
  args: s.struct({
    users: s.list(discord.user()).positional().describe("whom to ban"),
    time: lengthOfTime.positional().optional().describe("for how long"),
    days: s.u8().max(7).default(0).describe("how many days of their messages to delete"),
    silent: s.flag().describe("do not tell them"),
    reason,
  }),
  run: ({ users, time, reason }) => `Banned ${users.join(", ")} for ${time ? minutes(time) : "good"}: ${reason}`,
});

const mute = defineCommand({
  description: "Stop a member from writing",
  category: "Moderation",
  args: s.struct({
    user: discord.user().positional().describe("whom to mute"),
    time: s
      .union([lengthOfTime, s.enum(["forever"])])
      .positional()
      .describe("for how long"),
    reason,
  }),
  defaults: { user: (member: Member) => member.repliedTo },
  run: ({ user, time, reason }) => `Muted ${user} ${time === "forever" ? time : `for ${minutes(time)}`}: ${reason}`,
});

const purge = defineCommand({
  description: "Delete the latest messages",
  category: "Moderation",
  examples: ["50 contains: free nitro --bots"],
  args: s.struct({
    count: s.int().min(1).max(1000).positional().describe("how many"),
    from: discord.user().positional().optional().describe("only this member's"),
    contains: s.string().phrase().optional().describe("only those with this text"),
    bots: s.flag().describe("only those of bots"),
  }),
  run: ({ count }) => `Deleted ${count} messages.`,
});

const slowmode = defineCommand({
  description: "Set the wait between two messages",
  category: "Moderation",
  args: s.struct({
    wait: s
      .union([lengthOfTime, s.enum(["off"])])
      .positional()
      .describe("how long"),
    channel: discord.channel().positional().optional().describe("where, if not here"),
  }),
  run: ({ wait }) => (wait === "off" ? "Slow mode is off." : `One message in ${minutes(wait)}.`),
});

const remind = defineCommand({
  description: "Get a reminder after a while",
  category: "Reminders",
  aliases: ["remindme"],
  examples: ["in 1 hour and 30 minutes laundry"],
  args: s.struct({
    // People say `!remind me in …`.
    me: s.enum(["me"]).positional().optional().help({ hidden: true }),
    when: lengthOfTime.positional().describe("how long from now"),
    text: s.string().rest().describe("what to remember"),
  }),
  run: ({ when, text }) => `In ${minutes(when)}: ${text}`,
});

const event = defineCommand({
  description: "Put something in the calendar",
  category: "Reminders",
  examples: ["tomorrow 5pm movie night repeat:weekly"],
  args: s.struct({
    when: moment.positional().describe("the day and time"),
    repeat: s.enum(["never", "daily", "weekly"]).default("never").describe("how often"),
    poster: discord.attachment().optional().describe("a picture to show with it"),
    title: s.string().rest().describe("what happens"),
  }),
  run: ({ when, title }) => `<t:${Math.floor(when.getTime() / 1000)}:F>: ${title}`,
});

const poll = defineCommand({
  description: "Ask the channel",
  examples: ['"Where to?" park "the old mill"'],
  args: s.struct({
    question: s
      .string()
      .check((text) => /[?？]$/.test(text), "put it in quotes, with its question mark")
      .positional()
      .describe("in quotes"),
    answers: s.list(s.string()).min(2).max(10).positional().describe("what people can choose"),
  }),
  run: ({ question, answers }) => [question, ...answers.map((answer, at) => `${at + 1}. ${answer}`)].join("\n"),
});

const give = defineCommand({
  description: "Send coins",
  args: s.struct({
    to: discord.user().positional().describe("who gets them"),
    amount: s.int().min(1).positional().describe("how many"),
    note: s.string().rest().optional().describe("what for"),
  }),
  run: ({ to, amount }) => `${amount} coins for ${to}.`,
});

const links = new Map<string, URL>();
const name = s.string().positional().describe("the link's name");

const link = defineCommand({
  description: "Show a saved link",
  args: s.struct({ name }),
  resolve: { name: (typed) => links.get(typed) },
  run: ({ name: url }) => url.href,
  commands: {
    add: defineCommand({
      description: "Save a link",
      args: s.struct({ name, url: s.url().positional() }),
      run({ name, url }) {
        links.set(name, url);
        return "Saved.";
      },
    }),
  },
});

const { BanMembers, ModerateMembers, ManageMessages, ManageChannels } = PermissionFlagsBits;
export const permissions: Record<string, bigint> = {
  ban: BanMembers,
  mute: ModerateMembers,
  purge: ManageMessages,
  slowmode: ManageChannels,
};

const POLL_COOLDOWN = 60_000;
const lastPoll = new Map<string, number>();

export default router({
  syntax: chat,
  strict: true,
  quiet: true,
  translations: { de: { remind: "erinnern", "Get a reminder after a while": "Später erinnert werden" } },
  prefix: (member: Member) => member.prefix,
  commands: { ban, mute, purge, slowmode, remind, event, poll, give, link, help: helpCommand() },
  before({ command }, member) {
    const needed = permissions[command] ?? 0n;
    if ((member.permissions & needed) !== needed) return new Error("you lack the permission for that");
    if (command !== "poll") return undefined;
    const wait = (lastPoll.get(member.id) ?? 0) + POLL_COOLDOWN - Date.now();
    if (wait > 0) return new Error(`wait ${Math.ceil(wait / 1000)} more seconds before your next poll`);
    lastPoll.set(member.id, Date.now());
    return undefined;
  },
});

export const context: Member = { id: "1", permissions: -1n, prefix: "!" };
