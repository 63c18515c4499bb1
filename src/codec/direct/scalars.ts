// Short cuts for the commonest spellings of scalars. Each leaves any other spelling to the scalar's own reading.
import { isDigit } from "../../ast/text.js";
import type { Cursor } from "./cursor.js";
import type { Direct } from "./direct.js";
import { isPlainName, Lexicon } from "./lexicon.js";
import { IN_WORD, type Tables } from "./tables.js";
import { takeText } from "./words.js";

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** So many digits, and their power of ten, are exact in a double. One division then rounds correctly. */
const MOST_DIGITS = 15;

/** Moves past a short decimal number, or else gives NaN and stays. */
function shortNumber(cursor: Cursor, mayHavePoint: boolean): number {
  const { codes } = cursor;
  const isNegative = cursor.peek() === MINUS;
  const first = isNegative ? cursor.at + 1 : cursor.at;
  let at = first;
  let value = 0;
  let scale = 1;
  let code = codes[at] as number;
  for (; isDigit(code); code = codes[++at] as number) value = value * 10 + code - ZERO;
  // Not every syntax reads a number with a leading zero.
  if (at === first || (at > first + 1 && codes[first] === ZERO)) return Number.NaN;
  if (code === POINT && mayHavePoint && isDigit(codes[at + 1] as number)) {
    for (code = codes[++at] as number; isDigit(code); code = codes[++at] as number) {
      value = value * 10 + code - ZERO;
      scale *= 10;
    }
  }
  if (at - first > MOST_DIGITS || cursor.is(code, IN_WORD)) return Number.NaN;
  cursor.at = at;
  return (isNegative ? -value : value) / scale;
}

/** Any word or string, as its text. */
export function anyText({ quotesText }: Tables): Direct {
  return { value: quotesText ? (cursor) => (cursor.atQuote() ? cursor.quoted() : undefined) : takeText };
}

/** An integer from `least` to `most`, as a bigint if it is `wide`. */
export function shortInteger(least: number, most: number, wide: boolean, { value: otherwise }: Direct): Direct {
  return {
    value(cursor) {
      // Adding 0 turns -0 into 0.
      const value = shortNumber(cursor, false) + 0;
      if (value >= least && value <= most) return wide ? BigInt(value) : value;
      return Number.isNaN(value) ? otherwise?.(cursor) : undefined;
    },
  };
}

export function shortDecimal({ value: otherwise }: Direct): Direct {
  return {
    value(cursor) {
      const value = shortNumber(cursor, true);
      return Number.isNaN(value) ? otherwise?.(cursor) : value;
    },
  };
}

function byName(meanings: readonly (readonly [string, unknown])[], { value: otherwise }: Direct): Direct {
  const names = new Lexicon(meanings);
  return { value: (cursor) => names.take(cursor) ?? otherwise?.(cursor) };
}

export function trueOrFalse({ booleans }: Tables, otherwise: Direct): Direct {
  return {
    ...byName(
      booleans.map((word, at) => [word, at === 0]),
      otherwise,
    ),
    isSwitch: true,
  };
}

/** One of some words, each with its meaning. */
export function oneOfWords(
  meanings: readonly (readonly [string, unknown])[],
  tables: Tables,
  otherwise: Direct,
): Direct {
  return byName(
    meanings.filter(([word]) => isPlainName(word, tables)),
    otherwise,
  );
}
