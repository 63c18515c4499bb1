import type { BoolNode, WordNode } from "../ast/nodes.js";
import { quoted } from "../diagnostics/escape.js";
import { fail, type Parser, primitive, succeed } from "./parser.js";
import { codeAt, failFor, matchOf, runOf, type Scan, scanSpace, token } from "./scan.js";

/** Letters, digits, marks and `_`, in any script. */
export const scanNameChars: Scan = runOf(/\w/, /\p{XID_Continue}/u);

/** The same with `.` and `-`, as keys and handles have them. */
export const scanDottedName: Scan = runOf(/[\w.-]/, /\p{XID_Continue}/u);

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export const scanName: Scan = (input, start) => (isDigit(codeAt(input, start)) ? start : scanNameChars(input, start));

/** A name, with Rust's optional `r#`. */
export const scanIdentifier: Scan = (input, start) => {
  const end = scanName(input, start);
  if (end !== start + 1 || !input.startsWith("r#", start)) return end;
  const rawEnd = scanName(input, start + 2);
  return rawEnd > start + 2 ? rawEnd : end;
};

export const scanPath: Scan = (input, start) => {
  let end = scanIdentifier(input, start);
  for (;;) {
    const colons = end === start ? start : scanSpace(input, end);
    if (!input.startsWith("::", colons)) return end;
    const segment = scanSpace(input, colons + 2);
    const segmentEnd = scanIdentifier(input, segment);
    if (segmentEnd === segment) return end;
    end = segmentEnd;
  }
};

export function word(text: string, start: number, end: number): WordNode {
  return { kind: "word", text, start, end };
}

/** `true` and `false` as such, and any other text as a word. */
export function wordOrBool(text: string, start: number, end: number): WordNode | BoolNode {
  if (text === "true" || text === "false") return { kind: "bool", value: text === "true", start, end };
  return { kind: "word", text, start, end };
}

function name(spelling: string, start: number, end: number): WordNode {
  if (scanNameChars(spelling, 0) === spelling.length) return word(spelling, start, end);
  const text = spelling.replace(/r#|[\s\u0085]/g, "");
  return text === spelling ? word(text, start, end) : { kind: "word", text, start, end, spelling };
}

/**
 * A name in any script. Rust's `r#` prefix is left out of `text`.
 *
 * @example
 * parseAll(identifier, "größe"); // ok
 * parseAll(identifier, "9lives"); // expected a name
 */
export const identifier: Parser<WordNode> = token(scanIdentifier, "aName", name);

/**
 * Identifiers joined by `::`.
 *
 * @example
 * parseAll(path, "std::io::Error"); // ok
 * parseAll(path, "std::"); // expected the end of the input
 */
export const path: Parser<WordNode> = token(scanPath, "aName", name);

/**
 * `true` or `false`, as a whole word.
 *
 * @example
 * parseAll(boolLiteral, "true"); // ok
 * parseAll(boolLiteral, "trueish"); // expected true or false
 */
export const boolLiteral: Parser<BoolNode> = primitive((input, start) => {
  const end = scanNameChars(input, start);
  const node = wordOrBool(input.slice(start, end), start, end);
  return node.kind === "bool" ? succeed(end, node) : failFor(start, "aBool");
});

const scanCompound = matchOf(/<<=|>>=|\.\.[.=]|[-=]>|::|\.\.|&&|\|\||<<|>>|[-+*/%^&|=!<>]=/y);

/**
 * An operator or punctuation mark, unless it is the start of a longer operator.
 *
 * @example
 * parsePrefix(operator("="), "=1"); // ok
 * parsePrefix(operator("="), "=>"); // expected `=`
 */
export function operator<const Text extends string>(text: Text): Parser<Text> {
  const label = quoted(text);
  return primitive((input, start) => {
    const end = start + text.length;
    return input.startsWith(text, start) && scanCompound(input, start) <= end ? succeed(end, text) : fail(start, label);
  });
}
