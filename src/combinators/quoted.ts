import type { ErrorNode, StringNode } from "../ast/nodes.js";
import { codeAt, isLineEnd } from "../ast/text.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { type Escape, RUST_ESCAPES, unescapeOf } from "./escapes.js";
import { fromStep, hit, type Label, miss, type Parser, type Scan } from "./parser.js";
import { unclosedQuote } from "./recovery.js";
import { current, errorNode } from "./session.js";

/** How quoted text is written. */
export interface Quoting {
  /** Characters that each open and close a string, or each opening mark with the mark or marks that close it. */
  marks: string | Readonly<Record<string, string | readonly string[]>>;
  /** What may follow a backslash, beside a backslash and the closing mark. Without this, a backslash is plain text. */
  escapes?: readonly Escape[] | undefined;
  /** What becomes of a backslash that starts no escape. Default: `"error"`. */
  otherEscapes?: "error" | "keep" | "drop" | undefined;
  /** Set where a closing mark that is written twice stands for itself, as in SQL's `'it''s'`. */
  doubled?: boolean | undefined;
  /** Set where a string must close on the line where it opens. */
  oneLine?: boolean | undefined;
  /** Set where line breaks stay as they are. Otherwise each becomes `\n`. */
  exact?: boolean | undefined;
  /** Set where a mark that never closes is no mistake: the parser then fails, and another may read the text. */
  mayBeText?: boolean | undefined;
}

interface Marks {
  open: string;
  closers: readonly string[];
  /** The first code units of the opener, and of the first and the last closer. They spare most comparisons of texts. */
  opener: number;
  first: number;
  last: number;
}

function marksOf(open: string, closers: readonly string[]): Marks {
  if (open === "" || closers.includes("") || closers.length > 2)
    throw new TypeError("a quote mark has one or two closing marks, and none is empty");
  const [first = 0, last = first] = closers.map((closer) => closer.charCodeAt(0));
  return { open, closers, opener: open.charCodeAt(0), first, last };
}

const BACKSLASH = 92;
const CARRIAGE_RETURN = 13;

export const aQuotedString: Label = (say) => say.aQuotedString;

/** Passes over the characters that can only be text. */
function plainEnd(input: string, start: number, limit: number, first: number, last: number): number {
  let at = start;
  for (; at < limit; at++) {
    const code = input.charCodeAt(at);
    if (code === first || code === last || code === BACKSLASH || code <= CARRIAGE_RETURN) break;
  }
  return at;
}

/** The closing mark that stands at a character with this code, if one does. */
function closerAt({ closers, first, last }: Marks, code: number, input: string, at: number): string | undefined {
  if (code !== first && code !== last) return undefined;
  const only = closers.length === 1 ? closers[0] : undefined;
  return only?.length === 1 ? only : closers.find((closer) => input.startsWith(closer, at));
}

/**
 * Text between quote marks, as a string of the tree. A bad escape or a missing closing mark gives an error node.
 *
 * @example
 * const text = quoted({ marks: "\"'", escapes: ["n", "t", "uHHHH"], oneLine: true });
 */
export function quoted(quoting: Quoting): Parser<StringNode | ErrorNode> {
  const { marks, escapes, otherEscapes = "error", doubled, oneLine, exact, mayBeText } = quoting;
  const pairs = typeof marks === "string" ? [...marks].map((mark) => [mark, mark] as const) : Object.entries(marks);
  const forms = pairs
    .map(([open, close]) => marksOf(open, [close].flat()))
    .sort((a, b) => b.open.length - a.open.length);
  const backslash = escapes ? BACKSLASH : -1;
  const unescaped = unescapeOf(escapes ?? []);

  function marksAt(input: string, start: number): Marks | undefined {
    const code = codeAt(input, start);
    for (const form of forms) {
      if (form.opener === code && (form.open.length === 1 || input.startsWith(form.open, start))) return form;
    }
    return undefined;
  }

  function escapeAt(form: Marks, input: string, at: number): [text: string, end: number] | undefined {
    const next = codeAt(input, at + 1);
    const isMark = next === form.first || next === form.last || next === BACKSLASH;
    const known = unescaped(input, at) ?? (isMark ? [input.charAt(at + 1), at + 2] : undefined);
    return known ?? (otherEscapes === "error" ? undefined : [otherEscapes === "keep" ? "\\" : "", at + 1]);
  }

  function read(input: string, start: number): StringNode | ErrorNode {
    const form = marksAt(input, start);
    if (form === undefined) return miss(start, aQuotedString);
    const { session } = current;
    const { first, last, closers } = form;
    const body = start + form.open.length;
    const limit = start < (session.noQuoteAfter?.get(closers.join()) ?? input.length) ? input.length : 0;
    let value = "";
    let pending = body;
    let mistake: Diagnostic | undefined;
    let at = body;

    for (at = plainEnd(input, at, limit, first, last); at < limit; at = plainEnd(input, at, limit, first, last)) {
      const code = input.charCodeAt(at);
      const closer = closerAt(form, code, input, at);
      if (closer !== undefined) {
        const end = at + closer.length;
        if (doubled && input.startsWith(closer, end)) {
          value += input.slice(pending, end);
          at = pending = end + closer.length;
          continue;
        }
        session.quoteStart = start;
        session.quoteEnd = end;
        if (mistake) return hit(end, errorNode({ start, end }, mistake));
        return hit(end, { kind: "string", value: value + input.slice(pending, at), start, end });
      }
      if (code === backslash) {
        const escaped = escapeAt(form, input, at);
        if (escaped) value += input.slice(pending, at) + escaped[0];
        else mistake ??= invalidEscape(input, at);
        at = pending = escaped ? escaped[1] : at + 1;
      } else if (oneLine && isLineEnd(code)) {
        break;
      } else if (code === CARRIAGE_RETURN && !exact) {
        value += `${input.slice(pending, at)}\n`;
        at = pending = at + (codeAt(input, at + 1) === 10 ? 2 : 1);
      } else {
        at++;
      }
    }
    if (at >= input.length) session.noQuoteAfter = new Map(session.noQuoteAfter).set(closers.join(), start);
    return mayBeText ? miss(start, aQuotedString) : unclosedQuote({ start, end: body }, closers[0] as string);
  }

  const whole: Scan = (input, start) => {
    const form = marksAt(input, start);
    if (form === undefined) return start;
    for (let at = start + form.open.length; !isLineEnd(codeAt(input, at)); at++) {
      const closer = closerAt(form, codeAt(input, at), input, at);
      if (closer !== undefined) return at + closer.length;
      if (codeAt(input, at) === backslash) at++;
    }
    return -1;
  };
  return fromStep(read, { whole });
}

function invalidEscape(input: string, start: number): Diagnostic {
  const { messages } = current.session.settings;
  const sequence = [...input.slice(start, start + 3)].slice(0, 2).join("");
  const span = { start, end: start + sequence.length };
  return errorAt("syntax", span, messages.invalidEscape(sequence), messages.writeBackslash);
}

/**
 * Text in double, single or curly quotes, with JSON's and Rust's escapes. Line breaks become `\n`.
 *
 * @example
 * parseAll(stringLiteral, String.raw`"a \"b\""`); // ok
 * parseAll(stringLiteral, String.raw`"C:\dir"`); // invalid escape `\d`
 */
export const stringLiteral: Parser<StringNode | ErrorNode> = quoted({
  marks: { '"': '"', "'": "'", "“": "”", "”": "”", "„": ["“", "”"], "‘": "’" },
  escapes: [...RUST_ESCAPES, ..."bf/", "uHHHH"],
});
