import type { WordNode } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
import type { Place } from "../../combinators/index.js";
import { argvMessages } from "../../diagnostics/messages/argv.js";
import { withOverrides } from "../../diagnostics/settings.js";
import { nameIn, type OptionTable } from "./keys.js";
import type { Argument } from "./words.js";

export type ArgvWording = Place["messages"] & typeof argvMessages;

export const wordsAt = ({ messages }: Place): ArgvWording => ({
  ...messages,
  ...withOverrides(argvMessages, messages),
});

/** How many words on a closing quote is sought. */
const FARTHEST_QUOTE = 64;

/**
 * Warns of arguments that can be read as they stand, but were probably meant otherwise. Quotes show that an
 * argument is meant as it stands.
 */
export class Doubts {
  constructor(
    private readonly keys: OptionTable,
    private readonly place: Place,
  ) {}

  /** `--out --dryrun`, where the value was forgotten and the next option is misspelt. */
  optionAsValue(option: WordNode, arg: Argument): void {
    const { keys } = this;
    if (arg.quoted || !arg.text.startsWith(keys.dashes) || !keys.isOption(arg.text)) return;
    const near = keys.likeliest(nameIn(arg.text.slice(keys.dashes.length)));
    if (!near) return;
    const { optionAsValue, didYouMean, joinValue } = wordsAt(this.place);
    const typed = option.spelling ?? option.text;
    const help = `${didYouMean(near)} ${joinValue(`${typed}=${arg.text}`)}`;
    this.place.warn(optionAsValue(arg.text, typed), { at: arg, help });
  }

  /** `--name = value`. After a letter, as in `cut -d = file`, the sign is more likely meant. */
  spacedSign(option: WordNode, sign: Argument, next: Argument | undefined): void {
    if (sign.text !== "=" || sign.quoted || !option.spelling || option.spelling.length <= 2) return;
    if (!next || this.keys.isOption(next.text)) return;
    const { signAsValue, removeSpaces } = wordsAt(this.place);
    const fix = [{ start: sign.start, end: next.start, text: "" }];
    this.place.warn(signAsValue(option.spelling), { at: sign, help: removeSpaces, fix });
  }

  /** `--title “green tea”`, which a shell splits at the space. The value is the argument at `index`. */
  curlyQuotes(args: readonly Argument[], index: number): void {
    const first = args[index];
    if (!first || first.quoted || codeAt(first.text, 0) < 128 || !/^[“„‘][^”“’‘]*$/.test(first.text)) return;
    const last = args.slice(index + 1, index + FARTHEST_QUOTE).find(({ text }) => /[”“’‘]$/.test(text));
    if (!last || last.quoted) return;
    const { curlyQuotes, writeStraightQuotes } = wordsAt(this.place);
    const fix = [first.start, last.end - 1].map((start) => ({ start, end: start + 1, text: '"' }));
    this.place.warn(curlyQuotes(first.text), { at: first, help: writeStraightQuotes, fix });
  }

  /** `--name==value`. `value` is what follows the first sign. */
  doubledSign(option: WordNode, value: string): void {
    if (!this.place.input.startsWith("==", option.end) || !/^=[^=]/.test(value)) return;
    const at = { start: option.end + 1, end: option.end + 2 };
    const { signInValue, removeSign } = wordsAt(this.place);
    this.place.warn(signInValue(option.spelling ?? option.text), {
      at,
      help: removeSign,
      guess: [{ ...at, text: "" }],
    });
  }

  /** `--force false`. A flag never takes the next argument. */
  wordAfterFlag(flag: Argument, next: Argument | undefined, operandsBefore: number): void {
    if (!next || next.quoted || !this.keys.seemsValueOfFlag(next.text, operandsBefore)) return;
    const { wordAfterFlag, joinValue } = wordsAt(this.place);
    const help = joinValue(`${flag.text}=${next.text}`);
    const guess = [{ start: flag.end, end: next.start, text: "=" }];
    this.place.warn(wordAfterFlag(next.text, flag.text), { at: next, help, guess });
  }

  /** `-4x` or `-2v`, where only the digit is an option, or only the letters are. */
  digitAsOperand(arg: Argument): void {
    const { keys } = this;
    const [, digit, letters] = /^-(\d)(\p{L}.*)/su.exec(arg.text) ?? [];
    if (arg.quoted || keys.oneDash || !digit || !letters) return;
    const meant = keys.letters.has(digit) ? digit : keys.areFlags(letters) ? letters : undefined;
    if (meant === undefined) return;
    const { digitAsArgument, dashesBeforeOperand } = wordsAt(this.place);
    this.place.warn(digitAsArgument(arg.text, `-${meant}`), { at: arg, help: dashesBeforeOperand });
  }
}
