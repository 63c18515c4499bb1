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
  const fixity = "prefix" in precedence ? "prefix" : "infix" in precedence ? "infix" : "postfix";
  const texts = (precedence as Record<typeof fixity, readonly string[]>)[fixity];
  if (!Array.isArray(texts) || texts.includes(""))
    throw new TypeError("a level lists its operators as `prefix`, `infix` or `postfix`, and none is empty");
  const right = "infix" in precedence && precedence.right === true;
  return texts.map((text) => ({ text, fixity, level, right, isWord: isInName(text, text.length - 1) }));
}

const isInName = (input: string, at: number): boolean => scanNameChars(input, at) > at;

/** The operators that stand before an operand, and those that stand after one. */
export function operatorsOf(levels: readonly Precedence[]): [prefixes: Operator[], followers: Operator[]] {
  const all = levels.flatMap(operatorsIn);
  const followers = all.filter(({ fixity }) => fixity !== "prefix");
  const twice = followers.find(({ text, fixity }) => longestAt(followers, text, 0)?.fixity !== fixity);
  if (twice) throw new TypeError(`the operator "${twice.text}" cannot be both infix and postfix`);
  return [all.filter(({ fixity }) => fixity === "prefix"), followers];
}

export function longestAt(operators: readonly Operator[], input: string, at: number): Operator | undefined {
  let longest: Operator | undefined;
  for (const operator of operators) {
    const { text, isWord } = operator;
    const isHere = input.startsWith(text, at) && !(isWord && isInName(input, at + text.length));
    if (isHere && text.length > (longest?.text.length ?? 0)) longest = operator;
  }
  return longest;
}
