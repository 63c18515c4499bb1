import type { Schema } from "../../codec/core/schema.js";
import { string } from "../../codec/scalars/text.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type CodeBlock, parseCodeBlock, printCodeBlock, SOME_BLOCKS } from "./code-block.js";
import { markup } from "./markup.js";
import { fenced, type ReplyOptions } from "./replies.js";

/** The value of `slack.link`. */
export interface Link {
  url: string;
  label?: string;
}

const MESSAGE_LIMIT = 4000;
const CHARACTERS: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

const unescaped = (text: string): string => text.replace(/&(?:amp|lt|gt);/g, (entity) => CHARACTERS[entity] ?? entity);
const escaped = (text: string): string => text.replace(/[&<>]/g, (char) => ENTITIES[char] ?? char);

/** The two parts of `<target|label>`, their entities not yet decoded. */
function partsOf(text: string): [target: string, label?: string] {
  const inside = text.slice(1, -1);
  if (!text.startsWith("<") || !text.endsWith(">") || /[<>]/.test(inside)) return [""];
  const bar = inside.indexOf("|");
  return bar < 0 ? [inside] : [inside.slice(0, bar), inside.slice(bar + 1)];
}

/** `<@U123>` or `<@U123|name>`, as the user's id. */
export function user(): Schema<string> {
  return markup(
    "aUser",
    /^<@[UW][A-Z\d]{8,10}>$/,
    (text) => /^@([UW][A-Z\d]{1,32})$/.exec(partsOf(text)[0])?.[1],
    (id) => `<@${id}>`,
  );
}

/** `<#C123>` or `<#C123|name>`, as the channel's id. */
export function channel(): Schema<string> {
  return markup(
    "aChannel",
    /^<#C[A-Z\d]{8,10}>$/,
    (text) => /^#([CDG][A-Z\d]{1,32})$/.exec(partsOf(text)[0])?.[1],
    (id) => `<#${id}>`,
  );
}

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

/** Text with `&amp;`, `&lt;` and `&gt;` decoded, once. Use it in place of `s.string()`. */
export function text(): Schema<string> {
  return string().via({ decode: unescaped, encode: escaped });
}

/** A fenced code block, with entities decoded. */
export function codeBlock(): Schema<CodeBlock> {
  return markup(
    "aCodeBlock",
    SOME_BLOCKS,
    (block) => parseCodeBlock(unescaped(block)),
    (block) => escaped(printCodeBlock(block)),
  );
}

/**
 * Diagnostics as a message of at most 4,000 characters, in which the user's text cannot act as markup.
 *
 * @example
 * await say(slack.reply(message.text, result.diagnostics));
 */
export function reply(message: string, diagnostics: readonly Diagnostic[], options?: ReplyOptions): { text: string } {
  return { text: fenced(message, diagnostics, MESSAGE_LIMIT, options, escaped) };
}
