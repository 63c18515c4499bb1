import type { Quoting } from "../../combinators/index.js";
import { markOf, pairOf } from "../../grammars/description.js";
import type { Vouched } from "../../grammars/plain.js";
import { quoteMarks } from "../../grammars/shared/literals.js";
import type { Traits } from "../../grammars/syntax.js";
import { dialectOf } from "../read/dialect.js";
import { codesIn, END } from "./codes.js";

/** The roles that a character can have, as bits. */
export const STARTS_WORD = 1;
export const IN_WORD = 2;
export const IN_NAME = 4;
export const SIGN = 8;
export const STARTS_SPACE = 16;
export const QUOTE = 32;

/** The code of a mark that the syntax lacks. */
export const NO_MARK = -1;

export interface Brackets {
  open: number;
  close: number;
  /** The sign of a dictionary, whose keys stand in quotes. */
  sign: number;
}

export const WHOLE_TEXT: Brackets = { open: NO_MARK, close: END, sign: NO_MARK };

/** The text for each character that may follow a backslash, or `null` where a backslash is only text. */
export type Escapes = readonly (string | undefined)[] | null;

/** A syntax's description, as the tables that the direct reader looks characters up in. */
export interface Tables {
  traits: Readonly<Traits>;
  isFlat: boolean;
  /** Whether the whole text is a name with its brackets. */
  isCommand: boolean;
  rootMayBeList: boolean;
  takesKeyless: boolean;
  hasBareFlags: boolean;
  quotesText: boolean;
  /** Whether the writer may have put a comma between the thousands of a number. */
  mayGroupDigits: boolean;
  nullWord: string;
  /** The roles of each code. */
  roles: Uint8Array;
  /** For each character that opens and closes a string, its escapes. */
  quotes: readonly (Escapes | undefined)[];
  /** A space stands for any white space, and a line feed for white space with a line break in it. */
  separator: number;
  mayTrail: boolean;
  oneLine: boolean;
  spaceBeforeSign: boolean;
  spaceAfterSign: boolean;
  mayBeEmpty: boolean;
  comments: readonly number[][];
  entryPrefixes: readonly number[][];
  call: Brackets | undefined;
  group: Brackets | undefined;
  tuple: Brackets | undefined;
  list: Brackets | undefined;
  booleans: readonly [whenTrue: string, whenFalse: string];
  /** The words that do not stand for their own text. */
  reserved: readonly string[];
  wholeWord: RegExp | undefined;
}

const LETTERS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

const codeOf = (mark: string | undefined): number => (mark === undefined ? NO_MARK : mark.charCodeAt(0));
const forAscii = <T>(make: (char: string) => T): T[] =>
  Array.from({ length: 128 }, (_, code) => make(String.fromCharCode(code)));

/** The common escapes. A pattern of the syntax's own may give another meaning to those that it does not list. */
function escapesOf({ escapes }: Quoting, mark: string): Escapes {
  if (!escapes) return null;
  const hasPatterns = escapes.some((each) => typeof each !== "string");
  return forAscii((char) => {
    if (char === mark || char === "\\") return escapes.includes(char) || !hasPatterns ? char : undefined;
    return escapes.includes(char) ? LETTERS[char] : undefined;
  });
}

/** Undefined for a syntax that is beyond the direct reader. */
export function tablesOf(vouched: Vouched): Tables | undefined {
  const { description, traits, word, booleans = ["true", "false"], mayBeEmpty = false } = vouched;
  // These dialects read even plain text in a way of their own.
  const { hasBareWords, isInformal, picker, types } = dialectOf(traits);
  if (!description || hasBareWords || isInformal || picker || traits.verbatim) return undefined;

  const { signs, brackets = {}, quotes = [], comments = [], spaceAroundSign = "both", groupSign } = description;
  const lineComments = comments.flatMap(({ open, close }) => (close === undefined ? open : []));
  const quotings = new Map(
    quotes.flatMap((quoting) =>
      quoteMarks(quoting).flatMap(([open, close]) => {
        const closers = typeof quoting.marks === "string" ? close : quoting.marks[open];
        return closers === open ? [[open, escapesOf(quoting, open)] as const] : [];
      }),
    ),
  );
  const roles = forAscii((char) => {
    const startsSpace = " \t\r\n".includes(char) || lineComments.some((open) => open.startsWith(char));
    return (
      (word.first.test(char) ? STARTS_WORD : 0) |
      (word.rest.test(char) ? IN_WORD : 0) |
      (word.rest.test(char) && /[\w.-]/.test(char) ? IN_NAME : 0) |
      (signs.some((sign) => markOf(sign) === char) ? SIGN : 0) |
      (startsSpace ? STARTS_SPACE : 0) |
      (quotings.has(char) ? QUOTE : 0)
    );
  });
  const bracketsOf = (written: string | undefined, sign?: string): Brackets | undefined => {
    if (written === undefined) return undefined;
    const [open, close] = pairOf(written);
    return { open: codeOf(open), close: codeOf(close), sign: codeOf(sign && markOf(sign)) };
  };
  return {
    traits,
    isFlat: traits.flat,
    isCommand: traits.root === "command",
    rootMayBeList: traits.root === "command" && traits.regular === true,
    takesKeyless: traits.positional,
    hasBareFlags: traits.bareFlags,
    quotesText: traits.quotesText === true,
    mayGroupDigits: types !== "binding",
    nullWord: traits.none ?? "null",
    roles: Uint8Array.from({ length: END + 1 }, (_, code) => roles[code] ?? 0),
    quotes: forAscii((char) => quotings.get(char)),
    separator: codeOf(markOf(description.separator)),
    mayTrail: description.trailingSeparator ?? true,
    oneLine: description.oneLine ?? false,
    spaceBeforeSign: spaceAroundSign === "both",
    spaceAfterSign: spaceAroundSign !== "none",
    mayBeEmpty,
    comments: lineComments.map(codesIn),
    entryPrefixes: (description.entryPrefixes ?? []).map(codesIn),
    call: bracketsOf([brackets.call ?? []].flat()[0]),
    group: bracketsOf(brackets.group, groupSign),
    tuple: bracketsOf(brackets.tuple),
    list: bracketsOf(brackets.list),
    booleans,
    wholeWord: word.whole,
    reserved: [
      ...booleans.filter((word, at) => word !== ["true", "false"][at]),
      ...(traits.none === undefined ? [] : [traits.none]),
    ],
  };
}
