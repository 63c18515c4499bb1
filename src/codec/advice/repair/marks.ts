import type { Span } from "../../../ast/nodes.js";
import { literally } from "../../../diagnostics/escape.js";
import { bracketsOf, type Description, type Pair, partsLines } from "../../../grammars/description.js";
import { quoteMarks } from "../../../grammars/shared/literals.js";

/** A piece of text as a person sees it, whatever the parser made of it. */
export interface Token extends Span {
  kind: "word" | "blank" | "sign" | "separator" | "open" | "close" | "quote" | "string";
  text: string;
}

/** A syntax's punctuation, as repairs need it. */
export interface Marks {
  /** As they are printed. */
  sign: string;
  separator: string;
  brackets: readonly Pair[];
  /** The closing mark for each opening one. */
  quotes: ReadonlyMap<string, string>;
  isMultiline: boolean;
  /** Set where no space may stand beside a sign, nor in place of one. */
  hasTightSigns: boolean;
  /** It has a group for each of `kinds`. */
  pattern: RegExp;
  kinds: readonly Token["kind"][];
}

const QUOTE_LIKE = "\"'“”„‘’＂«»";
const anyOf = (marks: readonly string[]): string =>
  marks
    .toSorted((a, b) => b.length - a.length)
    .map(literally)
    .join("|") || "(?!)";

const known = new WeakMap<Description, Marks>();

export function marksOf(description: Description): Marks {
  const cached = known.get(description);
  if (cached) return cached;
  const { signs, groupSign = "", separator, quotes = [], comments = [] } = description;
  const brackets = bracketsOf(description);
  const pairs = quotes.flatMap(quoteMarks).filter(([open]) => open.length === 1);
  const solid = (marks: readonly string[]): string[] => marks.map((mark) => mark.trim()).filter((mark) => mark !== "");
  const isMultiline = partsLines(description);
  const longPairs = quotes.flatMap(quoteMarks).filter(([open]) => open.length > 1);
  const groups = {
    // No one types `r#"…"#` by mistake, so nothing inside it is a slip.
    string: longPairs.map(([open, close]) => `${literally(open)}[^]{0,400}?${literally(close)}`).join("|") || "(?!)",
    separator: isMultiline ? "[\\r\\n]+" : anyOf(solid([separator])),
    blank: `${isMultiline ? "[^\\S\\r\\n]" : "\\s"}+(?:(?:${anyOf(comments.filter(({ close }) => !close).map(({ open }) => open))}).*)?`,
    sign: anyOf(solid([...signs, groupSign])),
    open: anyOf(brackets.map(([open]) => open)),
    close: anyOf(brackets.map(([, close]) => close)),
    // An apostrophe inside a word is none.
    quote: pairs.length > 0 ? `(?!(?<=\\p{L})['’]\\p{L})(?:${anyOf([...QUOTE_LIKE, ...pairs.flat()])})` : "(?!)",
    word: "(?:[\\p{L}\\p{N}\\p{M}_.-]|(?<=\\p{L})['’](?=\\p{L})|\\\\.){1,200}|[^]",
  };
  const source = Object.values(groups).map((pattern) => `(${pattern})`);
  const marks = {
    sign: signs[0] ?? separator,
    separator,
    brackets,
    quotes: new Map(pairs),
    isMultiline,
    hasTightSigns: description.spaceAroundSign === "none" && solid(signs).length === signs.length,
    pattern: new RegExp(source.join("|"), "uy"),
    kinds: Object.keys(groups) as Token["kind"][],
  };
  known.set(description, marks);
  return marks;
}

const BEFORE_VALUE = new Set(["sign", "separator", "open", "blank", undefined]);
const AFTER_VALUE = new Set(["separator", "close", "blank", undefined]);

export const opensValue = (tokens: readonly Token[], at: number): boolean =>
  BEFORE_VALUE.has(tokens[at - 1]?.kind) && !AFTER_VALUE.has(tokens[at]?.kind) && tokens[at]?.kind !== "sign";

export const closesValue = (tokens: readonly Token[], at: number): boolean =>
  AFTER_VALUE.has(tokens[at + 1]?.kind) && !BEFORE_VALUE.has(tokens[at]?.kind);

/** Before a value, or after the prefix of a literal such as `b"…"`. */
function mayOpenString(tokens: readonly Token[], at: number): boolean {
  const isPrefixed = /^(?:[bcru]|br|rb)$/i.test(tokens[at - 1]?.text ?? "");
  return BEFORE_VALUE.has(tokens[at - (isPrefixed ? 2 : 1)]?.kind);
}

/**
 * The tokens of a stretch of text. Two quote marks make a string only where the first stands before a value and the
 * second after one, so a lost mark does not turn the text after it inside out. The marks that are left have no partner.
 */
export function tokensIn(text: string, { start, end }: Span, marks: Marks): Token[] {
  const plain: Token[] = [];
  for (marks.pattern.lastIndex = start; marks.pattern.lastIndex < end; ) {
    const found = marks.pattern.exec(text) as RegExpExecArray;
    let group = 1;
    while (found[group] === undefined) group++;
    plain.push({
      kind: marks.kinds[group - 1] as Token["kind"],
      text: found[0],
      start: found.index,
      end: marks.pattern.lastIndex,
    });
  }

  const tokens: Token[] = [];
  for (let at = 0; at < plain.length; at++) {
    const token = plain[at] as Token;
    const closer = token.kind === "quote" && mayOpenString(plain, at) ? marks.quotes.get(token.text) : undefined;
    const last = closer === undefined ? -1 : plain.findIndex((other, index) => index > at && other.text === closer);
    const isString = last >= 0 && plain[last + 1]?.kind !== "word" && plain[last + 1]?.kind !== "quote";
    const { end } = plain[isString ? last : at] as Token;
    tokens.push(isString ? { kind: "string", text: text.slice(token.start, end), start: token.start, end } : token);
    if (isString) at = last;
  }
  return tokens;
}
