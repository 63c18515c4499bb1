import { bareNode, boolNode, groupNode, keyless, listNode, stringNode } from "../../ast/build.js";
import type { Value, WordNode } from "../../ast/nodes.js";
import type { Place } from "../../combinators/index.js";
import type { KeyHint } from "../hints.js";
import type { Key } from "../shared/keys.js";
import { type Doubts, wordsAt } from "./doubts.js";
import type { OptionTable } from "./keys.js";
import { type Argument, offsetIn } from "./words.js";

const typedAs = (option: WordNode): string => option.spelling ?? option.text;

/** The place in an argument vector, and the ways in which an option takes its value from there. */
export class ValueReader {
  private at = 0;

  constructor(
    private readonly keys: OptionTable,
    private readonly place: Place,
    private readonly args: readonly Argument[],
    private readonly doubts: Doubts,
  ) {}

  get next(): Argument | undefined {
    return this.args[this.at];
  }

  take(): Argument | undefined {
    return this.args[this.at++];
  }

  /** Takes the next argument, unless it is or looks like an option. */
  takeSpare(): Value | undefined {
    const { next } = this;
    if (!next || this.keys.isOption(next.text) || this.isPasted(next)) return undefined;
    this.at++;
    return this.valueIn(next);
  }

  /** The text of an argument from an index on. */
  valueIn(arg: Argument, from = 0): Value {
    if (arg.error) return arg.error;
    const text = from === 0 ? arg.text : arg.text.slice(from);
    const start = offsetIn(this.place.input, arg, from, arg.start);
    if (arg.quoted) return stringNode(text, { start, end: arg.end });
    return bareNode(text, start, arg.end);
  }

  /** The next argument as an option's value. `key` is absent for an option that the schema lacks. */
  valueAfter(option: WordNode, key: Key | undefined): Value {
    if (!key || !this.keys.hints) return this.takeSpare() ?? boolNode(true, option);
    const value = this.takeValue(option);
    if (value) return value;
    const { needsValue, joinValue } = this.place.messages;
    const help = this.next && joinValue(`${typedAs(option)}=${this.next.text}`);
    return this.place.error(needsValue(typedAs(option)), { at: option, covers: option, help });
  }

  /** The words of a tuple, of which the first has been read. Those that may be left out stop at any option. */
  tupleFrom(first: Value, option: WordNode, { min, max }: NonNullable<KeyHint["words"]>): Value {
    if (first.kind === "error") return first;
    const words: Value[] = [first];
    while (words.length < max) {
      const word = words.length < min ? this.takeValue(option) : this.takeSpare();
      if (!word) break;
      words.push(word);
    }
    const covers = { start: first.start, end: (words.at(-1) as Value).end };
    if (words.length >= min) return groupNode(undefined, words.map(keyless), covers);
    const message = wordsAt(this.place).needsValues(typedAs(option), min, words.length);
    return this.place.error(message, { at: option, covers });
  }

  /** Every argument up to the first that is one of `ends`, and that one too. */
  listThrough(ends: readonly string[], option: WordNode): Value {
    const items: Value[] = [];
    const span = { start: this.next?.start ?? option.end, end: option.end };
    for (let arg = this.take(); arg; arg = this.take()) {
      items.push(this.valueIn(arg));
      span.end = arg.end;
      if (ends.includes(arg.text)) return listNode(items, span);
    }
    const { needsEndWord, quoteEndWord } = wordsAt(this.place);
    return this.place.error(needsEndWord(typedAs(option), ends), { at: option, covers: span, help: quoteEndWord });
  }

  /** Takes the next argument, unless it is a known option. */
  private takeValue(option: WordNode): Value | undefined {
    const { doubts, next } = this;
    if (!next || this.keys.isKnown(next.text) || this.isPasted(next)) return undefined;
    doubts.optionAsValue(option, next);
    doubts.curlyQuotes(this.args, this.at++);
    doubts.spacedSign(option, next, this.next);
    return this.valueIn(next);
  }

  private isPasted({ text, quoted }: Argument): boolean {
    return !quoted && this.keys.unpasted(text) !== undefined;
  }
}
