import { scanIdentifier, scanNameChars } from "./names.js";
import { closingQuote } from "./recovery.js";
import { codeAt, matchOf, runOf, type Scan, scanLine, unixLineEnds } from "./scan.js";
import { scanRawOpening } from "./strings.js";

const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const STAR = 42;
const SLASH = 47;

/** What the scans below give for a string or comment that never closes. */
export const UNCLOSED = -1;

/** How far from a lone CR to look for an LF. The bound keeps a file that has none linear. */
const LINE_FEED_REACH = 500;

/** To Rust a lone CR is part of a comment. It ends one only where the lines end in CR. */
const scanCommentLine: Scan = (input, start) => {
  const end = scanLine(input, start);
  if (input[end] !== "\r" || input[end + 1] === "\n") return end;
  const feed = input.slice(end, end + LINE_FEED_REACH).indexOf("\n");
  if (feed >= 0) return end + feed - (input[end + feed - 1] === "\r" ? 1 : 0);
  const isLastLine =
    input.length <= end + LINE_FEED_REACH && input.slice(Math.max(0, end - LINE_FEED_REACH), end).includes("\n");
  return isLastLine ? input.length : end;
};

/** Source with LF line ends. Among LFs, a lone CR is no line end, and must not end a comment. */
export function rustLineEnds(text: string): string {
  return text.includes("\n") ? text.replace(/(?<!\r)\r+\n/g, "\n") : unixLineEnds(text);
}

/** One `//` or nested block comment. */
export const scanComment: Scan = (input, start) => {
  if (codeAt(input, start) !== SLASH) return start;
  const second = codeAt(input, start + 1);
  if (second === SLASH) return scanCommentLine(input, start);
  if (second !== STAR) return start;
  let depth = 1;
  for (let at = start + 2; at + 1 < input.length; at++) {
    const code = input.charCodeAt(at);
    if (code === STAR && input.charCodeAt(at + 1) === SLASH) {
      if (--depth === 0) return at + 2;
      at++;
    } else if (code === SLASH && input.charCodeAt(at + 1) === STAR) {
      depth++;
      at++;
    }
  }
  return UNCLOSED;
};

const scanDocOpening = matchOf(/\/\/!|\/\*!|\/\/\/(?!\/)|\/\*\*(?![*/])/y);

/** Rust counts the two direction marks as white space. */
const scanSpace = runOf(/[\s\u0085\u200e\u200f]/);

export function isDocComment(input: string, start: number): boolean {
  return scanDocOpening(input, start) > start;
}

function trivia(stopAtDocs: boolean): Scan {
  return (input, start) => {
    let at = scanSpace(input, start);
    while (codeAt(input, at) === SLASH && !(stopAtDocs && isDocComment(input, at))) {
      const end = scanComment(input, at);
      if (end <= at) break;
      at = scanSpace(input, end);
    }
    return at;
  };
}

/** White space and comments. It stops before a comment that never closes. */
export const scanTrivia: Scan = trivia(false);

/** The same, but it stops before a doc comment, which is an attribute. */
export const scanTriviaBeforeDocs: Scan = trivia(true);

/** A path, which unlike the one of `scanPath` may hold comments. */
export const scanRustPath: Scan = (input, start) => {
  let end = scanIdentifier(input, start);
  for (let at = scanTrivia(input, end); input.startsWith("::", at); at = scanTrivia(input, end)) {
    const segment = scanTrivia(input, at + 2);
    if (scanIdentifier(input, segment) === segment) break;
    end = scanIdentifier(input, segment);
  }
  return end;
};

const scanCharLiteral = matchOf(/'(?:[^\\\r\n]|\\(?:u\{\w{1,20}\}|x\w\w|.))'/uy);
const scanRawPrefix = matchOf(/(?<=(?:^|\P{XID_Continue})[bc]?)r/uy);

/** The string whose opening quote is at `quote`. What stands before that tells whether it is raw. */
function scanString(input: string, quote: number): number {
  let hashes = quote;
  while (hashes > 0 && input.charCodeAt(hashes - 1) === HASH) hashes--;
  const isRaw = hashes > 0 && input[hashes - 1] === "r" && scanRawPrefix(input, hashes - 1) === hashes;
  const closing = isRaw ? `"${input.slice(hashes, quote)}` : '"';
  const close = isRaw ? input.indexOf(closing, quote + 1) : closingQuote(input, quote + 1);
  return close < 0 ? UNCLOSED : close + closing.length;
}

/** One token that is not a bracket: a name, a literal, a comment, a lifetime's apostrophe or a single mark. */
const scanRustToken: Scan = (input, start) => {
  const code = codeAt(input, start);
  if (code === QUOTE) return scanString(input, start);
  if (code === APOSTROPHE) return Math.max(scanCharLiteral(input, start), start + 1);
  if (code === SLASH) {
    const end = scanComment(input, start);
    return end === start ? start + 1 : end;
  }
  const end = scanNameChars(input, start);
  if (end === start) return start + 1;
  const next = codeAt(input, end);
  if (next !== QUOTE && next !== HASH) return end;
  const body = scanRawOpening(input, end - 1);
  const isRawString = body > end && scanRawPrefix(input, end - 1) === end;
  return isRawString ? scanString(input, body - 1) : Math.max(end, scanIdentifier(input, start));
};

/** Only brackets, quote marks and comments matter inside a bracket. */
const scanInert = matchOf(/[^()[\]{}"'/]*/y);

export const isOpener = (code: number): boolean => code === 40 || code === 91 || code === 123;
export const isCloser = (code: number): boolean => code === 41 || code === 93 || code === 125;
export const closerOf = (opener: number): number => (opener === 40 ? 41 : opener + 2);

/**
 * One token, or a bracket with all that it holds. For a mistake it gives `~offset`, which is negative:
 * the offset of the string, comment or innermost bracket that is not closed.
 */
export function scanTokenTree(input: string, start: number): number {
  if (!isOpener(codeAt(input, start))) {
    const end = scanRustToken(input, start);
    return end === UNCLOSED ? ~start : end;
  }
  const opened: number[] = [];
  let innermost = start;
  for (let at = scanInert(input, start + 1); at < input.length; at = scanInert(input, at)) {
    const code = input.charCodeAt(at);
    if (isOpener(code)) {
      opened.push(innermost);
      innermost = at++;
    } else if (isCloser(code)) {
      if (code !== closerOf(input.charCodeAt(innermost))) break;
      const outer = opened.pop();
      if (outer === undefined) return at + 1;
      innermost = outer;
      at++;
    } else {
      const end = scanRustToken(input, at);
      if (end === UNCLOSED) return ~at;
      at = end;
    }
  }
  return ~innermost;
}
