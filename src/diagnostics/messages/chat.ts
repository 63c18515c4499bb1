import { quoted } from "../escape.js";

/** What is said of words as people type them in a chat. */
export const chatMessages = {
  valueCutShort: (rest: string, value: string) => `${quoted(rest)} does not count as part of ${quoted(value)}`,
  stuckToMarkup: (text: string) => `${quoted(text)} needs a space before it`,
  keyLacksSign: (key: string) => `${quoted(key)} counts as a key only with one \`:\` straight after it`,
  flagNeedsDashes: (flag: string) => `${quoted(flag)} counts as a flag only with two dashes, and nothing after it`,
  keyInsideText: (key: string) => `${quoted(key)} counts as text here, since it stands inside the text`,
  moveOutOfText: "put it before the text, or at the very end",
  valueAfterText: (value: string) => `${quoted(value)} counts as text here, since it comes after the text`,
  moveBeforeText: "put it before the text",
  pickFromList: "pick the name from the list that appears as you type it",
  keyOfFreeText: (key: string) => `${quoted(key)} needs no key, so its key counts as part of the text`,
  flagTakesNoWord: (flag: string, word: string) =>
    `${quoted(flag)} takes no value after a space, so ${quoted(word)} does not count`,
  markInValue: (mark: string, value: string) => `the ${quoted(mark)} counts as part of ${quoted(value)}`,
  apostrophesAsQuotes: "apostrophes do not hold words together",
  quoteNeverOpened: (mark: string) => `this ${quoted(mark)} closes a quote that was never opened`,
  leaveOut: (text: string) => `leave the ${quoted(text)} out`,
  valueNeedsQuotes: (key: string) => `${quoted(key)} takes one word, unless its value is in quotes`,
  quoteToKeep: "if it is meant as text, put the text in quotes",
};
