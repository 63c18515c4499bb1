import { quoted } from "../escape.js";

/** What `lines`, `logfmt` and `loose` say. */
export const flatMessages = {
  curlyQuotesKept: "curly quotes do not quote a value, so they were read as part of it",
  straightenQuotes: 'write straight quotes, `"`; to keep the curly ones, put the value in single quotes',
  markKept: (mark: string) => `the ${quoted(mark)} was read as part of the value`,
  keepMark: "if it belongs there, put the value in single quotes",
  aSpace: "a space",
  quoteEndsValue: 'the closing quote ends the value; inside double quotes, write one as `\\"`',
};
