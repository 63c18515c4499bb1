import type { BytesNode, CharNode, ErrorNode, StringNode } from "../ast/nodes.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { dispatch } from "./choice.js";
import { byteEscapes, type Escapes, jsonAndRustEscapes, rustEscapes } from "./escapes.js";
import { type Parser, primitive, runAt, succeed } from "./parser.js";
import { codeAt, failFor, matchOf, type Scan, unixLineEnds } from "./scan.js";
import { errorNode, session, syntaxError, unclosed } from "./session.js";
import { cursor, fromStep, hit, miss, stepOf } from "./step.js";

/** For each opening quote mark, the marks that close it: one, or two where keyboards differ. */
export type QuoteMarks = Readonly<Record<string, string>>;

export const DOUBLE_QUOTES: QuoteMarks = { '"': '"' };
export const ANY_QUOTES: QuoteMarks = { '"': '"', "'": "'", "“": "”", "”": "”", "„": "“”", "‘": "’" };

const BACKSLASH = 92;
const CARRIAGE_RETURN = 13;

export interface Quoting {
  marks: QuoteMarks;
  escapes: Escapes | undefined;
  /** Set where a string must close on the line where it opens. */
  oneLine?: boolean;
}

/** Text between quote marks. A bad escape or a missing closing mark gives an error node. */
export function quotedText({ marks, escapes, oneLine = false }: Quoting): Parser<StringNode | ErrorNode> {
  const backslash = escapes ? BACKSLASH : -1;
  const afterDouble = marks['"'];
  return fromStep<StringNode | ErrorNode>((input, start) => {
    const closers = codeAt(input, start) === 34 ? afterDouble : marks[input.charAt(start)];
    if (closers === undefined) return miss(start, "aQuotedString");
    const close = closers.charCodeAt(0);
    const otherClose = closers.charCodeAt(closers.length - 1);
    const mayClose = start < (session.noQuoteAfter?.get(closers) ?? input.length);
    const limit = mayClose ? input.length : 0;
    let value = "";
    let pending = start + 1;
    let mistake: Diagnostic | undefined;

    for (let at = pending; at < limit; ) {
      const code = input.charCodeAt(at);
      if (code === close || code === otherClose) {
        const end = at + 1;
        if (mistake) return hit(end, errorNode(input, { start, end }, mistake));
        return hit(end, { kind: "string", value: value + input.slice(pending, at), start, end });
      }
      if (code === backslash) {
        const next = codeAt(input, at + 1);
        value += input.slice(pending, at);
        if (next === close || next === otherClose) {
          pending = at + 1;
          at += 2;
        } else {
          const escaped = escapes?.(input, at);
          if (escaped) value += escaped[0];
          else mistake ??= invalidEscape(input, at);
          at = pending = escaped ? escaped[1] : at + 1;
        }
      } else if (code > CARRIAGE_RETURN) {
        at++;
      } else if (oneLine && (code === 10 || code === CARRIAGE_RETURN)) {
        return unclosedQuote(input, start, start + 1, closers);
      } else if (code === CARRIAGE_RETURN) {
        value += `${input.slice(pending, at)}\n`;
        at = pending = at + (codeAt(input, at + 1) === 10 ? 2 : 1);
      } else {
        at++;
      }
    }
    if (session.own && mayClose) session.noQuoteAfter = new Map(session.noQuoteAfter).set(closers, start);
    return unclosedQuote(input, start, start + 1, closers);
  });
}

function unclosedQuote(input: string, start: number, end: number, closing: string): ErrorNode {
  const node = unclosed(input, { start, end }, closing.startsWith('"') ? closing : closing.charAt(0));
  session.openQuote = true;
  return hit(end, node);
}

