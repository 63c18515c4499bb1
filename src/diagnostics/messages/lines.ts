import { quoted } from "../escape.js";

/** The part that is in the core too, since users' parsers have always found it in `place.messages`. */
export const coreLineMessages = {
  curlyQuotesKept: "curly quotes do not quote a value, so they were read as part of it",
  straightenQuotes: 'write straight quotes, `"`; to keep the curly ones, put the value in single quotes',
  markKept: (mark: string) => `the ${quoted(mark)} was read as part of the value`,
  keepMark: "if it belongs there, put the value in single quotes",
};

/** What `lines` says of a value that was probably meant otherwise. */
export const ownLineMessages = {
  commentOrValue: "put a space before a comment, or put the value in single quotes",
};

export const lineMessages = { ...coreLineMessages, ...ownLineMessages };
