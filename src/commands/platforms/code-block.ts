import type { Schema } from "../../codec/schema/schema.js";
import { markup } from "./markup.js";

/** The value of `codeBlock`. */
export interface CodeBlock {
  language?: string;
  code: string;
}

const FENCE = "```";
const SOME_BLOCKS = /^```(js|py)?\n[\w (){};"\n]{1,40}\n```$/;
const FIRST_LINE = /^([\w#+.-]{0,32})[ \t]{0,32}(?:\r\n?|\n)/;

/** What stands between the fences. A fence is longer than three backticks where the code holds three. */
export function insideFences(text: string): string | undefined {
  const longest = /^`{3,}/.exec(text)?.[0];
  const closes = (fence: string): boolean => text.indexOf(fence, fence.length) === text.length - fence.length;
  const fence = longest === undefined ? undefined : [FENCE, longest].find(closes);
  return fence === undefined ? undefined : text.slice(fence.length, -fence.length);
}

export function parseCodeBlock(text: string): CodeBlock | undefined {
  const body = insideFences(text);
  if (body === undefined) return undefined;
  const [line = "", language] = FIRST_LINE.exec(body) ?? [];
  // As in chat clients, a word with nothing after it is the code itself.
  if (language && line === body) return { code: language };
  const code = body.slice(line.length).replace(/(?:\r\n?|\n)$/, "");
  return language ? { language, code } : { code };
}

export const printCodeBlock = ({ language = "", code }: CodeBlock): string => `${FENCE}${language}\n${code}\n${FENCE}`;

/**
 * A fenced code block, with its language if it names one.
 *
 * @example
 * s.struct({ snippet: codeBlock().positional() }); // { language: "js", code: "1 + 1" }
 */
export function codeBlock(): Schema<CodeBlock> {
  return markup("aCodeBlock", SOME_BLOCKS, parseCodeBlock, printCodeBlock);
}
