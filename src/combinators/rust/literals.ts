import type { BytesNode, CharNode, ErrorNode, StringNode, WordNode } from "../../ast/nodes.js";
import { unixLineEnds } from "../../ast/text.js";
import { build, type Place } from "../build.js";
import { choice, label } from "../choice.js";
import { RUST_ESCAPES } from "../escapes.js";
import { fromStep, hit, type Label, miss, type Parser, type Scan } from "../parser.js";
import { aQuotedString, quoted } from "../quoted.js";
import { unclosedQuote } from "../recovery.js";
import { scanNameChars, scanSpace } from "../rules.js";
import { sequence } from "../sequence.js";
import { pathWith, scanIdentifier, scanRawOpening } from "./lexer.js";

const aName: Label = (say) => say.aName;

/** `tidy` gives a name without what is no part of it. */
function nameOf(scan: Scan, tidy: (spelling: string) => string): Parser<WordNode> {
  return fromStep<WordNode>((input, start) => {
    const end = scan(input, start);
    if (end <= start) return miss(start, aName);
    const spelling = input.slice(start, end);
    const text = tidy(spelling);
    const node: WordNode = { kind: "word", text, start, end };
    return hit(end, text === spelling ? node : { ...node, spelling });
  });
}

/**
 * A name in any script. Rust's `r#` prefix is left out of `text`.
 *
 * @example
 * parseAll(identifier, "größe"); // ok
 * parseAll(identifier, "9lives"); // expected a name
 */
export const identifier: Parser<WordNode> = nameOf(scanIdentifier, (name) =>
  name.startsWith("r#") ? name.slice(2) : name,
);

/**
 * Identifiers joined by `::`.
 *
 * @example
 * parseAll(path, "std::io::Error"); // ok
 * parseAll(path, "std::"); // expected the end of the input
 */
export const path: Parser<WordNode> = nameOf(pathWith(scanSpace), (spelling) =>
  scanNameChars(spelling, 0) === spelling.length ? spelling : spelling.replace(/r#|[\s\u0085]/g, ""),
);

const closingOf = (input: string, start: number, body: number): string => `"${input.slice(start + 1, body - 1)}`;

const scanRawString: Scan = (input, start) => {
  const body = input[start + 1] === '"' || input[start + 1] === "#" ? scanRawOpening(input, start) : start;
  if (body === start) return start;
  const close = input.indexOf(closingOf(input, start, body), body);
  return close < 0 ? close : close + body - start - 1;
};

/**
 * Rust's raw string, in which a backslash is a backslash.
 *
 * @example
 * parseAll(rawStringLiteral, 'r#"a "b""#'); // ok
 * parseAll(rawStringLiteral, 'r#"a"'); // unclosed `r#"`
 */
export const rawStringLiteral: Parser<StringNode | ErrorNode> = fromStep<StringNode | ErrorNode>(
  (input, start) => {
    const end = scanRawString(input, start);
    if (end === start) return miss(start, aQuotedString);
    const body = scanRawOpening(input, start);
    const closing = closingOf(input, start, body);
    if (end < 0) return unclosedQuote({ start, end: body }, closing);
    return hit(end, { kind: "string", value: unixLineEnds(input.slice(body, end - closing.length)), start, end });
  },
  { whole: scanRawString },
);

const notOneCharacter = (place: Place): ErrorNode =>
  place.error(place.messages.notOneCharacter, { help: place.messages.useDoubleQuotes });

/**
 * One character in single quotes, with Rust's escapes.
 *
 * @example
 * parseAll(charLiteral, "'é'"); // ok
 * parseAll(charLiteral, "'ab'"); // single quotes hold exactly one character
 */
export const charLiteral: Parser<CharNode | ErrorNode> = build(
  quoted({ marks: "'", escapes: RUST_ESCAPES, oneLine: true }),
  (node, place): CharNode | ErrorNode =>
    node.kind === "error" ? node : /^.$/su.test(node.value) ? { ...node, kind: "char" } : notOneCharacter(place),
);

const escapedBytes = quoted({ marks: { 'b"': '"', "b'": "'" }, escapes: [..."nrt0\"'", "xHH", "newline+space"] });
const rawBytes = build(sequence([/b(?=r[#"])/, rawStringLiteral]), ([, node]) => node);

/**
 * Rust's `b"…"`, `br"…"` and `b'…'`.
 *
 * @example
 * parseAll(bytesLiteral, String.raw`b"a\xFF"`); // ok
 * parseAll(bytesLiteral, 'b"é"'); // a byte literal holds only ASCII
 */
export const bytesLiteral: Parser<BytesNode | ErrorNode> = build(
  label(choice(escapedBytes, rawBytes), aQuotedString),
  (node, place): BytesNode | ErrorNode => {
    const { input, start, end } = place;
    if (node.kind === "error") return node;
    if (/[\u0080-\uffff]/.test(input.slice(start, end))) return place.error(place.messages.nonAsciiByte);
    const bytes: BytesNode = { kind: "bytes", value: Uint8Array.from(node.value, (c) => c.charCodeAt(0)), start, end };
    if (input[start + 1] !== "'") return bytes;
    return bytes.value.length === 1 ? { ...bytes, single: true } : notOneCharacter(place);
  },
);
