import { entryOf, keyless, stringNode, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value, WordNode } from "../../ast/nodes.js";
import { codeAt, isCloser } from "../../ast/text.js";
import {
  build,
  charLiteral,
  choice,
  followedBy,
  numberLiteral,
  type Parser,
  type Place,
  path,
  type Quoting,
  rustScans,
  type Scan,
  scanner,
  sequence,
  token,
  tokenTree,
} from "../../combinators/index.js";
import { prefixedQuotesAt } from "../shared/literals.js";
import { preceded } from "../shared/scans.js";

// A bundler keeps a destructuring, and all that it refers to, even where nothing uses it.
export const space: Scan = rustScans.space;
const identifier = rustScans.identifier;

/** The keywords that a raw identifier can stand for. `unsafe` is left out, since `#[unsafe(…)]` is an attribute. */
export const isKeyword = (name: string): boolean =>
  /^(?:as|async|await|break|const|continue|dyn|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|static|struct|trait|true|type|use|where|while|abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield)$/.test(
    name,
  );

const scanWhite = scanner(/[\s\u0085\u200e\u200f]*/);

/** `//!` and `///` start one, but `////` does not. The same holds for block comments, of which the empty one is none. */
export function isDocComment(input: string, start: number): boolean {
  const kind = input[start] === "/" ? input[start + 1] : undefined;
  if (kind !== "/" && kind !== "*") return false;
  const [third, fourth] = [input[start + 2], input[start + 3]];
  return third === "!" || (third === kind && fourth !== kind && fourth !== "/");
}

/** White space and comments, up to a doc comment, which is an attribute. */
export const scanSpaceBeforeDocs: Scan = (input, start) => {
  let at = scanWhite(input, start);
  while (at < input.length && input[at] === "/" && !isDocComment(input, at)) {
    const end = rustScans.comment(input, at);
    if (end <= at) break;
    at = scanWhite(input, end);
  }
  return at;
};

/** `#` or `#!`, up to the `[` that must follow. */
export const scanAttributeMark: Scan = (input, start) => {
  if (input[start] !== "#") return start;
  const next = space(input, start + 1);
  const bracket = input[next] === "!" ? space(input, next + 1) : next;
  return input[bracket] === "[" ? bracket : start;
};

/** Two or more names joined by `-` or `.`. */
export const scanJoinedName: Scan = (input, start) => {
  const first = identifier(input, start);
  let end = first;
  while (end > start && (input[end] === "-" || input[end] === ".") && identifier(input, end + 1) > end + 1) {
    end = identifier(input, end + 1);
  }
  return end === first ? start : end;
};

export const scanSign: Scan = scanner(/=(?![=>])|:(?!:)/);

/** `<…>` in a type, where angle brackets always pair up. */
export const scanAngles: Scan = (input, start) => {
  if (input[start] !== "<") return start;
  let depth = 0;
  for (let at = start; at >= 0 && at < input.length; at = at < 0 ? at : space(input, at)) {
    const char = input[at];
    if (char === ";" || isCloser(input.charCodeAt(at))) break;
    if (char === "<") depth++;
    else if (char === ">" && input[at - 1] !== "-" && --depth === 0) return at + 1;
    at = rustScans.tree(input, at);
  }
  return start;
};

/** Whole tokens, each read by `scanToken`, up to a closing bracket or to what `stop` matches. */
export function tokensUpTo(stop: RegExp | Scan, scanToken: Scan = rustScans.tree): Scan {
  const scanStop = scanner(stop);
  return (input, start) => {
    let end = start;
    for (let at = start; at < input.length && !isCloser(codeAt(input, at)); at = space(input, end)) {
      const next = scanStop(input, at) > at ? -1 : scanToken(input, at);
      if (next <= at) break;
      end = next;
    }
    return end;
  };
}

/** A type, with its angle brackets whole, up to a comma or a sign. */
export const scanTypeAsKey: Scan = tokensUpTo(/,|(?<![:=!<])(?:=(?![=>])|:(?!:))/, (input, at) =>
  input[at] === "<" ? scanAngles(input, at) : rustScans.tree(input, at),
);

export function hasSign(input: string, end: number): boolean {
  const at = space(input, end);
  return scanSign(input, at) > at;
}

export function endsItem(input: string, end: number): boolean {
  const code = codeAt(input, space(input, end));
  return code === 44 || code === -1 || isCloser(code);
}

/** Rust tells `key: value` from `key = value`. */
export function withColon(entry: Entry, { input }: Place): Entry {
  if (entry.key && input[space(input, entry.key.end)] === ":") entry.colon = true;
  return entry;
}

/** Rust tells `(a,)` from `(a)`. */
export function withTrailingComma(group: GroupNode, { input, end }: Place): GroupNode {
  const only = group.entries.length === 1 ? group.entries[0] : undefined;
  return only && space(input, only.end) < end - 1 ? { ...group, trailingComma: true } : group;
}

const AT_CHARACTER = /(?='(?:[^\\'\r\n]|\\.[\w{}]{0,12})')/u;
const scanCharacterMark = scanner(sequence([AT_CHARACTER, "'"]));

/** A single quote opens a character, unless it starts a lifetime. */
export const quotesAt = (input: string, start: number): Quoting | undefined =>
  scanCharacterMark(input, start) > start ? { marks: "'", escapes: [] } : prefixedQuotesAt(input, start);

/** It fails at a lifetime, where `charLiteral` would report an unclosed quote. */
export const character: Parser<Value> = preceded(AT_CHARACTER, charLiteral);

/** The minus is a token of its own, so space may follow it. */
export const negativeNumber: Parser<Value> = build(
  sequence(["-", /(?=\d)/, numberLiteral], { space }),
  ([, , number], { start }) => ({ ...number, text: `-${number.text}`, start }),
);

/** An attribute's own path has no tokens to fall back on, so it is read through any comments in it. */
export const attributePath: Parser<WordNode> = choice(
  followedBy(path, (input, end) => !input.startsWith("::", space(input, end))),
  build(
    token(rustScans.path, (say) => say.aName),
    (spelling, place) => {
      let text = "";
      for (let at = 0; at < spelling.length; at = space(spelling, at + 1)) text += spelling[at];
      return wordNode(text.replaceAll("r#", ""), place);
    },
  ),
);

const scanDocComment: Scan = (input, start) => (isDocComment(input, start) ? rustScans.comment(input, start) : start);

const doc = build(scanDocComment, (text, { start, end }): Entry[] => {
  const body = { start: start + 3, end: text[1] === "*" ? end - 2 : end };
  // A block comment keeps its line ends, as it does in `syn`.
  const value = stringNode(text.slice(3, body.end - start), body);
  const entry: Entry = { ...entryOf(wordNode("doc", { start, end: body.start }), value), end, doc: true };
  return [text[2] === "!" ? { ...entry, inner: true } : entry];
});

/** A doc comment, or the error for a comment that never closes. Any other comment has been skipped as space. */
export const docComment: Parser<Entry[]> = choice(
  doc,
  build(preceded(/(?=\/\*)/, tokenTree), (error) => [keyless(error)]),
);