function invalidEscape(input: string, start: number): Diagnostic {
  const { messages } = session.settings;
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
export const stringLiteral: Parser<StringNode | ErrorNode> = quotedText({
  marks: ANY_QUOTES,
  escapes: jsonAndRustEscapes,
});

export const rustStringLiteral: Parser<StringNode | ErrorNode> = quotedText({
  marks: DOUBLE_QUOTES,
  escapes: rustEscapes,
});

/** Rust allows 255 hashes. */
export const scanRawOpening: Scan = matchOf(/r#{0,255}"/y);

/**
 * Rust's raw string, in which a backslash is a backslash.
 *
 * @example
 * parseAll(rawStringLiteral, 'r#"a "b""#'); // ok
 * parseAll(rawStringLiteral, 'r#"a"'); // unclosed `r#"`
 */
export const rawStringLiteral: Parser<StringNode | ErrorNode> = fromStep<StringNode | ErrorNode>((input, start) => {
  const mark = codeAt(input, start + 1);
  const body = mark === 34 || mark === 35 ? scanRawOpening(input, start) : start;
  if (body === start) return miss(start, "aQuotedString");
  const closing = `"${input.slice(start + 1, body - 1)}`;
  const close = input.indexOf(closing, body);
  if (close < 0) return unclosedQuote(input, start, body, closing);
  const end = close + closing.length;
  return hit(end, { kind: "string", value: unixLineEnds(input.slice(body, close)), start, end });
});

const singleQuoted = quotedText({ marks: { "'": "'" }, escapes: rustEscapes, oneLine: true });

/**
 * One character in single quotes, with Rust's escapes.
 *
 * @example
 * parseAll(charLiteral, "'é'"); // ok
 * parseAll(charLiteral, "'ab'"); // single quotes hold exactly one character
 */
export const charLiteral: Parser<CharNode | ErrorNode> = primitive<CharNode | ErrorNode>((input, start) => {
  const reply = runAt(singleQuoted, input, start);
  if (!reply.status) return reply;
  const node = reply.value;
  if (node.kind === "error") return succeed(node.end, node);
  return succeed(node.end, /^.$/su.test(node.value) ? { ...node, kind: "char" } : notOneCharacter(input, node));
});

const scanCharShape = matchOf(/'(?:[^\\'\r\n]|\\.[\w{}]{0,12})'/uy);

/** Fails at a lifetime, where `charLiteral` would report an unclosed quote. */
export const rustCharLiteral: Parser<CharNode | ErrorNode> = primitive((input, start) =>
  scanCharShape(input, start) > start ? runAt(charLiteral, input, start) : failFor(start, "aValue"),
);

function notOneCharacter(input: string, span: { start: number; end: number }): ErrorNode {
  const { messages } = session.settings;
  return syntaxError(input, span, messages.notOneCharacter, messages.useDoubleQuotes);
}

const escapedBytes = quotedText({ marks: { '"': '"', "'": "'" }, escapes: byteEscapes });
const readBytes = stepOf(dispatch({ "\"'": escapedBytes, r: rawStringLiteral }));

/**
 * Rust's `b"…"`, `br"…"` and `b'…'`.
 *
 * @example
 * parseAll(bytesLiteral, String.raw`b"a\xFF"`); // ok
 * parseAll(bytesLiteral, 'b"é"'); // a byte literal holds only ASCII
 */
export const bytesLiteral: Parser<BytesNode | ErrorNode> = fromStep<BytesNode | ErrorNode>((input, start) => {
  if (input[start] !== "b") return miss(start, "aQuotedString");
  const node = readBytes(input, start + 1);
  const { end } = cursor;
  if (end < 0) return miss(start, "aQuotedString");
  if (node.kind === "error") return node;
  if (/[\u0080-\uffff]/.test(input.slice(start, end))) {
    return syntaxError(input, { start, end }, session.settings.messages.nonAsciiByte);
  }
  const bytes: BytesNode = { kind: "bytes", value: Uint8Array.from(node.value, (c) => c.charCodeAt(0)), start, end };
  if (input[start + 1] !== "'") return bytes;
  return bytes.value.length === 1 ? { ...bytes, single: true } : notOneCharacter(input, bytes);
});
