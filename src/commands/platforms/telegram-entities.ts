import { string } from "../../codec/scalars/string.js";
import type { Schema } from "../../codec/schema/schema.js";
import { markup } from "./markup.js";

interface Entity {
  type: string;
  offset: number;
  length: number;
  url?: string | undefined;
  language?: string | undefined;
  user?: { id: number } | undefined;
}

/** A message of the Bot API, as grammY and Telegraf pass it on. */
export interface Message {
  text?: string | undefined;
  entities?: readonly Entity[] | undefined;
  caption?: string | undefined;
  caption_entities?: readonly Entity[] | undefined;
}

/** The value of `telegram.user`. Telegram tells a bot the id only of those who have no username. */
export type User = { username: string } | { id: number; name?: string };

/** Backticks that the code does not hold, and at least so many. */
function fenceFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

/** A label ends at a square bracket or a line break, so it gets their look-alikes. */
const LABEL_MARKS: Record<string, string> = { "[": "［", "]": "］", "\n": " ", "\r": " " };
const link = (label: string, url: string): string =>
  `[${label.replace(/[[\]\r\n]/g, (mark) => LABEL_MARKS[mark] ?? mark)}](${url.replace(/\s/g, encodeURIComponent)})`;

/** An entity in Markdown, if it says something that its text does not. */
function inMarkdown({ type, url, language = "", user }: Entity, text: string): string | undefined {
  if (type === "pre") {
    const fence = fenceFor(text, 3);
    return `${fence}${/^[\w#+.-]{1,32}$/.test(language) ? language : ""}\n${text}\n${fence}`;
  }
  // An entity may cover the spaces around its words, which still have to part it from its neighbours.
  const words = text.trim();
  const around = (marked: string): string | undefined => (words === "" ? undefined : text.replace(words, () => marked));
  if (type === "text_mention" && user) return around(link(words, `tg://user?id=${user.id}`));
  if (type === "text_link" && url !== undefined) return around(link(words, url));
  const mark = fenceFor(words, 1);
  return type === "code" ? around(mark + (mark.length > 1 ? ` ${words} ` : words) + mark) : undefined;
}

/**
 * The text or caption of a message, for the router. Telegram sends code, links and mentions by name apart from the
 * text, and this writes them back into it as Markdown, in which each is one word.
 *
 * @example
 * const result = await commands.run(telegram.textOf(ctx.message), context);
 */
export function textOf(message: Message): string {
  const [text = "", entities = []] =
    message.text === undefined ? [message.caption, message.caption_entities] : [message.text, message.entities];
  let written = "";
  let from = 0;
  for (const entity of entities.toSorted((a, b) => a.offset - b.offset || b.length - a.length)) {
    const { offset, length } = entity;
    // A command that was copied out of a reply is all in code, and is still a command.
    const isCommand = offset === 0 && text.startsWith("/");
    const marked = offset < from || isCommand ? undefined : inMarkdown(entity, text.slice(offset, offset + length));
    if (marked === undefined) continue;
    written += text.slice(from, offset) + marked;
    from = offset + length;
  }
  return written + text.slice(from);
}

const MENTION = String.raw`\[([^[\]]*)\]\(tg://user\?id=(\d{1,16})\)`;
const ONE_MENTION = new RegExp(`^${MENTION}$`);
const USERNAME = /^@([a-z]\w{2,31})$/i;
/** Long enough not to be taken for a count. */
const BARE_ID = /^\d{6,16}$/;

/** `@username`, a mention by name, or a bare id. It needs the text from `telegram.textOf`. */
export function user(): Schema<User> {
  function parse(word: string): User | undefined {
    const username = USERNAME.exec(word)?.[1];
    if (username !== undefined) return { username };
    const [, name, digits = BARE_ID.exec(word)?.[0]] = ONE_MENTION.exec(word) ?? [];
    const id = Number(digits);
    if (!Number.isSafeInteger(id)) return undefined;
    return name ? { id, name } : { id };
  }
  return markup("aUser", /^(@[a-z]\w{4,12}|\[\w{1,8}( \w{1,8})?\]\(tg:\/\/user\?id=[1-9]\d{0,9}\))$/, parse, (who) =>
    "username" in who ? `@${who.username}` : link(who.name ?? "", `tg://user?id=${who.id}`),
  );
}

/** Text in which a mention by name is that name, and not the link that `telegram.textOf` makes of it. */
export function text(): Schema<string> {
  const mentions = new RegExp(MENTION, "g");
  return string().via({ decode: (written) => written.replace(mentions, "$1"), encode: (plain) => plain });
}
