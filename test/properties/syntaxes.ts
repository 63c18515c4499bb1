import { argv, attribute, attributeArgs, chat, command, lines, logfmt, loose, type Syntax } from "argotkit";

/** A syntax under test, with the characters that its documentation says it cannot carry. */
export interface Subject {
  name: string;
  /** Absent for `toPairs` and `fromPairs`, which have no text. */
  syntax?: Syntax;
  /** Whether it can write a whole key: dotted in a flat syntax, and at the root only in the others. */
  key?(key: string, isListed: boolean): boolean;
  /** Two keys are one if this gives the same for both. */
  fold?(key: string): string;
  /** Whether it can write a value's text. `startsKey` tells if a text begins with a key and its sign. */
  text?(text: string, startsKey: (text: string) => boolean): boolean;
}

const NAME = /^[\p{XID_Continue}.-]+$/u;
const PATH = /^[\p{XID_Continue}.-]+(?:::[\p{XID_Continue}.-]+)*$/u;
const RUST_PATH = /^(?:::)?[\p{XID_Start}_]\p{XID_Continue}*(?:::[\p{XID_Start}_]\p{XID_Continue}*)*$/u;
const isWellFormed = (text: string) => !/\p{Cs}/u.test(text);

/** Every law runs on each of these. A new syntax joins here. */
export const SUBJECTS: readonly Subject[] = [
  { name: "command", syntax: command },
  { name: "attribute", syntax: attribute, key: (key) => RUST_PATH.test(key), text: isWellFormed },
  { name: "attributeArgs", syntax: attributeArgs, text: isWellFormed },
  { name: "lines", syntax: lines, key: (key) => PATH.test(key) },
  {
    name: "logfmt",
    syntax: logfmt,
    key: (key) => /^[^ ="\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff]+$/u.test(key),
  },
  {
    name: "loose",
    syntax: loose,
    key: (key, isListed) => isListed || (NAME.test(key) && !key.endsWith(".")),
    text: (text, startsKey) =>
      text === text.trim() &&
      !text.includes("\r") &&
      !text
        .split(",")
        .slice(1)
        .some((after) => startsKey(after.trimStart())),
  },
  {
    name: "chat",
    syntax: chat,
    key: (key, isListed) => NAME.test(key) && (isListed || /^[\p{L}_]/u.test(key)),
    fold: (key) => key.toLowerCase().replace(/[-_]/g, ""),
    text: (text) => !text.includes("\r"),
  },
  { name: "argv", syntax: argv, key: (key) => key !== "" && !key.includes("="), fold: argv.traits.spellKey },
  { name: "pairs" },
];
