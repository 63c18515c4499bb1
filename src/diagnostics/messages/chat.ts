import { quoted } from "../escape.js";

/** The part that is in the core too, since users' parsers have always found it in `place.messages`. */
export const coreChatMessages = {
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
  valueNeedsQuotes: (key: string) => `${quoted(key)} takes one word, unless its value is in quotes`,
};

/** What is said of words as people type them in a chat, and the words that tell prose from a stray value. */
export const ownChatMessages = {
  valueOutOfPlace: (value: string, key: string) => `${quoted(value)} does not count as ${quoted(key)} here`,
  valueOutOfTurn: (value: string, key: string) => `${quoted(value)} was read as ${quoted(key)}, which comes earlier`,
  secondValue: (value: string, key: string) => `${quoted(value)} counts as text, since ${quoted(key)} takes one value`,

  /** These tie the value after them into the sentence, as in `spammed for 2h`. */
  linkingWords:
    "for, in, after, within, every, last, past, next, first, about, over, under, than, like, of, only, just, " +
    "to, at, on, by, from, with, and, or, the, is, was",
  /** After a number, these show that it counts something, as in `3 strikes`. A dash marks an ending. */
  countedWords: "-s, people, of",
  /** And these show that it does not, as in `10 for spamming`. */
  uncountedWords: "for, -ing",
  /** These may follow the last named argument without making a sentence of it. */
  fillerWords: "please, pls, plz, thanks, thx, ty, lol",
};

export const chatMessages = { ...coreChatMessages, ...ownChatMessages };
