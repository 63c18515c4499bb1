import { memoized } from "../../../ast/memo.js";
import type { Span } from "../../../ast/nodes.js";
import { literally } from "../../../diagnostics/escape.js";
import { bracketsOf, type Description, partsLines } from "../../../grammars/description.js";
import { quoteMarks } from "../../../grammars/shared/literals.js";

/** A piece of text as a person sees it, whatever the parser made of it. A `quote` is a quote mark with no partner. */
export interface Token extends Span {
  kind: "string" | "blank" | "separator" | "sign" | "open" | "close" | "quote" | "word" | "mark";
  text: string;
}

const QUOTE_LIKE = "\"'“”„‘’＂«»";

function anyOf(printed: readonly string[]): string {
  const marks = printed.map((mark) => mark.trim()).filter((mark) => mark !== "");
  const longestFirst = marks.sort((a, b) => b.length - a.length);
  return longestFirst.map(literally).join("|") || "(?!)";
}

/** A syntax's punctuation, as repairs need it. */
export const marksOf = memoized((description: Description) => {
  const { signs, groupSign = "", separator, quotes = [], comments = [] } = description;
  const brackets = bracketsOf(description);
  const pairs = quotes.flatMap(quoteMarks).filter(([open]) => open.length === 1);
  const longPairs = quotes.flatMap(quoteMarks).filter(([open]) => open.length > 1);
  const lineComment = anyOf(comments.filter(({ close }) => !close).map(({ open }) => open));
  // Where a mark parts the entries, nothing is lost in the middle of a run of words, so they can be one token.
  const prose = separator.trim() === "" ? "" : "(?: \\p{L}+(?= \\p{L}+ \\p{L}))*";
  const patterns: Record<Token["kind"], string> = {
    // No one types `r#"…"#` by mistake, so nothing inside it is a slip.
    string: longPairs.map(([open, close]) => `${literally(open)}[^]{0,400}?${literally(close)}`).join("|") || "(?!)",
    blank: `(?:\\s+(?:(?:${lineComment}).*)?)+`,
    separator: anyOf([separator]),
    sign: anyOf([...signs, groupSign]),
    open: anyOf(brackets.map(([open]) => open)),
    close: anyOf(brackets.map(([, close]) => close)),
    quote: anyOf(pairs.length > 0 ? [...QUOTE_LIKE, ...pairs.flat()] : []),
    word: `(?:[\\p{L}\\p{N}\\p{M}_.-]+|(?<=\\p{L})['’](?=\\p{L})|\\\\.){1,200}${prose}`,
    mark: "[^]",
  };
  const groups = Object.values(patterns).map((pattern) => `(${pattern})`);
  return {
    /** As it is printed. */
    sign: signs[0] ?? "",
    /** Empty where white space parts the entries. */
    separator: separator.trim(),
    brackets,
    /** The closing mark for each opening one. */
    quotes: new Map(pairs),
    usualQuote: (pairs.find(([open]) => open === '"') ?? pairs[0])?.[0],
    isMultiline: partsLines(description),
    /** Set where no space may stand beside a sign, nor in place of one. */
    hasTightSigns: description.spaceAroundSign === "none" && !signs.includes(" "),
    pattern: new RegExp(groups.join("|"), "uy"),
    kinds: Object.keys(patterns) as Token["kind"][],
  };
});

export type Marks = ReturnType<typeof marksOf>;

const BEFORE_VALUE = ["sign", "separator", "open", "blank", undefined];
const AFTER_VALUE = ["separator", "close", "blank", undefined];

export const mayPrecedeValue = (token: Token | undefined): boolean => BEFORE_VALUE.includes(token?.kind);
export const mayFollowValue = (token: Token | undefined): boolean => AFTER_VALUE.includes(token?.kind);

/** The next token in one direction that is no white space. */
export function beside(tokens: readonly Token[], at: number, step: 1 | -1): Token | undefined {
  return tokens[at + (tokens[at + step]?.kind === "blank" ? 2 : 1) * step];
}

/**
 * The tokens of a text from `start` on. Two quote marks make a string only where the first stands before a value and
 * the second after one, so a lost mark does not turn the text after it inside out.
 */
export function tokensIn(text: string, start: number, { pattern, kinds, quotes }: Marks): Token[] {
  const tokens: Token[] = [];
  pattern.lastIndex = start;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    let group = 1;
    while (found[group] === undefined) group++;
    tokens.push({
      kind: kinds[group - 1] as Token["kind"],
      text: found[0],
      start: found.index,
      end: pattern.lastIndex,
    });
  }

  for (let at = 0; at < tokens.length; at++) {
    const { kind, text: mark, start } = tokens[at] as Token;
    // A literal may have a prefix, as `b"…"` has.
    const before = kind === "quote" && /^[bcru]r?$/.test(tokens[at - 1]?.text ?? "") ? at - 2 : at - 1;
    const closer = kind === "quote" && mayPrecedeValue(tokens[before]) ? quotes.get(mark) : undefined;
    if (closer === undefined) continue;
    let last = at + 1;
    while (last < tokens.length && tokens[last]?.text !== closer && tokens[last]?.text !== mark) last++;
    if (tokens[last]?.text !== closer || /word|quote/.test(tokens[last + 1]?.kind ?? "")) continue;
    const { end } = tokens[last] as Token;
    tokens.splice(at, last + 1 - at, { kind: "string", text: text.slice(start, end), start, end });
  }
  return tokens;
}
