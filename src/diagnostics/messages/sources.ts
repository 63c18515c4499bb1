import { quoted } from "../escape.js";
import { joined } from "./phrases.js";

/** What `fromSources` says. */
export const sourceMessages = {
  ignoredVariable: (name: string) => `${quoted(name)} is not a setting`,
  variableSetAgain: (name: string) => `${quoted(name)} is set again, to another value`,
  jsonAsText: "this looks like JSON, but was read as plain text",
  /** Each place is a key, and the names of the sources that would read it. */
  whereToGive: (places: readonly (readonly [key: string, sources: readonly string[]])[]) =>
    `give it ${places.map(([key, sources]) => `as ${quoted(key)} in ${joined(sources, "or")}`).join(", or ")}`,
  unsetVariable: (name: string) => `${quoted(name)} is not set in any source`,
  giveDefault: (example: string) => `set it, or give it a default, as in ${quoted(example)}`,
  circularVariable: (names: readonly string[]) => `a variable needs its own value: ${names.map(quoted).join(" → ")}`,
  invalidReference: "this is not a reference to a variable",
  writeReference: `write \`\${NAME}\` or \`\${NAME:-default}\`, or put the value in single quotes to keep it as it is`,
  bareReference: (name: string) => `${quoted(`$${name}`)} has no braces, so it is not filled in`,
  expansionTooLong: (limit: number) => `filling in variables gives more than ${limit} characters`,
};
