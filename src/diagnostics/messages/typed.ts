import { quoted } from "../escape.js";

/** What `chat` and `argv` say. */
export const typedMessages = {
  textAfterQuote: "expected a space after the closing quote",
  escapeQuote: (mark: string) => `write a quote mark inside quotes as ${quoted(`\\${mark}`)}`,
  oneDash: (option: string) => `${quoted(option)} needs two dashes`,
  joinValue: (joined: string) => `if that is its value, write ${quoted(joined)}`,
};
