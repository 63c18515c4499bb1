import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { respelt } from "../diagnostics/slips.js";
import { allClosest } from "../diagnostics/suggest.js";
import type { Matcher } from "./matcher.js";
import { cursor, fromStep, hit, type Parser, type Step, stepOf } from "./parser.js";
import { recovered, tooDeep } from "./recovery.js";
import { type Rule, readingMatcherOf, scanNameChars, scanSpace } from "./rules.js";
import { current, errorNode, halt, unexpected } from "./session.js";

/**
 * The operators that bind equally tightly. Each is a mark, such as `&&`, or a word, such as `and`. With `right`,
 * `a ^ b ^ c` is `a ^ (b ^ c)`.
 */
export type Precedence =
  | { prefix: readonly string[] }
  | { infix: readonly string[]; right?: boolean | undefined }
  | { postfix: readonly string[] };

interface Operator {
  text: string;
  fixity: "prefix" | "infix" | "postfix";
  /** The tightest is 0. */
  level: number;
  right: boolean;
  /** Whether it ends as a name does, and so is not the start of a longer word. */
  isWord: boolean;
}

function operatorsIn(precedence: Precedence, level: number): Operator[] {
  const fixity = "prefix" in precedence ? "prefix" : "infix" in precedence ? "infix" : "postfix";
  const texts = (precedence as Record<typeof fixity, readonly string[]>)[fixity];
  if (!Array.isArray(texts) || texts.includes(""))
    throw new TypeError("a level lists its operators as `prefix`, `infix` or `postfix`, and none is empty");
  const right = "infix" in precedence && precedence.right === true;
  return texts.map((text) => ({ text, fixity, level, right, isWord: isInName(text, text.length - 1) }));
}

const isInName = (input: string, at: number): boolean => scanNameChars(input, at) > at;

/** The operators that stand before an operand, and those that stand after one. */
function operatorsOf(levels: readonly Precedence[]): [prefixes: Operator[], followers: Operator[]] {
  const all = levels.flatMap(operatorsIn);
  const followers = all.filter(({ fixity }) => fixity !== "prefix");
  const twice = followers.find(({ text, fixity }) => longestAt(followers, text, 0)?.fixity !== fixity);
  if (twice) throw new TypeError(`the operator "${twice.text}" cannot be both infix and postfix`);
  return [all.filter(({ fixity }) => fixity === "prefix"), followers];
}

function longestAt(operators: readonly Operator[], input: string, at: number): Operator | undefined {
  let longest: Operator | undefined;
  for (const operator of operators) {
    const { text, isWord } = operator;
    const isHere = input.startsWith(text, at) && !(isWord && isInName(input, at + text.length));
    if (isHere && text.length > (longest?.text.length ?? 0)) longest = operator;
  }
  return longest;
}

/** Options of `operators`. */
export interface OperatorsOptions {
  /** What may stand around operators. Default: white space. */
  space?: Rule | undefined;
  /** Set where no word can follow an expression. The parse then goes on past a misspelt operator. */
  recover?: boolean | undefined;
}

type Operand = Entry | Value;

/** An operator, where it stands. */
interface Use {
  operator: Operator;
  start: number;
  end: number;
}

/** The span takes in any brackets around the operand. */
const entryFor = (operand: Operand, start: number, end: number): Entry =>
  "kind" in operand ? { key: undefined, value: operand, start, end } : operand;

function applied({ operator, ...nameSpan }: Use, first: Entry, start: number, end: number): GroupNode {
  return { kind: "group", name: operator.text, entries: [first], bracket: undefined, nameSpan, start, end };
}

/** Reads by precedence climbing: each call takes the operators up to some level, and leaves looser ones to its caller. */
class ExpressionReader {
  private readonly prefixes: Operator[];
  private readonly followers: Operator[];
  private readonly names: string[];

  constructor(
    private readonly operand: Step<Operand>,
    levels: readonly Precedence[],
    private readonly space: Matcher,
    private readonly recovers: boolean,
  ) {
    [this.prefixes, this.followers] = operatorsOf(levels);
    this.names = this.followers.map(({ text }) => text);
  }

