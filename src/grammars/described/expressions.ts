import { listNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { isContainer, isOperation } from "../../ast/query.js";
import { scanNumber } from "../../ast/text.js";
import {
  build,
  choice,
  enclosed,
  label,
  operators,
  type Parser,
  type Precedence,
  type Scan,
  scanner,
} from "../../combinators/index.js";
import { markOf, partsLines, textsOf } from "../description.js";
import { scanBlanks } from "../shared/scans.js";
import type { Expressions } from "./grammar.js";
import type { DescribedSyntax } from "./syntax.js";
import { oneOf, wordsOf } from "./words.js";

export const isWord = (text: string): boolean => /^\p{XID_Continue}/u.test(text);

/** A default word is made of these. */
const scanPiece = scanner(/\p{XID_Continue}{1,256}|[.-]/u);

/** The description with its words and signs kept clear of its operators. */
export function clearOfOperators(described: DescribedSyntax, levels: readonly Precedence[]): DescribedSyntax {
  const { words = {}, read, signs, traits } = described;
  const texts = levels.flatMap(textsOf);
  const marks = texts.filter((text) => !isWord(text));
  const clash = signs.map(markOf).find((sign) => texts.includes(sign));
  if (clash !== undefined) throw new TypeError(`"${clash}" cannot be both a sign and an operator`);

  /** By default `a-b` is one word, but not where `-` is an operator. */
  const scanUpToMark: Scan = (input, start) => {
    let end = start;
    while (!marks.some((mark) => input.startsWith(mark, end)) && scanPiece(input, end) > end)
      end = scanPiece(input, end);
    return end;
  };
  const scanValue: Scan = (input, start) => Math.max(scanUpToMark(input, start), scanNumber(input, start));
  const unreserved = (rule: RegExp | Scan): Scan => {
    const scan = scanner(rule);
    return (input, start) => {
      const end = scan(input, start);
      return texts.includes(input.slice(start, end)) ? start : end;
    };
  };
  const scanSign = scanner(read?.sign ?? oneOf(signs));
  const sign: Scan = (input, start) => {
    const end = scanSign(input, start);
    return marks.some((mark) => start + mark.length > end && input.startsWith(mark, start)) ? start : end;
  };
  return {
    ...described,
    words: { ...words, name: unreserved(words.name ?? scanUpToMark), value: unreserved(words.value ?? scanValue) },
    read: { ...read, sign },
    ...(described.brackets?.tuple === "()" && { tupleComma: true }),
    ...(texts.includes(markOf(described.separator)) && { trailingSeparator: false }),
    // Operands have no keys.
    traits: { flat: false, positional: true, ...traits },
  };
}

/** A sign straight before a number is part of it, unless a tighter operator took the number first, as in `-2 ^ n`. */
function withSignedNumbers(node: Value): Value {
  if (!isOperation(node)) return node;
  for (const entry of node.entries) entry.value = withSignedNumbers(entry.value);
  const { name, entries, start, end } = node;
  const number = entries[0]?.value;
  const isSigned = (name === "-" || name === "+") && number?.kind === "number" && /^\d/.test(number.text);
  return isSigned && number.start === start + 1 && number.end === end
    ? { ...number, text: name + number.text, start }
    : node;
}

export function expressionsOf(described: DescribedSyntax, levels: readonly Precedence[]): Expressions {
  const { tuple, list } = wordsOf(described);
  const separator = markOf(described.separator);
  const infixes = levels.flatMap((level) => ("infix" in level ? level.infix : []));

  /** Round brackets around one value only group it. A separator that is an operator too makes a list of plain values. */
  function ungrouped(node: Value, input: string, skipSpace: Scan): Value {
    const [only, second] = node.kind === "list" && input[node.start] === "(" ? node.items : [];
    if (!only || second || only.kind === "error") return node;
    const operands = isOperation(only) && only.name === separator ? only.entries.map((entry) => entry.value) : [];
    if (operands.length > 0 && !operands.some(isContainer)) return listNode(operands, node);
    let at = skipSpace(input, only.end);
    while (input[at] === ")" && at < node.end - 1) at = skipSpace(input, at + 1);
    return at < node.end - 1 ? node : only;
  }

  return (term, value, space) => {
    const skipSpace = scanner(space);
    const hasRound = tuple?.[0] === "(" || list?.[0] === "(";
    const operand: Parser<Value> = hasRound
      ? build(term, (node, { input, start }) => (node.start === start ? ungrouped(node, input, skipSpace) : node))
      : choice(enclosed("(", value, ")", { space }), term);
    // Where a line break ends an entry, an expression goes on past one only after an infix operator.
    const scanGap: Scan = (input, start) =>
      (infixes.some((text) => input.endsWith(text, start)) ? skipSpace : scanBlanks)(input, start);
    const options = { space: partsLines(described) ? scanGap : space, recover: !/^[ \t]+$/.test(separator) };
    const named = label(operand, (say) => say.aValue);
    return build(operators(named, levels, options), withSignedNumbers);
  };
}
