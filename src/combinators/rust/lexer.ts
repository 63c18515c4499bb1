import { codeAt, isCloser, isDigit, isOpener } from "../../ast/text.js";
import type { Scan } from "../parser.js";
import { spaceMatcher } from "../patterns.js";
import { scanBy, scanNameChars, scanner } from "../rules.js";

/** What the scans below give for a string or comment that never closes. */
const UNCLOSED = -1;

/** How far from a lone CR to look for an LF. The bound keeps a file that has none linear. */
const LINE_FEED_REACH = 500;

/** With the group, the engine matches it and no table does, which is faster for a long run. */
const scanLine = scanner(/(?:[^\r\n]*)/);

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

/** One `//` or nested block comment. */
export const scanComment: Scan = (input, start) => {
  if (input[start] !== "/") return start;
  if (input[start + 1] === "/") return scanCommentLine(input, start);
  if (input[start + 1] !== "*") return start;
  let depth = 1;
  for (let at = start + 2; at + 1 < input.length; at++) {
    const char = input[at];
    if (char === "*" && input[at + 1] === "/") {
      if (--depth === 0) return at + 2;
      at++;
    } else if (char === "/" && input[at + 1] === "*") {
      depth++;
      at++;
    }
  }
  return UNCLOSED;
};

/** Rust counts the two direction marks as white space. */
const scanSpace = scanner(/[\s\u0085\u200e\u200f]*/);

/** White space and comments. It stops before a comment that never closes. */
export const scanTrivia: Scan = scanBy(spaceMatcher(scanSpace, scanComment, "/"));

const scanName: Scan = (input, start) => (isDigit(codeAt(input, start)) ? start : scanNameChars(input, start));

/** A name, with its optional `r#`. */
export const scanIdentifier: Scan = (input, start) => {
  const end = scanName(input, start);
  if (end !== start + 1 || !input.startsWith("r#", start)) return end;
  const rawEnd = scanName(input, start + 2);
  return rawEnd > start + 2 ? rawEnd : end;
};

/** Identifiers joined by `::`, with what `space` matches around the colons. */
export function pathWith(space: Scan): Scan {
  return (input, start) => {
    for (let end = scanIdentifier(input, start); ; ) {
      const colons = end === start ? start : space(input, end);
      const segment = input[colons] === ":" && input.startsWith("::", colons) ? space(input, colons + 2) : -1;
      if (segment < 0 || scanIdentifier(input, segment) === segment) return end;
      end = scanIdentifier(input, segment);
    }
  };
}

/** Rust allows 255 hashes. */
export const scanRawOpening: Scan = scanner(/r#{0,255}"/);

/** The offset of the next `"` that no backslash escapes, or -1. */
function closingQuote(input: string, start: number): number {
  for (let at = input.indexOf('"', start); at >= 0; at = input.indexOf('"', at + 1)) {
    let slashes = at;
    while (slashes > start && input[slashes - 1] === "\\") slashes--;
    if ((at - slashes) % 2 === 0) return at;
  }
  return -1;
}

const scanCharLiteral = scanner(/'(?:[^\\\r\n]|\\(?:u\{\w{1,20}\}|x\w\w|.))'/u);
const scanRawPrefix = scanner(/(?<=(?:^|\P{XID_Continue})[bc]?)r/u);

/** The string whose opening quote is at `quote`. What stands before that tells whether it is raw. */
function scanString(input: string, quote: number): number {
  let hashes = quote;
  while (hashes > 0 && input[hashes - 1] === "#") hashes--;
  const isRaw = hashes > 0 && input[hashes - 1] === "r" && scanRawPrefix(input, hashes - 1) === hashes;
  const closing = isRaw ? `"${input.slice(hashes, quote)}` : '"';
  const close = isRaw ? input.indexOf(closing, quote + 1) : closingQuote(input, quote + 1);
  return close < 0 ? UNCLOSED : close + closing.length;
}

/** One token that is not a bracket: a name, a literal, a comment, a lifetime's apostrophe or a single mark. */
const scanRustToken: Scan = (input, start) => {
  const char = input[start];
  if (char === '"') return scanString(input, start);
  if (char === "'") return Math.max(scanCharLiteral(input, start), start + 1);
  if (char === "/") {
    const end = scanComment(input, start);
    return end === start ? start + 1 : end;
  }
  const end = scanNameChars(input, start);
  if (end === start) return start + 1;
  if (input[end] !== '"' && input[end] !== "#") return end;
  const body = scanRawOpening(input, end - 1);
  const isRawString = body > end && scanRawPrefix(input, end - 1) === end;
  return isRawString ? scanString(input, body - 1) : Math.max(end, scanIdentifier(input, start));
};

/** Only brackets, quote marks and comments matter inside a bracket, and not even brackets that hold none of those. */
const scanInert = scanner(/[^()[\]{}"'/]*(?:(?:\([^()[\]{}"'/]*\)|\[[^()[\]{}"'/]*\])[^()[\]{}"'/]*){0,99}/);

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

/**
 * Scans for Rust's tokens, for a grammar that passes over code without parsing it. `comment` and `tree` give a
 * negative number where something is never closed.
 *
 * @example
 * rustScans.tree('(a, ")") b', 0); // 8
 */
export const rustScans: Readonly<Record<"comment" | "space" | "identifier" | "path" | "tree", Scan>> = {
  comment: scanComment,
  space: scanTrivia,
  identifier: scanIdentifier,
  path: pathWith(scanTrivia),
  tree: scanTokenTree,
};