  read(input: string, start: number, loosest: number): Operand {
    const { session } = current;
    let left = this.first(input, start);
    let run: Operator | undefined;
    let levels = 0;
    for (let { end } = cursor; end >= 0; end = cursor.end) {
      const mark = session.log.length;
      const at = this.space.skip(input, end);
      const use = this.useAt(input, at);
      if (use === undefined || use.operator.level > loosest) {
        session.rewind(mark);
        session.stopped = { start: end, end: at, explain: this.explain };
        return hit(end, left);
      }
      const { operator } = use;
      if (operator !== run) {
        // Each change of operator puts all that came before it one level deeper.
        const refusal = tooDeep(at, levels++);
        if (refusal) return hit(refusal.end, refusal);
        left = applied(use, entryFor(left, start, end), start, use.end);
      }
      run = operator.fixity === "infix" ? operator : undefined;
      const group = left as GroupNode;
      const isMisspelt = input.slice(at, use.end) !== operator.text;
      if (isMisspelt) group.entries.push(keyless(errorNode({ start: at, end: at }, this.explain(at, []))));
      if (run) group.entries.push(this.after(use, input));
      group.end = run ? cursor.end : hit(use.end, use.end);
    }
    return left;
  }

  private first(input: string, start: number): Operand {
    const operator = longestAt(this.prefixes, input, start);
    if (operator === undefined) return this.operand(input, start);
    const use = { operator, start, end: start + operator.text.length };
    return applied(use, this.after(use, input), start, cursor.end);
  }

  /** The operand that must follow an operator. */
  private after({ operator, end }: Use, input: string): Entry {
    const { session } = current;
    const start = this.space.skip(input, end);
    const nests = Number(operator.fixity === "prefix" || operator.right);
    const { maxItems, messages } = session.settings;
    const isFull = ++session.items > maxItems && start < input.length;
    const refusal = isFull ? halt(start, messages.tooManyItems(maxItems)) : nests ? tooDeep(start) : undefined;
    if (refusal) return hit(refusal.end, keyless(refusal));
    const mark = session.log.length;
    session.depth += nests;
    const operand = this.read(input, start, operator.level - 1 + nests);
    session.depth -= nests;
    return entryFor(cursor.end >= 0 ? operand : recovered(input, start, mark, " \t\r\n"), start, cursor.end);
  }

  private useAt(input: string, start: number): Use | undefined {
    const operator = longestAt(this.followers, input, start);
    if (operator) return { operator, start, end: start + operator.text.length };
    const end = this.recovers ? scanNameChars(input, start) : start;
    // A word with a mark straight after it, or a sign, more likely starts another item.
    if (end === start || !/^\s+[^\s=:]/.test(input.slice(end, end + 8))) return undefined;
    const meant = this.meantBy(input.slice(start, end));
    return meant && { operator: meant, start, end };
  }

  /** The one operator that a word misspells, if no other is as close. */
  private meantBy(typed: string): Operator | undefined {
    const [near, other] = allClosest(typed, this.names);
    return other === undefined ? this.followers.find(({ text }) => text === near) : undefined;
  }

  /** The mistake of a text that stands where an operator could. */
  private readonly explain = (at: number, wanted: readonly string[]): Diagnostic => {
    const { session } = current;
    session.stopped = undefined;
    const { messages } = session.settings;
    const found = unexpected(at, [messages.anOperator, ...wanted]);
    const { start, end } = found;
    const typed = session.input.slice(start, end);
    const text = this.meantBy(typed)?.text;
    if (/^[)\]}]/.test(typed)) return found;
    if (text === undefined) return { ...found, help: messages.validChoices(this.names) };
    return { ...found, help: messages.didYouMean(text), ...respelt(typed, text, [{ start, end, text }]) };
  };
}

/**
 * An expression, in time that grows in line with its length. `levels` lists the operators from the tightest to the
 * loosest. Each use becomes a group that is named for its operator, and a run of one operator is a single group:
 * `a or b or c` is `or(a, b, c)`. Different operators of one level group from the left, unless it is `right`.
 *
 * @example
 * const term: Parser<Value> = lazy(() => choice(identifier, enclosed("(", formula, ")")));
 * const formula = operators(term, [{ prefix: ["not"] }, { infix: ["and"] }, { infix: ["or"] }]);
 */
export function operators<T extends Operand>(
  operand: Parser<T>,
  levels: readonly Precedence[],
  { space = scanSpace, recover = false }: OperatorsOptions = {},
): Parser<T | GroupNode> {
  const reader = new ExpressionReader(stepOf(operand), levels, readingMatcherOf(space), recover);
  return fromStep((input, start) => reader.read(input, start, levels.length) as T | GroupNode, {
    parts: [operand, space],
  });
}
