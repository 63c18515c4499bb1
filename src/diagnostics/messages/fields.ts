import { quoted } from "../escape.js";
import { anyOf, counted, joined } from "./phrases.js";

/** What a field is called: in `argv` it is an option, or an argument if it has no key. */
export type KeyNoun = "field" | "option" | "argument";

/** What schemas say. */
export const fieldMessages = {
  unknownField: (key: string, noun: KeyNoun = "field") => `unknown ${noun} ${quoted(key)}`,
  missingField: (key: string, noun: KeyNoun = "field") => `missing ${noun} ${quoted(key)}`,
  missingArgument: (position: number) => `missing argument ${position}`,
  missingValue: "missing value",
  missingAttribute: (names: readonly string[]) => `missing attribute ${anyOf(names)}`,
  duplicateField: (key: string) => `${quoted(key)} is given more than once`,
  firstGiven: "first given",
  unexpectedArgument: (found: string) => `unexpected argument: ${found}`,
  unknownCommand: (name: string) => `unknown command ${quoted(name)}`,
  unknownChoice: (found: string, choices: readonly string[] = []) =>
    `${quoted(found)} is not a valid choice${choices.length > 0 ? ` (${anyOf(choices)})` : ""}`,
  didYouMean: (name: string) => `did you mean ${quoted(name)}?`,
  validChoices: (names: readonly string[]) => `expected ${anyOf(names)}`,
  provide: (expected: string) => `expected ${expected}`,
  alternatives: (options: readonly string[]) => joined(options, "or"),
  commaMissing: "is a comma missing?",
  invalidValue: (found: string, reason: string) => `invalid value ${found}: ${reason}`,
  valueInFreeText: (found: string, expected: string) => `${quoted(found)} is not ${expected}, so it was read as text`,
  deprecated: (key: string) => `${quoted(key)} is deprecated`,
  emptyValue: "the value is empty, so it counts as not given",
  giveOrLeaveOut: "give a value, or leave this out",
  runsIntoKey: (key: string) => `the value runs on into ${quoted(key)}`,
  writePair: "write a key and its value, as in `name=value`",
  writeOneValue: "write one value, with no brackets around it",
  writeBrackets: "write its parts between brackets",
  writeDottedKeys: "give each part a key of its own, with a dot before the part's name",
  removeIt: "remove it",
  keyOrQuotes: "give it a key, or put quotes around text that holds spaces",
  itemHasNoKey: "an item of a list has no key",
  keepOne: "keep only one of them",
  addOrRemove: (key: string) => `add what it requires, or remove ${quoted(key)}`,
  splitAtThousands: (found: string) =>
    `${quoted(found)} was read as several numbers, but may be one with thousands separators`,
  writeThousands: "write thousands as `1500` or `1_500`, or put a space after each comma",
  endsAtComma: (key: string, other: string) =>
    `the value of ${quoted(key)} ends at the comma, so what follows counts for ${quoted(other)}`,
  likeFlag: (word: string, flag: string) => `${quoted(word)} counts as a value, and not as the flag ${quoted(flag)}`,
  bracketsInSplit: "the brackets were read as part of the first and last items",
  writeSplit: (mark: string) => `write only the items, as in ${quoted(`a${mark}b`)}`,
  otherJsonType: (found: string) => `${quoted(found)} was not read with the type that it has in JSON`,
  useJson: "read JSON with the `json` syntax",
  severalValues: "several values",
  fallbackUsed: "the fallback value is used instead",

  outOfRange: (found: string, min: string, max: string) =>
    `${quoted(found)} is out of range: expected ${min} to ${max}`,
  tooPrecise: (found: string) => `${quoted(found)} cannot be held without rounding`,
  tooSmall: (min: string) => `must be at least ${min}`,
  tooLarge: (max: string) => `must be at most ${max}`,
  mustMatch: (pattern: string) => `must match ${pattern}`,
  characters: (count: number) => counted(count, "character"),
  items: (count: number) => counted(count, "item"),
  decimalComma: (found: string) => `${quoted(found)} has a decimal comma or a thousands separator`,
  writeDecimalPoint: "write decimals with a point, as in `1.5`, and thousands as `1500` or `1_500`",

  looksLike: (char: string, name: string, plain: string) =>
    plain.trim() === ""
      ? `it holds ${quoted(char)} (${name}), which is hard to see`
      : `${quoted(char)} (${name}) looks like ${quoted(plain)}, but it is not`,

  conflict: (key: string, other: string) => `${quoted(key)} cannot be used with ${quoted(other)}`,
  requires: (key: string, needed: readonly string[]) => `${quoted(key)} requires ${joined(needed.map(quoted), "and")}`,
  isGiven: (key: string) => `${quoted(key)} is given`,
  oneRequired: (keys: readonly string[]) => `one of ${anyOf(keys)} is required`,

  aString: "text",
  aBool: "true or false",
  aNumber: "a number",
  someBytes: "bytes",
  aList: "a list",
  aTuple: (length: number) => `${counted(length, "value")} in brackets`,
  aGroup: "named fields",
  aValidValue: "a valid value",
  nothing: "nothing",
};
