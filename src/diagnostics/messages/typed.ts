import { quoted } from "../escape.js";

/** What `chat` and `argv` say. */
export const typedMessages = {
  textAfterQuote: "expected a space after the closing quote",
  escapeQuote: (mark: string) => `write a quote mark inside quotes as ${quoted(`\\${mark}`)}`,
  leaveOut: (text: string) => `leave the ${quoted(text)} out`,
  quoteToKeep: "if it is meant as text, put the text in quotes",
  oneDash: (option: string) => `${quoted(option)} needs two dashes`,
  joinValue: (joined: string) => `if that is its value, write ${quoted(joined)}`,
};
