import { leavesOf } from "../../ast/leaves.js";
import { memoized } from "../../ast/memo.js";
import type { Span, Value } from "../../ast/nodes.js";
import { type Quoting, type Scan, scanner, sequence, spacing } from "../../combinators/index.js";
import { oneOf, type Words, wordsOf, writtenAs } from "../described/words.js";
import { bracketsOf, type Description, markOf, type Pair, textsOf } from "../description.js";
import type { Syntax } from "../syntax.js";

/** The marks around one kind of string or comment. */
export interface Enclosure extends Pick<Quoting, "oneLine"> {
  open: string;
  closers: readonly string[];
  /** Whether a backslash keeps the next character from closing it. */
  hasEscapes: boolean;
}

/** A syntax's tokens, as far as it takes to follow its brackets without parsing. */
export interface Lexicon extends Words {
  brackets: readonly Pair[];
  separator: string;
  sign: Scan;
  operators: Scan;
  /** White space and comments, inside the outermost brackets and outside them. */
  space: Scan;
  spaceOutside: Scan;
  /** The comments that have a closing mark, and so may span lines. */
  blockComments: readonly Enclosure[];
  /** The string that opens here, if one does. */
  stringAt(input: string, start: number): Enclosure | undefined;
}

function enclosuresOf({ marks, escapes, oneLine }: Quoting): Enclosure[] {
  const pairs = typeof marks === "string" ? [...marks].map((mark) => [mark, mark] as const) : Object.entries(marks);
  return pairs.map(([open, close]) => ({ open, closers: [close].flat(), hasEscapes: escapes !== undefined, oneLine }));
}

const lexiconFor = memoized((description: Description): Lexicon => {
  const written = writtenAs(description);
  const { signs, groupSign, quotes = [], comments = [], operators = [], namePrefix, read } = written;
  const marks = comments.map(({ open, close }) => ({ open: markOf(open), close: close && markOf(close) }));
  const words = wordsOf({ ...written, comments: marks });
  const { inside, outside, firsts } = words.comment;
  const strings = quotes.flatMap(enclosuresOf).sort((a, b) => b.open.length - a.open.length);
  const openers = new Set(strings.map(({ open }) => open.charCodeAt(0)));
  const allSigns = [...signs, groupSign ?? []].flat();
  return {
    ...words,
    name: namePrefix ? scanner(sequence([namePrefix, words.name])) : words.name,
    brackets: bracketsOf(written),
    separator: markOf(written.separator),
    sign: scanner(read?.sign ?? oneOf(allSigns)),
    operators: scanner(oneOf(operators.flatMap(textsOf))),
    space: scanner(spacing(inside, firsts)),
    spaceOutside: scanner(spacing(outside, firsts)),
    blockComments: marks.flatMap(({ open, close }) => (close ? [{ open, closers: [close], hasEscapes: false }] : [])),
    stringAt(input, start) {
      const own = read?.quotesAt?.(input, start);
      if (!own && !openers.has(input.charCodeAt(start))) return undefined;
      return (own ? [...enclosuresOf(own), ...strings] : strings).find(({ open }) => input.startsWith(open, start));
    },
  };
});

const UNDESCRIBED: Description = { signs: [], separator: " " };

/** A syntax that has no description has no brackets, strings or comments that anyone knows of. */
export const lexiconOf = ({ description = UNDESCRIBED }: Pick<Syntax, "description">): Lexicon =>
  lexiconFor(description);

/** Where the comments of a text stand, in order. `root` is its tree, whole or partial. A text of comments alone needs none. */
export function commentSpans(syntax: Pick<Syntax, "description">, text: string, root: Value | undefined): Span[] {
  const { outside } = lexiconOf(syntax).comment;
  const comments: Span[] = [];
  let at = 0;
  // Inside a name or a scalar, a comment's mark is only text.
  const leaves = root ? leavesOf(root).sort((a, b) => a.start - b.start) : [];
  for (const token of [...leaves, { start: text.length, end: text.length }]) {
    while (at < token.start) {
      const end = outside(text, at);
      if (end > at) comments.push({ start: at, end });
      at = end < 0 ? token.start : Math.max(end, at + 1);
    }
    at = Math.max(at, token.end);
  }
  return comments;
}
