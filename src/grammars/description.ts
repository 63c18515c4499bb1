import type { Precedence, Quoting } from "../combinators/index.js";

/** An opening and a closing bracket: `"()"`, `"{{}}"`, or with a space between them where they differ in length, `"${ }"`. */
export type Brackets = string;

/** The marks of a comment. One with no `close` runs to the end of its line. */
export interface CommentMarks {
  open: string;
  close?: string | undefined;
}

/** The marks of a syntax, as plain data. A mark is printed with the spaces that it has here, and read without them. */
export interface Description {
  /** What may join a key and its value. The first is printed. A syntax with operators need have none. */
  signs: readonly string[];
  /** What stands between entries. `" "` is any white space, and `"\n"` any line break. */
  separator: string;
  /** Whether a separator may follow the last entry. Default: yes. */
  trailingSeparator?: boolean | undefined;
  /** Where white space may stand beside a sign. Default: `"both"`. */
  spaceAroundSign?: "both" | "after" | "none" | undefined;
  /** Set where a line break cannot stand between entries. */
  oneLine?: boolean | undefined;
  brackets?:
    | {
        /** Around the arguments of a name, and of the whole text. The first is printed. */
        call?: Brackets | readonly Brackets[] | undefined;
        /** Around nested fields that have no name. */
        group?: Brackets | undefined;
        tuple?: Brackets | undefined;
        /** Without these, a list repeats its key. */
        list?: Brackets | undefined;
      }
    | undefined;
  /** The sign inside `group` brackets, if they hold a dictionary whose keys are values, as in `{'a': 1}`. */
  groupSign?: string | undefined;
  /** The ways to quote text. The first that can hold a text is printed. */
  quotes?: readonly Quoting[] | undefined;
  comments?: readonly CommentMarks[] | undefined;
  /** The operators of its values, from the tightest to the loosest. */
  operators?: readonly Precedence[] | undefined;
  /** Words that may stand before an entry, and mean nothing: `export `. */
  entryPrefixes?: readonly string[] | undefined;
}

export type Pair = readonly [open: string, close: string];

export function pairOf(brackets: Brackets): Pair {
  const middle = brackets.includes(" ") ? brackets.indexOf(" ") : brackets.length / 2;
  if (middle < 1 || !Number.isInteger(middle))
    throw new TypeError(`brackets are two marks, as in "()", not "${brackets}"`);
  return [brackets.slice(0, middle), brackets.slice(middle).trim()];
}

/** Every pair of brackets that a syntax has. */
export function bracketsOf({ brackets = {} }: Description): Pair[] {
  return [...new Set(Object.values(brackets).flatMap((each) => each ?? []))].map(pairOf);
}

/** A mark as it is read. One that is only white space stays as it is. */
export const markOf = (printed: string): string => printed.trim() || printed;

/** Whether each entry has a line of its own. */
export const partsLines = ({ separator }: Description): boolean => /^\s*[\r\n]\s*$/.test(separator);

/** The operators of one level. */
export const textsOf = (level: Precedence): readonly string[] =>
  "prefix" in level ? level.prefix : "infix" in level ? level.infix : level.postfix;
