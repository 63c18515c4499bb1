import { quoted } from "../escape.js";
import { anyOf } from "./phrases.js";

/** The part that is in the core too, since users' parsers have always found it in `place.messages`. */
export const coreArgvMessages = {
  pastedDash: (word: string) => `${quoted(word)} has a typographic dash where an option has hyphens`,
  colonAfterOption: (option: string) => `${quoted(option)} takes its value after a space or \`=\`, not after a colon`,
  optionAsValue: (word: string, option: string) => `${quoted(word)} was read as the value of ${quoted(option)}`,
  signAsValue: (option: string) => `\`=\` was read as the value of ${quoted(option)}`,
  signInValue: (option: string) => `the second \`=\` was read as a part of the value of ${quoted(option)}`,
  wordAfterFlag: (word: string, flag: string) =>
    `${quoted(word)} was read as an argument, not as the value of ${quoted(flag)}`,
  digitAsArgument: (word: string, option: string) =>
    `${quoted(word)} was read as an argument, not as the option ${quoted(option)}`,
  curlyQuotes: (word: string) => `curly quotes do not hold words together, so the value is only ${quoted(word)}`,
  writeStraightQuotes: 'use straight quotes: `"`',
  dashesBeforeOperand: "put `--` before an argument that starts with a dash",
  removeSpaces: "leave out the spaces around it, or leave it out",
  removeSign: "leave it out, or put a space in the place of the first",
};

/** What `argv` says. */
export const ownArgvMessages = {
  takesNoValue: (option: string) => `${quoted(option)} takes no value`,
  sharedSpelling: (option: string) => `${quoted(option)} could be more than one option`,
  needsValues: (option: string, wanted: number, found: number) =>
    `${quoted(option)} needs ${wanted} values, but has ${found}`,
  needsEndWord: (option: string, ends: readonly string[]) =>
    `the words of ${quoted(option)} must end with ${anyOf(ends)}`,
  leaveValueOut: "leave out the `=` and what follows it",
  quoteEndWord: "add it as a word of its own, in quotes so that the shell passes it on",
};

export const argvMessages = { ...coreArgvMessages, ...ownArgvMessages };
