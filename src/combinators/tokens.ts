import type { ErrorNode, TokensNode } from "../ast/nodes.js";
import { isDigit, scanNameChars } from "./names.js";
import { type Parser, primitive, succeed } from "./parser.js";
import { closerOf, isCloser, isOpener, rustLineEnds, scanTokenTree, scanTrivia } from "./rust-lexer.js";
import { codeAt, failFor, matchOf } from "./scan.js";
import { errorNode, session, unclosed } from "./session.js";

const COMMA = 44;
const LESS = 60;
const GREATER = 62;
const BAR = 124;

/** Generics nested deeper than this count as comparisons, which keeps the look-ahead linear. */
const DEEPEST_GENERICS = 64;

const scanArrow = matchOf(/[-=]>/y);
const scanComparison = matchOf(/[<>=!]=|&& |\|\||;/y);
const scanOperand = matchOf(/\s*(?!(?:as|for|where|fn|unsafe|extern)\b)[\w"]|\s+[-!*&(]|>/y);
const scanBinder = matchOf(/(?<=\b(?:for|impl)\s{0,8})</y);
const scanClosureKeyword = matchOf(/(?:move|async|static|return)\b/y);

/**
 * Where the generics that open at `start` end. For a `<` that compares, it gives `~offset`:
 * the offset before which no other `<` is worth a look.
 */
function scanGenerics(input: string, start: number): number {
  let depth = 0;
  for (let at = start; at >= 0 && at < input.length; at = at < 0 ? at : scanTrivia(input, at)) {
    const code = input.charCodeAt(at);
    // In `Vec<u8>= x` and `A<B<C>>=`, the `>` still closes.
    const isTight = code === GREATER && input[at - 1] !== " ";
    if (isCloser(code) || (!isTight && scanComparison(input, at) > at)) break;
    if (code === LESS && ++depth > DEEPEST_GENERICS) return ~at;
    if (code === GREATER && --depth === 0) {
      const compares = scanOperand(input, at + 1) > at + 1 && scanBinder(input, start) === start;
      return compares ? ~start : at + 1;
    }
    at = scanArrow(input, at) > at ? at + 2 : scanTokenTree(input, at);
  }
  return ~start;
}

/** Where the closure parameters that open at `start` end, or `start` if they never do. */
function scanParameters(input: string, start: number): number {
  for (let at = start + 1; at >= 0 && at < input.length; at = scanTokenTree(input, at)) {
    const code = input.charCodeAt(at);
    if (code === BAR) return at + 1;
    if (isCloser(code)) break;
  }
  return start;
}

/** The error for the string, comment or bracket at `at`, which is never closed. */
export function unclosedToken(input: string, at: number): ErrorNode {
  const code = codeAt(input, at);
  const mark = /^(?:\/\*|\w*#*"|.)/s.exec(input.slice(at, at + 260))?.[0] ?? "";
  const quote = `"${mark.replace(/[^#]/g, "")}`;
  const closing = isOpener(code) ? String.fromCharCode(closerOf(code)) : ({ "/*": "*/", "<": ">" }[mark] ?? quote);
  return unclosed(input, { start: at, end: at + mark.length }, closing);
}

function unbalanced(input: string, start: number, at: number): ErrorNode {
  const { diagnostic, end } = unclosedToken(input, at);
  const node = errorNode(input, { start, end }, diagnostic);
  session.openQuote = !isOpener(codeAt(input, at));
  return node;
}

/**
 * Rust tokens up to the next comma or closing bracket, as written. Commas inside brackets, generics and
 * closure parameters do not end the run.
 *
 * @example
 * parsePrefix(tokenRun, "Map<K, V>, next"); // Map<K, V>
 * parsePrefix(tokenRun, "f(a, next"); // unclosed `(`
 */
export const tokenRun: Parser<TokensNode | ErrorNode> = primitive<TokensNode | ErrorNode>((input, start) => {
  let end = start;
  let afterOperand = false;
  let afterLiteral = false;
  let comparesUntil = -1;

  for (let at = start; at < input.length; at = scanTrivia(input, end)) {
    const code = input.charCodeAt(at);
    if (code === COMMA || isCloser(code)) break;
    let next = at;
    if (code === LESS && at > comparesUntil && !afterLiteral) {
      next = scanGenerics(input, at);
      if (next < 0) comparesUntil = ~next;
    } else if (code === BAR) {
      next = afterOperand ? at + (codeAt(input, at + 1) === BAR ? 2 : 1) : scanParameters(input, at);
    }
    const isGenerics = code === LESS && next > at;
    if (next <= at) next = scanTokenTree(input, at);
    if (next < 0) {
      const error = unbalanced(input, start, ~next);
      return succeed(error.end, error);
    }
    afterLiteral = isDigit(code) || isOpener(code) || code === 34;
    const isName = scanNameChars(input, at) > at && scanClosureKeyword(input, at) === at;
    afterOperand = afterLiteral || isGenerics || isName || (code === 39 && next > at + 1);
    end = next;
  }
  if (end === start) return failFor(start, "aValue");
  return succeed(end, { kind: "tokens", text: rustLineEnds(input.slice(start, end)), start, end });
});
