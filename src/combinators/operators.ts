import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import { cursor, fromStep, hit, type Parser, type Scan, type Step, stepOf } from "./parser.js";
import { depthGuard, recovered, tooDeep } from "./recovery.js";
import { type Rule, readingMatcherOf, scanNameChars, scanSpace } from "./rules.js";
import { current } from "./session.js";

/** The operators that bind equally tightly. Each is a mark, such as `&&`, or a word, such as `and`. */
export type Precedence = { prefix: readonly string[] } | { infix: readonly string[] };

type Operand = Entry | Value;

/** The longest of the operators that stands here. A word must be whole. */
function operatorAt(operators: readonly string[], input: string, at: number): string | undefined {
  const isWhole = (text: string): boolean =>
    scanNameChars(text, text.length - 1) < text.length || scanNameChars(input, at + text.length) === at + text.length;
  return operators.filter((text) => input.startsWith(text, at) && isWhole(text)).sort((a, b) => b.length - a.length)[0];
}

function applied(name: string, at: number, operand: Operand, start: number): GroupNode {
  const entries = ["kind" in operand ? keyless(operand) : operand];
  return {
    kind: "group",
    name,
    entries,
    bracket: undefined,
    nameSpan: { start: at, end: at + name.length },
    start,
    end: operand.end,
  };
}

/** An operand that must be there, since its operator was. */
function required(step: Step<Operand>, input: string, at: number): Operand {
  const mark = current.session.log.length;
  const operand = step(input, at);
  return cursor.end >= 0 ? operand : recovered(input, at, mark, " \t\r\n");
}

function prefixLevel(operators: readonly string[], tighter: Step<Operand>, space: Scan): Step<Operand> {
  const nested = stepOf(depthGuard(fromStep((input, at) => level(input, at))));
  const level: Step<Operand> = (input, start) => {
    const operator = operatorAt(operators, input, start);
    if (operator === undefined) return tighter(input, start);
    const group = applied(operator, start, required(nested, input, space(input, start + operator.length)), start);
    group.end = cursor.end;
    return group;
  };
  return level;
}

function infixLevel(operators: readonly string[], tighter: Step<Operand>, space: Scan): Step<Operand> {
  return (input, start) => {
    let left = tighter(input, start);
    let run: GroupNode | undefined;
    let levels = 0;
    for (let { end } = cursor; end >= 0; end = cursor.end) {
      const at = space(input, end);
      const operator = operatorAt(operators, input, at);
      if (operator === undefined) return hit(end, left);
      if (run?.name !== operator) {
        // Each change of operator puts all that came before it one level deeper.
        const refusal = tooDeep(at, levels++);
        if (refusal) return hit(refusal.end, refusal);
        left = run = applied(operator, at, left, start);
      }
      const right = required(tighter, input, space(input, at + operator.length));
      run.entries.push("kind" in right ? keyless(right) : right);
      run.end = cursor.end;
    }
    return left;
  };
}

/**
 * An expression, in time that grows in line with its length. `levels` lists the operators from the tightest to the
 * loosest. Each use becomes a group that is named for its operator, and a run of one operator is a single group:
 * `a or b or c` is `or(a, b, c)`. Different operators of one level group from the left.
 *
 * @example
 * const term: Parser<Value> = lazy(() => choice(identifier, enclosed("(", formula, ")")));
 * const formula = operators(term, [{ prefix: ["not"] }, { infix: ["and"] }, { infix: ["or"] }]);
 */
export function operators<T extends Operand>(
  operand: Parser<T>,
  levels: readonly Precedence[],
  options: { space?: Rule | undefined } = {},
): Parser<T | GroupNode> {
  const matcher = readingMatcherOf(options.space ?? scanSpace);
  const space: Scan = (input, start) => matcher.skip(input, start);
  let step: Step<Operand> = stepOf(operand);
  for (const level of levels) {
    step = "prefix" in level ? prefixLevel(level.prefix, step, space) : infixLevel(level.infix, step, space);
  }
  return fromStep(step as Step<T | GroupNode>, { parts: [operand, options.space] });
}
