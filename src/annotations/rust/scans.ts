import { isCloser, isDigit, isOpener } from "../../ast/text.js";
import { rustScans, type Scan, scanner } from "../../combinators/index.js";
import { scanAngles, scanAttributeMark } from "../../grammars/attribute/words.js";
import { scanLine, scanRawOpening, scanSpace } from "../../grammars/shared/scans.js";

const { identifier: scanIdentifier, space: scanTrivia, tree: scanTokenTree } = rustScans;

// These scans stop before a string or bracket that is never closed, so the next parser fails there.

export function keyword(word: string): Scan {
  return (input, start) => {
    const end = start + word.length;
    return input[start] === word[0] && input.startsWith(word, start) && scanIdentifier(input, start) === end
      ? end
      : start;
  };
}

const scanPrefixWord = scanner(/(?:dyn|impl|mut|const|unsafe|extern|for|(?:async|pin)(?! for\b))\b|\[const\]/);
/** Most names in a type start with a capital, and so are none of those. */
const scanTypePrefix: Scan = (input, start) => (input.charAt(start) > "Z" ? scanPrefixWord(input, start) : start);
const scanWhere = keyword("where");

/** A type or bounds. A name straight after a whole type starts something else, and so ends it. */
function types(endsAtComma: boolean): Scan {
  return (input, start) => {
    let end = start;
    let whole = false;
    let inMacro = false;
    for (let at = start; at < input.length; at = scanTrivia(input, end)) {
      const char = input.charAt(at);
      const code = input.charCodeAt(at);
      if (isCloser(code) || char === ";" || char === "#" || char === "=" || (char === "{" && !inMacro)) break;
      if (char === "," && endsAtComma) break;
      const isRawString = char === "r" && scanRawOpening(input, at) > at;
      const nameEnd = isRawString ? at : scanIdentifier(input, char === "'" ? at + 1 : at);
      if (nameEnd > at && (whole || scanWhere(input, at) > at)) break;
      const next = nameEnd > at ? nameEnd : char === "<" ? scanAngles(input, at) : scanTokenTree(input, at);
      if (next <= at) break;
      inMacro = whole && char === "!";
      if (char !== "<") whole = (nameEnd > at || isOpener(code)) && char !== "'" && scanTypePrefix(input, at) !== next;
      end = next;
    }
    return end;
  };
}

export const scanType: Scan = types(true);
export const scanPredicates = types(false);

/** What surely starts an item, and never goes on an expression or names a field. */
export const scanItemStart: Scan = scanner(
  /(?:pub(?:\([\w: ]{1,80}\))? )?(?:(?:struct|enum|trait|mod|type|use|(?:const |async |unsafe ){0,3}fn) +[\p{L}_]|impl[ <]|(?:const|static(?: mut)?) \w{1,200} ?:(?!:)|macro_rules!)/u,
);

const scanInfixWord = scanner(/(?:as|else|in)\b/);

/** An expression. Generics matter where a comma ends it: `<` opens them after `::`, in a cast and as an operand. */
function expression(endsAt: ";" | ","): Scan {
  return (input, start) => {
    let end = start;
    let operand = false;
    let number = false;
    let cast = false;
    for (let at = start; at < input.length; at = scanTrivia(input, end)) {
      const char = input.charAt(at);
      const code = input.charCodeAt(at);
      if (char === endsAt || char === ";" || isCloser(code)) break;
      const isName = scanIdentifier(input, at) > at;
      if (operand && (char === "#" || (isName && scanItemStart(input, at) > at))) break;
      if (number && isName && scanInfixWord(input, at) === at) break;
      const isGeneric: boolean = endsAt === "," && char === "<" && (cast || !operand) && input[at + 1] !== "=";
      const isShift = char === "<" && input[at + 1] === "<";
      const next: number = isGeneric ? scanAngles(input, at) : isShift ? at + 2 : scanTokenTree(input, at);
      if (next <= at) break;
      const last = input.slice(at, next);
      number = isDigit(code);
      operand = isName || number || isGeneric || last === "?" || last === "." || (last.length > 1 && !isShift);
      cast = last === "as" || (cast && (isName ? last !== "_" : last === ":"));
      end = next;
    }
    return end;
  };
}

