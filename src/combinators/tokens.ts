import { bareNode } from "../ast/build.js";
import type { BoolNode, NumberNode, Span, WordNode } from "../ast/nodes.js";
import { scanNumber } from "../ast/text.js";
import { quoted } from "../diagnostics/escape.js";
import { fromStep, hit, type Label, miss, type Parser, type Scan } from "./parser.js";
import { spaceMatcher } from "./patterns.js";
import { labelOf, matcherOf, type Pattern, scanNameChars, scanner, scanSpace, textStep } from "./rules.js";

/**
 * The text that a pattern matches. `label` completes "expected …".
 *
 * @example
 * parseAll(token(/#[\da-f]{6}/, "a colour"), "red"); // expected a colour, found `red`
 */
export function token(pattern: Pattern, label?: Label): Parser<string> {
  return fromStep(textStep(pattern, label), { matcher: matcherOf(pattern) });
}

/**
 * What a pattern matches, as a word of the tree.
 *
 * @example
 * const key = word(/[\w-]+/, "a key");
 */
export function word(pattern: Pattern, label: Label = labelOf(pattern)): Parser<WordNode> {
  const matcher = matcherOf(pattern);
  return fromStep<WordNode>((input, start) => {
    const end = matcher.end(input, start);
    return end < 0 ? miss(start, label) : hit(end, { kind: "word", text: input.slice(start, end), start, end });
  });
}

/**
 * What a pattern matches, as a number, a bool or a word of the tree, whichever it looks like.
 *
 * @example
 * const unquoted = bare(/[^\s,]+/, "a value");
 */
export function bare(pattern: Pattern, label: Label = labelOf(pattern)): Parser<NumberNode | BoolNode | WordNode> {
  const matcher = matcherOf(pattern);
  return fromStep((input, start) => {
    const end = matcher.end(input, start);
    return end < 0 ? miss(start, label) : hit(end, bareNode(input.slice(start, end), start, end));
  });
}

/**
 * A token that a function of your own reads, where one pattern will not do. The function gives something with the
 * offset where the token ends, or `undefined` if there is none.
 *
 * @example
 * const tab = matched((input, start) => (input[start] === "\t" ? { width: 8, end: start + 1 } : undefined), "a tab");
 */
export function matched<T extends Pick<Span, "end">>(
  read: (input: string, start: number) => T | undefined,
  label: Label,
): Parser<T> {
  return fromStep((input, start) => {
    const found = read(input, start);
    return found ? hit(found.end, found) : miss(start, label);
  });
}

/**
 * White space and comments, for the `space` option of other combinators. `comment` matches one comment. If it is a
 * scan, it may give -1 for a comment that never closes, which spares recovery from trying it again. `firsts` lists
 * the characters that a comment can start with, which makes the parser faster.
 *
 * @example
 * const space = spacing(/#[^\r\n]+/, "#");
 */
export function spacing(comment: RegExp | Scan, firsts?: string): Parser<undefined> {
  const whole = scanner(comment);
  const matcher = spaceMatcher(scanSpace, whole, firsts);
  return fromStep((input, start) => hit(matcher.end(input, start), undefined), { matcher, whole, isSpace: true });
}

const aNumber: Label = (say) => say.aNumber;

/**
 * A number with optional sign, radix, underscores, exponent and suffix. It is kept as written.
 *
 * @example
 * parseAll(numberLiteral, "-0xFF_FFi32"); // ok
 * parseAll(numberLiteral, "x1"); // expected a number
 */
export const numberLiteral: Parser<NumberNode> = fromStep<NumberNode>((input, start) => {
  const end = scanNumber(input, start);
  return end > start ? hit(end, { kind: "number", text: input.slice(start, end), start, end }) : miss(start, aNumber);
});

const aBool: Label = (say) => say.aBool;

/**
 * `true` or `false`, as a whole word.
 *
 * @example
 * parseAll(boolLiteral, "true"); // ok
 * parseAll(boolLiteral, "trueish"); // expected true or false
 */
export const boolLiteral: Parser<BoolNode> = fromStep((input, start) => {
  const end = scanNameChars(input, start);
  const node = bareNode(input.slice(start, end), start, end);
  return node.kind === "bool" ? hit(end, node) : miss(start, aBool);
});

const scanCompound = scanner(/<<=|>>=|\.\.[.=]|[-=]>|::|\.\.|&&|\|\||<<|>>|[-+*/%^&|=!<>]=/);

/**
 * An operator or punctuation mark, unless it is the start of a longer operator.
 *
 * @example
 * parsePrefix(operator("="), "=1"); // ok
 * parsePrefix(operator("="), "=>"); // expected `=`
 */
export function operator<const Text extends string>(text: Text): Parser<Text> {
  const label = quoted(text);
  return fromStep((input, start) => {
    const end = start + text.length;
    return input.startsWith(text, start) && scanCompound(input, start) <= end ? hit(end, text) : miss(start, label);
  });
}
