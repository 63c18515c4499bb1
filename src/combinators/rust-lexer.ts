import { scanNameChars } from "./names.js";
import { closingQuote } from "./recovery.js";
import { codeAt, matchOf, type Scan, scanLine, scanSpace } from "./scan.js";
import { scanRawOpening } from "./strings.js";

const QUOTE = 34;
const HASH = 35;
const APOSTROPHE = 39;
const STAR = 42;
const SLASH = 47;

/** What the scans below give for a string or comment that never closes. */
export const UNCLOSED = -1;

/** One `//` or nested block comment. */
export const scanComment: Scan = (input, start) => {
  if (codeAt(input, start) !== SLASH) return start;
  const second = codeAt(input, start + 1);
  if (second === SLASH) return scanLine(input, start);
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

const scanCharLiteral = matchOf(/'(?:[^\\\r\n]|\\(?:u\{[\w]{1,20}\}|x\w\w|.))'/uy);

/** One token that is not a bracket: a name, a literal, a lifetime, a comment or a single mark. */
export const scanRustToken: Scan = (input, start) => {
  const code = codeAt(input, start);
  if (code === QUOTE) {
    const close = closingQuote(input, start + 1);
    return close < 0 ? UNCLOSED : close + 1;
  }
  if (code === APOSTROPHE) return Math.max(scanCharLiteral(input, start), start + 1);
  if (code === SLASH) {
    const end = scanComment(input, start);
    return end === start ? start + 1 : end;
  }
  const end = scanNameChars(input, start);
  if (end === start) return start + 1;
  const next = codeAt(input, end);
  if ((next !== QUOTE && next !== HASH) || !/^[bc]?r$/.test(input.slice(start, end))) return end;
  const body = scanRawOpening(input, end - 1);
  if (body < end) return end;
  const closing = `"${input.slice(end, body - 1)}`;
  const close = input.indexOf(closing, body);
  return close < 0 ? UNCLOSED : close + closing.length;
};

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
  for (let at = start + 1; at < input.length; ) {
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
      const end = code <= 32 ? at + 1 : scanRustToken(input, at);
      if (end === UNCLOSED) return ~at;
      at = end;
    }
  }
  return ~innermost;
}
