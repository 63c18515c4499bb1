import { bareNode, groupNode, stringNode } from "../../ast/build.js";
import { isDigit } from "../../ast/text.js";
import { Reader } from "../read/reader.js";
import { type Codec, Failed } from "../schema/codec.js";
import type { Cursor, Read } from "./cursor.js";
import { isPlainName, Names } from "./names.js";
import { type Dialect, IN_WORD } from "./tables.js";

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** So many digits, and their power of ten, are exact in a double. One division then rounds correctly. */
const MOST_DIGITS = 15;

export const readText = (cursor: Cursor): string | undefined => (cursor.atQuote() ? cursor.quoted() : cursor.word());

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
  if (at === first) return Number.NaN;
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

/** Hands one word or string to the scalar's own reader, and gives up if that has anything to say of it. */
function byCodec(codec: Codec): Read {
  const root = groupNode(undefined, []);
  return (cursor) => {
    const { at: start, dialect } = cursor;
    const isQuoted = cursor.atQuote();
    const text = readText(cursor);
    if (text === undefined) return undefined;
    const node = isQuoted ? stringNode(text, { start, end: cursor.at }) : bareNode(text, start, cursor.at);
    const reader = new Reader(root, dialect.traits, cursor.text, cursor.settings, undefined);
    // Without a key, what only a generous reading accepts may belong to a later field.
    reader.probing = cursor.isKeyless;
    const value = codec.read(node, reader);
    return value instanceof Failed || reader.found.length + reader.unstretched > 0 ? undefined : value;
  };
}

function byName(meanings: (readonly [string, unknown])[], otherwise: Read): Read {
  const names = new Names(meanings);
  return (cursor) => names.take(cursor) ?? otherwise(cursor);
}

/** The reader of one of the package's own scalars. The commonest spellings have short cuts. */
export function scalarReader(codec: Codec, dialect: Dialect): Read {
  const { shape } = codec;
  const otherwise = byCodec(codec);
  switch (shape.kind) {
    case "string":
      return dialect.traits.quotesText ? (cursor) => (cursor.atQuote() ? cursor.quoted() : undefined) : readText;
    case "integer": {
      const least = Number(shape.min ?? Number.NEGATIVE_INFINITY);
      const most = Number(shape.max ?? Number.POSITIVE_INFINITY);
      const { wide } = shape;
      return (cursor) => {
        // Adding 0 turns -0 into 0.
        const value = shortNumber(cursor, false) + 0;
        if (value >= least && value <= most) return wide ? BigInt(value) : value;
        return Number.isNaN(value) ? otherwise(cursor) : undefined;
      };
    }
    case "float":
      return (cursor) => {
        const value = shortNumber(cursor, true);
        return Number.isNaN(value) ? otherwise(cursor) : value;
      };
    case "bool":
      return byName(
        dialect.booleans.map((word, at) => [word, at === 0]),
        otherwise,
      );
    case "enum":
      return byName(
        shape.members.flatMap(({ spelling, value }) => (isPlainName(spelling, dialect) ? [[spelling, value]] : [])),
        otherwise,
      );
    default:
      return otherwise;
  }
}
