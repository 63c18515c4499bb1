import type { BytesNode, ErrorNode, StringNode } from "../../ast/nodes.js";
import { unixLineEnds } from "../../ast/text.js";
import {
  build,
  choice,
  type Escape,
  type Parser,
  type Quoting,
  quoted,
  repeat,
  type Scan,
  scanner,
  sequence,
  spacing,
} from "../../combinators/index.js";
import { covers } from "../shared/scans.js";

const KEYWORD =
  "(?:False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|__debug__)";
const KEYWORDS = new RegExp(`(?:^|\\.)${KEYWORD}(?:$|\\.)`);

const scanNameChars = scanner(/[\p{XID_Continue}]*/u);
const scanNameStart = scanner(/[\p{XID_Start}_]/u);

const scanIdentifier: Scan = (input, start) =>
  scanNameStart(input, start) > start ? scanNameChars(input, start) : start;

/** An identifier, and any further parts that marks join to it. */
function joinedBy(marks: string, scanPart: Scan): Scan {
  return (input, start) => {
    let end = scanIdentifier(input, start);
    while (end > start && marks.includes(input[end] ?? " ") && scanPart(input, end + 1) > end + 1)
      end = scanPart(input, end + 1);
    return end;
  };
}

/** `math.sqrt` */
const scanDottedPath = joinedBy(".", scanIdentifier);

// Tools and their parameters often have names that Python has not.
export const scanKeyword: Scan = joinedBy("-.", scanNameChars);
export const scanCallName: Scan = joinedBy("-.:", scanNameChars);

/** Whether Python would read this as the same name. It refuses keywords, and compares names in NFKC. */
export const isPythonName = (name: string): boolean =>
  covers(scanDottedPath, name) && !KEYWORDS.test(name) && name.normalize("NFKC") === name;

const scanNumeral = scanner(/[-+]?(?:0[xX]\w*|\.?\d[\d_]*\.?[\d_]*(?:[eE][-+]?\d)?\w*)/);

/** With no bracket after it, `a-b` is a subtraction. */
export const scanWord: Scan = (input, start) => {
  const name = scanCallName(input, start);
  return name > start && input[name] === "(" ? name : Math.max(scanNumeral(input, start), scanDottedPath(input, start));
};

const DIGITS = "\\d(?:_?\\d)*";
const NUMERAL = new RegExp(
  `^[-+]?(?:0x(?:_?[\\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?!0[\\d_]*[1-9][\\d_]*$)(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[-+]?${DIGITS})?j?)$`,
  "i",
);

/** Whether a word starts as a number, and Python would refuse it. */
export const isFalseNumeral = (word: string): boolean => scanNumeral(word, 0) > 0 && !NUMERAL.test(word);

export const scanComment: Scan = scanner(/#[^\r\n]*/);

/** A backslash at the end of a line joins it to the next, so it is passed over as a comment is. */
export const scanGap: Scan = scanner(/#[^\r\n]*|\\(?=[\r\n])/);

/** Python keeps the backslash of an escape that it does not know. */
const kept = (pattern: RegExp): Escape => [pattern, (match) => `\\${unixLineEnds(match)}`];

const COMMON: Escape[] = [..."abfnrtv\"'", "xHH", "OOO", "newline"];
const TEXT: Escape[] = [...COMMON, "uHHHH", "UHHHHHHHH", kept(/[^xuUN\\]/)];
const BYTES: Escape[] = [...COMMON, kept(/[^x\\]/)];
const RAW: Escape[] = [kept(/\r\n|[\s\S]/)];

export const STRINGS: Quoting = { marks: "'\"", escapes: TEXT, otherEscapes: "keep", oneLine: true };

const TRIPLE_QUOTES = { "'''": "'''", '"""': '"""' };
const LONG_STRINGS: Quoting = { marks: TRIPLE_QUOTES, escapes: TEXT };

/** The quotes that a description cannot list, since they start as others do. */
export const quotesAt = (): Quoting => LONG_STRINGS;

function withPrefix(prefix: RegExp, escapes: Escape[]): Parser<StringNode | ErrorNode> {
  const body = choice(quoted({ marks: TRIPLE_QUOTES, escapes }), quoted({ marks: "'\"", escapes, oneLine: true }));
  return build(sequence([prefix, body]), ([, node], { start }) => (node.kind === "error" ? node : { ...node, start }));
}

const space = spacing(scanGap);

/** Literals with only space between them are one. */
function joined(piece: Parser<StringNode | ErrorNode>): Parser<StringNode | ErrorNode> {
  return build(sequence([piece, repeat(piece, { space })], { space }), ([first, others], { input, start, end }) => {
    const pieces = [first, ...others];
    const error = pieces.find((each) => each.kind === "error");
    if (error) return { ...error, text: input.slice(start, end), start, end };
    return { kind: "string", value: pieces.map((each) => (each as StringNode).value).join(""), start, end };
  });
}

export const text: Parser<StringNode | ErrorNode> = joined(
  choice(withPrefix(/u?(?=["'])/i, TEXT), withPrefix(/r(?=["'])/i, RAW)),
);

export const bytes: Parser<BytesNode | ErrorNode> = build(
  joined(choice(withPrefix(/b(?=["'])/i, BYTES), withPrefix(/(?:br|rb)(?=["'])/i, RAW))),
  (node, place): BytesNode | ErrorNode => {
    if (node.kind === "error") return node;
    const { input, start, end } = place;
    if (/[\u0080-\uffff]/.test(input.slice(start, end))) return place.error(place.messages.nonAsciiByte);
    return { kind: "bytes", value: Uint8Array.from(node.value, (char) => char.charCodeAt(0)), start, end };
  },
);
