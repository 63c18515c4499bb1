import { string } from "../../codec/scalars/string.js";
import type { Schema } from "../../codec/schema/schema.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { explainMessage, type Outcome, unmarked, written } from "../explain.js";
import type { Router } from "../router.js";
import { type CodeBlock, insideFences, parseCodeBlock, printCodeBlock } from "./code-block.js";
import { markup } from "./markup.js";
import { FENCES, fenced, fitted, pagesOf, type ReplyOptions, withoutLinks, withoutMarks } from "./replies.js";

/** The value of `slack.link`. */
export interface Link {
  url: string;
  label?: string;
}

const MESSAGE_LIMIT = 4000;
/** What Slack would link. Nothing else is touched, so that a corrected command can be copied. */
const ADDRESS = /:\/\/|\.\p{L}{2}/gu;
const CHARACTERS: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

const unescaped = (text: string): string => text.replace(/&(?:amp|lt|gt);/g, (entity) => CHARACTERS[entity] ?? entity);
const escaped = (text: string): string => text.replace(/[&<>]/g, (char) => ENTITIES[char] ?? char);
const defused = (text: string): string => escaped(withoutMarks(text));

/** The two parts of `<target|label>`, their entities not yet decoded. */
function partsOf(text: string): [target: string, label?: string] {
  const inside = text.slice(1, -1);
  if (!text.startsWith("<") || !text.endsWith(">") || /[<>]/.test(inside)) return [""];
  const bar = inside.indexOf("|");
  return bar < 0 ? [inside] : [inside.slice(0, bar), inside.slice(bar + 1)];
}

const MENTION = /<([@#])(\w+)(?:\|([^<>]*))?>/g;
const LINK = /<([a-z][a-z\d+.-]{0,32}:[^\s<>|]*)(?:\|([^<>]*))?>/gi;

/** `<!here>`, and a group or a date with the text that stands for it: `<!subteam^S1|@ops>`. */
const BROADCAST = /<!(\w+)(\^[^<>|]*)?(?:\|([^<>]*))?>/g;

const bareAddress = (url: string): string => url.replace(/^[a-z]+:(?:\/\/|(?!\d))|\/$/gi, "");

/**
 * Text as it was typed. Slack marks up every address that it sees, even in code, and keeps what was typed as the
 * label if that lacked a scheme. A link that someone gave a label of their own keeps both parts.
 */
function asTyped(text: string): string {
  const unlinked = text.replace(LINK, (_, target: string, label = target) => {
    const isAutomatic = target.startsWith("tel:") || bareAddress(target) === bareAddress(label);
    return label === "" ? target : isAutomatic ? label : `${label} (${target})`;
  });
  const named = unlinked.replace(BROADCAST, (whole, name: string, id?: string, label?: string) =>
    id === undefined ? `@${name}` : (label ?? whole),
  );
  return unescaped(named);
}

/** A kind of mention. `id` matches what stands before its label, and `some` a few whole ones. */
function mention(label: "aUser" | "aChannel", sign: string, id: RegExp, some: RegExp): Schema<string> {
  const parse = (text: string): string | undefined => id.exec(partsOf(text)[0])?.[1];
  return markup(label, some, parse, (value) => `<${sign}${value}>`);
}

/** `<@U123>` or `<@U123|name>`, as the user's id. */
export const user = (): Schema<string> => mention("aUser", "@", /^@([UW][A-Z\d]{1,32})$/, /^<@[UW][A-Z\d]{8,10}>$/);

/** `<#C123>` or `<#C123|name>`, as the channel's id. */
export const channel = (): Schema<string> => mention("aChannel", "#", /^#([CDG][A-Z\d]{1,32})$/, /^<#C[A-Z\d]{8,10}>$/);

/** `<https://example.org>` or `<https://example.org|a label>`, with entities decoded. */
export function link(): Schema<Link> {
  function parse(text: string): Link | undefined {
    const [target, label] = partsOf(text);
    if (!/^[a-z][a-z\d+.-]{0,32}:/i.test(target) || /\s/.test(target)) return undefined;
    return label === undefined ? { url: unescaped(target) } : { url: unescaped(target), label: unescaped(label) };
  }
  return markup(
    "aLink",
    /^<https:\/\/[a-z]{1,8}\.org(\|[\w ]{1,12})?>$/,
    parse,
    ({ url, label }) => `<${escaped(label === undefined ? url : `${url}|${label}`)}>`,
  );
}

/** Text as it was typed: without the markup of links, and with entities decoded once. Use it in place of `s.string()`. */
export function text(): Schema<string> {
  return string().via({ decode: asTyped, encode: escaped });
}

const SOME_BLOCKS = /^```\n[\w (){};"\n]{1,40}\n```$/;

/**
 * A fenced code block, as it was typed. Slack has no language tags, so the first line is code. The one exception is
 * the layout that `encode` prints for a `language`, with the closing fence on a line of its own, which is read so
 * with a warning. With `languages: false`, that first line is code too.
 */
export function codeBlock({ languages = true }: { languages?: boolean } = {}): Schema<CodeBlock> {
  function parse(written: string): CodeBlock | undefined {
    const block = asTyped(written);
    const tagged = languages && block.endsWith("\n```") ? parseCodeBlock(block) : undefined;
    if (tagged?.language !== undefined) return tagged;
    const code = insideFences(block)
      ?.replace(/^[ \t]{0,32}(?:\r\n?|\n)/, "")
      .replace(/(?:\r\n?|\n)$/, "");
    return code === undefined ? undefined : { code };
  }
  return markup("aCodeBlock", SOME_BLOCKS, parse, (block) => escaped(printCodeBlock(block)), {
    doubt: ({ language }, wording) =>
      language === undefined ? undefined : [wording.firstLineAsLanguage(language), wording.keepFirstLine],
  });
}

/**
 * `router.explain` as a message in which the user's text cannot act as markup, link or mention.
 *
 * @example
 * if (result?.ok === false) await say(slack.explain(bot, message.text, result, context));
 */
export function explain<Context>(
  router: Router<unknown, Context>,
  message: string,
  result: Outcome,
  context?: NoInfer<Context>,
): { text: string; mrkdwn: false } {
  const dispatcher = router.dispatcherFor(context);
  const { prefixes, botName } = dispatcher.address;
  // A mention that is no longer markup reads best as it is typed, by name where that is known.
  const byName = (mention: string, sign: string, id: string, label?: string): string =>
    sign + (label || (prefixes.includes(mention) && botName) || id);
  const inert = (typed: string): string =>
    defused(asTyped(typed.replace(MENTION, byName)).replace(ADDRESS, withoutLinks));
  const lines = explainMessage(dispatcher, message, result, context);
  return { text: written(lines, (piece) => inert(unmarked(piece)), MESSAGE_LIMIT), mrkdwn: false };
}

/**
 * Diagnostics as a message of at most 4,000 characters, in which the user's text cannot act as markup.
 *
 * @example
 * await say(slack.reply(message.text, result.diagnostics));
 */
export function reply(message: string, diagnostics: readonly Diagnostic[], options?: ReplyOptions): { text: string } {
  return { text: fenced(fitted(message, diagnostics, MESSAGE_LIMIT - FENCES, defused, options)) };
}

/**
 * A long text, such as help, as code blocks that each fit in a message. Nothing in it can act as markup.
 *
 * @example
 * for (const page of slack.pages(bot.help())) await say(page);
 */
export function pages(text: string): { text: string }[] {
  return pagesOf(defused(text), MESSAGE_LIMIT - FENCES).map((page) => ({ text: fenced(page) }));
}
