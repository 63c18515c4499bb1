import type { Span } from "../ast/nodes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { CoreMessages } from "../diagnostics/messages/core.js";
import { respelt } from "../diagnostics/slips.js";
import { allClosest } from "../diagnostics/suggest.js";
import { scanNameChars } from "./rules.js";

/**
 * The operators that bind equally tightly. Each is a mark, such as `&&`, or a word, such as `and`. With `right`,
 * `a ^ b ^ c` is `a ^ (b ^ c)`.
 */
export type Precedence =
  | { prefix: readonly string[] }
  | { infix: readonly string[]; right?: boolean | undefined }
  | { postfix: readonly string[] };

export interface Operator {
  text: string;
  fixity: "prefix" | "infix" | "postfix";
  /** The tightest is 0. */
  level: number;
  right: boolean;
  /** Whether it ends as a name does, and so is not the start of a longer word. */
  isWord: boolean;
}

function operatorsIn(precedence: Precedence, level: number): Operator[] {
  const [fixity, texts] =
    "prefix" in precedence
      ? (["prefix", precedence.prefix] as const)
      : "infix" in precedence
        ? (["infix", precedence.infix] as const)
        : (["postfix", precedence.postfix] as const);
  if (!Array.isArray(texts) || texts.includes(""))
    throw new TypeError("a level lists its operators as `prefix`, `infix` or `postfix`, and none is empty");
  const right = "infix" in precedence && precedence.right === true;
  return texts.map((text) => ({
    text,
    fixity,
    level,
    right,
    isWord: scanNameChars(text, text.length - 1) === text.length,
  }));
}

function longestAt(operators: readonly Operator[], input: string, at: number): Operator | undefined {
  return operators.find(
    ({ text, isWord }) =>
      input.startsWith(text, at) && (!isWord || scanNameChars(input, at + text.length) === at + text.length),
  );
}

/** Finds the operator that stands at a place, or that was meant there. */
export class OperatorTable {
  private readonly prefixes: Operator[];
  private readonly followers: Operator[];
  private readonly names: string[];

  constructor(levels: readonly Precedence[]) {
    const all = levels.flatMap(operatorsIn);
    this.names = all.flatMap(({ text, fixity }) => (fixity === "prefix" ? [] : [text]));
    all.sort((a, b) => b.text.length - a.text.length);
    this.prefixes = all.filter(({ fixity }) => fixity === "prefix");
    this.followers = all.filter(({ fixity }) => fixity !== "prefix");
    const twice = this.followers.find(({ text, fixity }) => this.after(text, 0)?.fixity !== fixity);
    if (twice) throw new TypeError(`the operator "${twice.text}" cannot be both infix and postfix`);
  }

  /** The operator that stands here, before an operand. */
  before(input: string, at: number): Operator | undefined {
    return longestAt(this.prefixes, input, at);
  }

  /** The operator that stands here, after an operand. */
  after(input: string, at: number): Operator | undefined {
    return longestAt(this.followers, input, at);
  }

  /** The one operator that a word misspells, if no other is as close. */
  meantBy(typed: string): Operator | undefined {
    const [near, other] = allClosest(typed, this.names);
    return near === undefined || other !== undefined ? undefined : this.after(near, 0);
  }

  /** Help for text that is no operator. */
  adviceFor(typed: string, { start, end }: Span, messages: CoreMessages): Partial<Diagnostic> {
    const text = this.meantBy(typed)?.text;
    if (/^[)\]}]/.test(typed)) return {};
    if (text === undefined) return { help: messages.validChoices(this.names) };
    return { help: messages.didYouMean(text), ...respelt(typed, text, [{ start, end, text }]) };
  }
}
