import { quoted } from "../escape.js";
import { joined } from "./phrases.js";

/** What parsers say. */
export const syntaxMessages = {
  expected: (wanted: readonly string[], found: string) => `expected ${joined(wanted, "or")}, found ${found}`,
  endOfInput: "the end of the input",
  endOfLine: "the end of the line",
  aName: "a name",
  aKey: "a key",
  aValue: "a value",
  aCommand: "a command",
  anAttribute: "an attribute",
  aQuotedString: "a quoted string",
  missingSeparator: (separator: string) => `missing ${quoted(separator)} between two arguments`,
  quoteThisText: "add the missing `,` or `:`, or put quotes around text that holds spaces, commas, quotes or brackets",
  unclosed: (mark: string) => `unclosed ${quoted(mark)}`,
  addClosing: (mark: string) => `add the closing ${quoted(mark)}`,
  invalidEscape: (sequence: string) => `invalid escape ${quoted(sequence)}`,
  writeBackslash: "write a backslash as `\\\\`",
  nonAsciiByte: "a byte literal holds only ASCII; write other bytes as `\\xNN`",
  notOneCharacter: "single quotes hold exactly one character",
  useDoubleQuotes: "put text in double quotes",
  oneRecordPerLine: "a record is one line, but more text follows",
  keyInFreeText: (key: string) => `${quoted(key)} is not a known key, so it was read as text`,
  needsValue: (key: string) => `${quoted(key)} needs a value`,
  tooLong: (limit: number) => `the input is longer than ${limit} characters`,
  tooDeep: (limit: number) => `the input is nested deeper than ${limit} levels`,
  tooManyItems: (limit: number) => `the input has more than ${limit} entries and items`,
  stackExhausted: "the input is nested too deeply to read",
  tooManyDiagnostics: (limit: number) => `stopped after ${limit} diagnostics`,
};
