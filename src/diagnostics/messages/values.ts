import { quoted } from "../escape.js";
import { withOverrides } from "../settings.js";
import type { CoreMessages } from "./core.js";

/** What is said of values that have types of their own, as in JSON and Python. */
export const valueMessages = {
  writeJsonValue: "write text in double quotes, a number, `true`, `false` or `null`",
  leaveQuotesOut: "leave the quotes out",
  notData: "this is not data",
  holdsItself: "the value holds itself",
  notANumeral: (found: string) => `${quoted(found)} is not a number in Python`,
  writeNumeral: "write a number with no leading zero, and anything else in quotes",
  callAsKey: (name: string) => `${quoted(`${name}(…)`)} is a call, but it was read as a key and its value`,
  listInQuotes: "this list stands in quotes, but it was read as a list",
};

/** That wording, with the caller's replacements. */
export const valueWords = ({ messages }: { messages: CoreMessages }): typeof valueMessages =>
  withOverrides(valueMessages, messages);
