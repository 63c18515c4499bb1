import type { GroupNode, Span, Value } from "../../ast/nodes.js";
import { isOperation } from "../../ast/query.js";
import type { Precedence } from "../../combinators/index.js";
import { textsOf } from "../description.js";
import { type BracketPrinter, type ExpressionStyle, type Frame, type Layout, surround } from "../shared/brackets.js";
import { PrintError } from "../syntax.js";
import { isWord } from "./expressions.js";
import type { DescribedSyntax } from "./syntax.js";

/** A printed operand, with the loosest operator that lies open to each side. A closed side has -1. */
interface Printed extends Layout {
  left: number;
  right: number;
  /** Its outermost operator, if that is infix. */
  infix?: string;
}

const inBrackets = (operand: Printed): Printed => {
  const { line, commented, block } = surround("(", operand, ")");
  // Spread over lines, an infix expression has brackets already.
  const own = operand.infix === undefined ? block : operand.block;
  return { line, commented, ...(own && { block: own }), left: -1, right: -1 };
};

function edgeOf(node: Value, side: keyof Span): number {
  const operand = isOperation(node) ? node.entries.at(side === "start" ? 0 : -1) : undefined;
  return operand?.[side] === node[side] ? edgeOf(operand.value, side) : node[side];
}

/** Prints the uses of operators with only the brackets that they need. */
export class ExpressionPrinter implements ExpressionStyle {
  private readonly marks: readonly string[];

  constructor(
    private readonly described: DescribedSyntax,
    private readonly levels: readonly Precedence[],
  ) {
    this.marks = [...levels.flatMap(textsOf), ...(described.comments ?? []).map(({ open }) => open.trim())];
  }

  private levelOf(name: string | undefined, isInfix: boolean): number {
    return this.levels.findIndex((level) => "infix" in level === isInfix && textsOf(level).includes(name as string));
  }

  extent(node: Value): Span {
    return { start: edgeOf(node, "start"), end: edgeOf(node, "end") };
  }

  layout(node: Value, printer: BracketPrinter): Printed | undefined {
    if (node.kind !== "group" || node.name === undefined) return undefined;
    const { name } = node;
    const entries = node.entries.filter(({ value }) => value.kind !== "error" || value.text !== "");
    const at = this.levelOf(name, entries.length > 1);
    const level = this.levels[at];
    if (!level && this.levelOf(name, entries.length <= 1) < 0) return undefined;
    const isRight = level !== undefined && "infix" in level && level.right === true;
    if (!level || entries.length === 0 || (isRight && entries.length > 2) || entries.some(({ key }) => key))
      throw new PrintError(`the operator \`${name}\` does not take these operands`, node);

    const operands = entries.map(({ value }, index) => {
      const operand = this.operand(value, printer);
      const [isAfter, isBefore] = ["prefix" in level || index > 0, "postfix" in level || index < entries.length - 1];
      // A tighter operator would take the near end of the operand, and the same one would join its run.
      const needsThem =
        (isAfter && operand.left > at - Number("infix" in level && !isRight)) ||
        (isBefore && (operand.right > at - Number(isRight) || (operand.infix === name && "infix" in level)));
      return needsThem ? inBrackets(operand) : operand;
    });
    const [first, last] = [operands[0] as Printed, operands.at(-1) as Printed];
    return {
      ...this.joined({ ...node, entries }, level, operands, printer),
      left: "prefix" in level ? -1 : Math.max(at, first.left),
      right: "postfix" in level ? -1 : Math.max(at, last.right),
      ...("infix" in level && { infix: name }),
    };
  }

  /** The sign of a number binds as the prefix operator that it looks like. */
  private operand(node: Value, printer: BracketPrinter): Printed {
    const level = node.kind === "number" ? this.levelOf(node.text.charAt(0), false) : -1;
    return this.layout(node, printer) ?? { ...printer.value(node), left: -1, right: level };
  }

  private joined(node: GroupNode, level: Precedence, operands: Printed[], printer: BracketPrinter): Layout {
    const name = node.name as string;
    const only = operands[0] as Printed;
    const isApart =
      isWord(name) ||
      ("infix" in level && this.described.spaceAroundSign !== "none") ||
      operands.some(({ line }, index) => {
        const [isAfter, isBefore] = ["prefix" in level || index > 0, "postfix" in level || index < operands.length - 1];
        return (isAfter && this.runTogether(name, line)) || (isBefore && this.runTogether(line, name));
      }) ||
      ("prefix" in level && /^[-+]$/.test(name) && node.entries[0]?.value.kind === "number");
    const gap = isApart ? " " : "";
    const [before, after] = ["prefix" in level ? name + gap : "", "postfix" in level ? gap + name : ""];
    const frame: Frame = { open: "", close: "", padding: "", entries: node.entries, trailing: "never", lead: () => "" };
    const { block, ...flat } = printer.container(node, { ...frame, separator: gap + name + gap }, operands);
    if (!("infix" in level) && !block?.comments.flat().length) return surround(before, only, after);
    const spread = block && { block: { ...block, mark: gap + name, open: "(", close: ")" } };
    return surround(before, { ...flat, ...spread }, after);
  }

  /** Whether an operator or a comment's mark would reach from the end of one text into the next. */
  private runTogether(one: string, next: string): boolean {
    return this.marks.some((mark) =>
      [...mark].some((_, at) => at > 0 && one.endsWith(mark.slice(0, at)) && next.startsWith(mark.slice(at))),
    );
  }
}