export const scanInitializer: Scan = expression(";");
export const scanDiscriminant: Scan = expression(",");

const scanPub = keyword("pub");
const scanScope = scanner(/(?:crate|self|super|in)\b/);
const scanCrateVisibility = scanner(/crate(?=\s+[\p{L}_])/u);

/** `pub`, `pub(crate)` or `pub(in a::b)`. In `pub (crate::A, B)` the brackets are a tuple field's type. */
export const scanVisibility: Scan = (input, start) => {
  const end = scanPub(input, start);
  if (end === start) return input[start] === "c" ? scanCrateVisibility(input, start) : start;
  const open = scanTrivia(input, end);
  if (input[open] !== "(") return end;
  const scope = scanTrivia(input, open + 1);
  const scopeEnd = scanScope(input, scope);
  const restricts = scopeEnd > scope && (input[scope] === "i" || input[scanTrivia(input, scopeEnd)] === ")");
  return restricts ? Math.max(end, scanTokenTree(input, open)) : end;
};

const scanFence = scanner(/-{3,255}/);

/** A shebang line, and the front matter of a Cargo script. */
export const scanPreamble: Scan = (input, start) => {
  const isShebang = input.startsWith("#!", start) && scanAttributeMark(input, start) === start;
  const end = isShebang ? scanLine(input, start) : start;
  const open = scanSpace(input, end);
  const fence = input.slice(open, scanFence(input, open));
  const close = fence ? input.indexOf(`\n${fence}`, open) : -1;
  return close < 0 ? end : close + 1 + fence.length;
};

const QUALIFIERS = new Set(["default", "const", "async", "gen", "unsafe", "safe", "auto", "extern"]);
const KEYWORDS = new Set("mod struct union enum trait impl fn static type use crate macro macro_rules".split(" "));
/** Gives the engine's own copy of a word, which it looks up faster than one cut from the text. */
const HEAD_WORDS = new Map([...QUALIFIERS, ...KEYWORDS].map((word) => [word, word]));
const CONTEXTUAL = new Set(["default", "async", "gen", "safe", "auto", "union", "crate", "macro"]);
const scanQualified = scanner(/(?:fn|async|unsafe|extern|trait|impl)\b(?!:)/);
const scanAbiOpening = scanner(/"|r#{0,255}"/);

/** Whether a word is a keyword here. `union` and its like can also start the path of a macro. */
function isKeyword(word: string, input: string, next: number): boolean {
  if (word === "macro_rules") return scanIdentifier(input, scanTrivia(input, next + 1)) > scanTrivia(input, next + 1);
  return !CONTEXTUAL.has(word) || scanIdentifier(input, next) > next;
}

/**
 * An item's visibility, qualifiers and keyword, up to what follows them. The keyword of an `extern` block is
 * `extern`, and that of a macro's call is `!`.
 */
export function itemHeadAt(input: string, start: number): { keyword: string; end: number } {
  for (let at = scanTrivia(input, scanVisibility(input, start)); ; ) {
    const word = HEAD_WORDS.get(input.slice(at, scanIdentifier(input, at))) ?? "";
    let next = scanTrivia(input, at + word.length);
    if (word === "" || !isKeyword(word, input, next)) {
      return { keyword: input[scanTrivia(input, rustScans.path(input, at))] === "!" ? "!" : "", end: at };
    }
    if (!QUALIFIERS.has(word) || (word === "const" && scanQualified(input, next) === next))
      return { keyword: word, end: next };
    if (word === "extern") {
      if (scanAbiOpening(input, next) > next) next = scanTrivia(input, Math.max(next, scanTokenTree(input, next)));
      if (input[next] === "{") return { keyword: word, end: next };
    }
    at = next;
  }
}

/** A bracket of one of these kinds with all that it holds, if it closes. */
export const scanTree =
  (openers: string): Scan =>
  (input, start) =>
    start < input.length && openers.includes(input.charAt(start)) ? scanTokenTree(input, start) : start;

/** The type after `impl`, which in old code may be `..`. */
export const scanSelfType: Scan = (input, start) =>
  Math.max(input.startsWith("..", start) ? start + 2 : start, scanType(input, start));
