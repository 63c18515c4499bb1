import type { AnySchema, Schema } from "../../codec/schema/schema.js";
import { baseShape } from "../../codec/schema/shape.js";
import { markup } from "./markup.js";

/** The value of `discord.emoji`. */
export interface Emoji {
  name: string;
  id: string;
  animated: boolean;
}

/** The value of `discord.timestamp`. */
export interface Timestamp {
  date: Date;
  style?: "t" | "T" | "d" | "D" | "f" | "F" | "s" | "S" | "R";
}

/** The value of `discord.attachment`. The URL is signed, and expires. */
export interface Attachment {
  id: string;
  name: string;
  url: string;
}

/** A kind of mention: its option type in a slash command, and what stands between `<` and the id. */
export const MENTIONS = {
  user: { type: 6, mark: "@", pattern: /^<@!?(\d{1,20})>$/, label: "aUser" },
  channel: { type: 7, mark: "#", pattern: /^<#(\d{1,20})>$/, label: "aChannel" },
  role: { type: 8, mark: "@&", pattern: /^<@&(\d{1,20})>$/, label: "aRole" },
} as const;

type Mention = (typeof MENTIONS)[keyof typeof MENTIONS];

export const ATTACHMENT_TYPE = 11;

/** The option type of a kind that has its own. */
export const optionTypeOf = (schema: AnySchema): Mention["type"] | typeof ATTACHMENT_TYPE | undefined =>
  (baseShape(schema) as { optionType?: never }).optionType;

/** Long enough not to be taken for a count. */
const BARE_ID = /^(\d{17,20})$/;
const SOME_IDS = /^[1-9]\d{16,18}$/;

function mention(kind: Mention): Schema<string> {
  // A mention that was copied out of a reply has the zero-width space that kept it from pinging.
  const parse = (text: string): string | undefined =>
    (kind.pattern.exec(text.replace("@\u200b", "@")) ?? BARE_ID.exec(text))?.[1];
  return markup(kind.label, SOME_IDS, parse, (id) => `<${kind.mark}${id}>`, { optionType: kind.type, start: /^[<\d]/ });
}

/** `<@id>`, `<@!id>` or a bare id, as the user's id. */
export const user = (): Schema<string> => mention(MENTIONS.user);

/** `<@&id>` or a bare id, as the role's id. */
export const role = (): Schema<string> => mention(MENTIONS.role);

/** `<#id>` or a bare id, as the channel's id. */
export const channel = (): Schema<string> => mention(MENTIONS.channel);

const FILE_URL =
  /^https:\/\/(?:cdn\.discordapp\.com|media\.discordapp\.net)\/(?:ephemeral-)?attachments\/\d{1,20}\/(\d{1,20})\/([^\s/\\?#<>]+)(?:\?[^\s<>]*)?$/;

/**
 * An attached file, or a link to one. Only Discord's own hosts count, since a handler will fetch the URL. A message
 * needs `discord.textOf` to bring its files into the text.
 */
export function attachment(): Schema<Attachment> {
  function parse(url: string): Attachment | undefined {
    const [, id, name] = FILE_URL.exec(url) ?? [];
    return id && name ? { id, name, url } : undefined;
  }
  const some = /^https:\/\/cdn\.discordapp\.com\/attachments\/\d{18}\/\d{18}\/\w{1,8}\.png$/;
  return markup("anAttachment", some, parse, ({ url }) => url, { optionType: ATTACHMENT_TYPE });
}

const EMOJI = /^<(a?):([\w~]{1,40}):(\d{1,20})>$/;

/** A custom emoji: `<:name:id>`, or `<a:name:id>` for an animated one. */
export function emoji(): Schema<Emoji> {
  function parse(text: string): Emoji | undefined {
    const [, animated, name, id] = EMOJI.exec(text) ?? [];
    return name && id ? { name, id, animated: animated === "a" } : undefined;
  }
  const some = /^<a?:\w{2,32}:[1-9]\d{16,18}>$/;
  return markup("aCustomEmoji", some, parse, ({ name, id, animated }) => `<${animated ? "a" : ""}:${name}:${id}>`);
}

/** `<t:seconds>` or `<t:seconds:style>`. */
export function timestamp(): Schema<Timestamp> {
  function parse(text: string): Timestamp | undefined {
    const [, seconds, style] = /^<t:(-?\d{1,13})(?::([tTdDfFsSR]))?>$/.exec(text) ?? [];
    const date = new Date(Number(seconds) * 1000);
    if (Number.isNaN(date.getTime())) return undefined;
    return style ? { date, style: style as NonNullable<Timestamp["style"]> } : { date };
  }
  return markup(
    "aTimestamp",
    /^<t:\d{1,10}(:[tTdDfFR])?>$/,
    parse,
    ({ date, style }) => `<t:${Math.floor(date.getTime() / 1000)}${style ? `:${style}` : ""}>`,
  );
}
