import type { Schema } from "../../codec/core/schema.js";
import { markup } from "./markup.js";

/** The value of `codeBlock`. */
export interface CodeBlock {
  language?: string;
  code: string;
}

const FENCE = "```";
export const SOME_BLOCKS = /^```(js|py)?\n[\w (){};"\n]{1,40}\n```$/;
const FIRST_LINE = /^([\w#+.-]{0,32})[ \t]{0,32}(?:\r\n?|\n)/;

export function parseCodeBlock(text: string): CodeBlock | undefined {
  if (!text.startsWith(FENCE) || text.indexOf(FENCE, FENCE.length) !== text.length - FENCE.length) return undefined;
  const body = text.slice(FENCE.length, -FENCE.length);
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
