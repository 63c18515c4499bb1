import type { ErrorNode, TokensNode } from "../../ast/nodes.js";
import { codeAt, isCloser, isDigit, isOpener, rustLineEnds } from "../../ast/text.js";
import { fromStep, hit, miss, type Parser, type Scan } from "../parser.js";
import { unclosedQuote } from "../recovery.js";
import { aValue, scanNameChars, scanner } from "../rules.js";
import { errorNode, unclosed } from "../session.js";
import { closerOf, scanComment, scanTokenTree, scanTrivia } from "./lexer.js";

/** Generics nested deeper than this count as comparisons, which keeps the look-ahead linear. */
const DEEPEST_GENERICS = 64;

const scanArrow = scanner(/[-=]>/);
const scanComparison = scanner(/[<>=!]=|&& |\|\||;/);
const scanOperand = scanner(/\s*(?!(?:as|for|where|fn|unsafe|extern)\b)[\w"]|\s+[-!*&(]|>/);
const scanBinder = scanner(/(?<=\b(?:for|impl)\s{0,8})</);
const scanClosureKeyword = scanner(/(?:move|async|static|return)\b/);

/**
 * Where the generics that open at `start` end. For a `<` that compares, it gives `~offset`:
 * the offset before which no other `<` is worth a look.
 */
function scanGenerics(input: string, start: number): number {
  let depth = 0;
  for (let at = start; at >= 0 && at < input.length; at = at < 0 ? at : scanTrivia(input, at)) {
    const char = input[at];
    // In `Vec<u8>= x` and `A<B<C>>=`, the `>` still closes.
    const isTight = char === ">" && input[at - 1] !== " ";
    if (isCloser(input.charCodeAt(at)) || (!isTight && scanComparison(input, at) > at)) break;
    if (char === "<" && ++depth > DEEPEST_GENERICS) return ~at;
    if (char === ">" && --depth === 0) {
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
    if (input[at] === "|") return at + 1;
    if (isCloser(input.charCodeAt(at))) break;
  }
  return start;
}

/** The error for the string, comment or bracket at `at`, which is never closed. Its node starts at `start`. */
function unbalanced(input: string, start: number, at: number): ErrorNode {
  const text = /^(?:\/\*|\w*#*"|.)/s.exec(input.slice(at, at + 260))?.[0] ?? "";
  const mark = { start: at, end: at + text.length };
  if (text.endsWith('"')) return unclosedQuote(mark, `"${text.replace(/[^#]/g, "")}`, start);
  const isComment = text === "/*";
  const cause = unclosed(mark, isComment ? "*/" : String.fromCharCode(closerOf(codeAt(input, at))));
  const end = isComment ? input.length : mark.end;
  return hit(end, errorNode({ start, end }, cause, isComment));
}

/** Recovery passes over comments, strings and characters, and not over the apostrophe of a lifetime. */
const whole: Scan = (input, start) => (input[start] === "'" ? scanTokenTree(input, start) : scanComment(input, start));

const tokens = (input: string, start: number, end: number): TokensNode =>
  hit(end, { kind: "tokens", text: rustLineEnds(input.slice(start, end)), start, end });

/**
 * One of Rust's tokens, or a bracket with all that it holds, as written.
 *
 * @example
 * parsePrefix(tokenTree, "{ f(1) } next"); // { f(1) }
 * parsePrefix(tokenTree, "{ f(1 }"); // unclosed `(`
 */
export const tokenTree: Parser<TokensNode | ErrorNode> = fromStep<TokensNode | ErrorNode>(
  (input, start) => {
    if (start >= input.length || isCloser(codeAt(input, start))) return miss(start, aValue);
    const end = scanTokenTree(input, start);
    return end < 0 ? unbalanced(input, start, ~end) : tokens(input, start, end);
  },
  { whole },
);

/**
 * Rust tokens up to the next comma or closing bracket, as written. Commas inside brackets, generics and
 * closure parameters do not end the run.
 *
 * @example
 * parsePrefix(tokenRun, "Map<K, V>, next"); // Map<K, V>
 * parsePrefix(tokenRun, "f(a, next"); // unclosed `(`
 */
export const tokenRun: Parser<TokensNode | ErrorNode> = fromStep<TokensNode | ErrorNode>(
  (input, start) => {
    let end = start;
    let afterOperand = false;
    let afterLiteral = false;
    let comparesUntil = -1;
    /** The first string that a word is stuck to. If the quotes do not pair up, it is the one that lost its own. */
    let stuck = -1;

    for (let at = start; at < input.length; at = scanTrivia(input, end)) {
      const char = input[at];
      const code = input.charCodeAt(at);
      if (char === "," || isCloser(code)) break;
      let next = at;
      if (char === "<" && at > comparesUntil && !afterLiteral) {
        next = scanGenerics(input, at);
        if (next < 0) comparesUntil = ~next;
      } else if (char === "|") {
        next = afterOperand ? at + (input[at + 1] === "|" ? 2 : 1) : scanParameters(input, at);
      }
      const isGenerics = char === "<" && next > at;
      if (next <= at) next = scanTokenTree(input, at);
      if (next < 0) return unbalanced(input, start, input[~next] === '"' && stuck >= 0 ? stuck : ~next);
      if (char === '"' && stuck < 0 && scanNameChars(input, next) > next) stuck = at;
      afterLiteral = isDigit(code) || isOpener(code) || char === '"';
      const isName = scanNameChars(input, at) > at && scanClosureKeyword(input, at) === at;
      afterOperand = afterLiteral || isGenerics || isName || (char === "'" && next > at + 1);
      end = next;
    }
    return end === start ? miss(start, aValue) : tokens(input, start, end);
  },
  { whole },
);
