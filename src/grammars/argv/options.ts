import { boolNode, entryOf, keyless } from "../../ast/build.js";
import type { Entry, Value, WordNode } from "../../ast/nodes.js";
import type { Place } from "../../combinators/index.js";
import type { KeyHint } from "../hints.js";
import { type Key, keyNode } from "../shared/keys.js";
import { Doubts, wordsAt } from "./doubts.js";
import type { OptionTable } from "./keys.js";
import { lackingDash, type Miswritten, nearlyLong, withPastedDash } from "./miswritten.js";
import { ValueReader } from "./values.js";
import { type Argument, offsetIn } from "./words.js";

const DASH = 45;

/** Reads an argument vector by GNU's conventions. */
export class OptionReader {
  private readonly entries: Entry[] = [];
  private readonly doubts: Doubts;
  private readonly values: ValueReader;
  /** How many values each variadic option has had. */
  private counts: Map<KeyHint, number> | undefined = undefined;
  private operands = 0;

  constructor(
    private readonly keys: OptionTable,
    private readonly place: Place,
    args: readonly Argument[],
  ) {
    this.doubts = new Doubts(keys, place);
    this.values = new ValueReader(keys, place, args, this.doubts);
  }

  read(): Entry[] {
    const { entries, place, keys, values } = this;
    const afterDashes = keys.hints?.afterDashes;
    const passThroughAfter = keys.hints?.passThroughAfter ?? Number.POSITIVE_INFINITY;
    let isPastDashes = false;
    for (let arg = values.take(); arg && this.hasRoom; arg = values.take()) {
      if (isPastDashes && afterDashes !== undefined) this.addWithoutOption(afterDashes, values.valueIn(arg));
      else if (isPastDashes || this.operands >= passThroughAfter) this.operand(arg);
      else if (arg.text === "--") isPastDashes = true;
      else if (!this.option(arg)) {
        if (arg.text.charCodeAt(0) === DASH) this.doubts.digitAsOperand(arg);
        this.operand(arg);
      }
      if (arg.error && entries.at(-1)?.value !== arg.error) entries.push(keyless(arg.error));
    }
    if (!this.hasRoom && !place.full) {
      const end = { start: place.end, end: place.end };
      entries.push(
        keyless(place.error(place.messages.tooManyItems(place.maxItems), { code: "limit", at: end, covers: end })),
      );
    }
    return entries;
  }

  private get hasRoom(): boolean {
    return this.entries.length <= this.place.maxItems && !this.place.full;
  }

  private operand(arg: Argument): void {
    const later = this.keys.hints?.laterOperands;
    this.addWithoutOption(later && this.operands >= later.after ? later.key : undefined, this.values.valueIn(arg));
    this.operands++;
  }

  /** Reads an argument as options, and tells whether it was any. */
  private option(arg: Argument): boolean {
    const { keys } = this;
    if (!arg.quoted && this.refuses(arg, withPastedDash(keys, arg.text))) return true;
    if (!keys.isOption(arg.text)) return false;
    if (arg.text.charCodeAt(1) === DASH) this.long(arg, 2);
    else if (keys.oneDash) this.long(arg, 1);
    else if (arg.text.length === 2 || !this.refuses(arg, lackingDash(keys, arg.text))) this.cluster(arg);
    return true;
  }

  /** `--key`, `--key value`, `--key=value` or `--no-flag` */
  private long(arg: Argument, dashes: number): void {
    const { keys } = this;
    const sign = arg.text.indexOf("=", dashes + 1);
    const end = sign < 0 ? arg.text.length : sign;
    const name = arg.text.slice(dashes, end);
    const negated = sign < 0 ? keys.negated(name) : undefined;
    const key = negated ?? keys.named(name, dashes);
    if (!key && this.refuses(arg, nearlyLong(keys, arg.text, name))) return;
    const node = this.keyIn(arg, key?.text ?? name, arg.text.slice(0, end), 0, end);
    if (sign >= 0) {
      if (key && keys.hints) this.doubts.doubledSign(node, arg.text.slice(sign + 1, sign + 3));
      this.addValue(node, this.values.valueIn(arg, sign + 1));
    } else if (key?.flag ?? keys.seemsFlag(name)) {
      if (key && !negated && keys.hints?.passThroughAfter === undefined)
        this.doubts.wordAfterFlag(arg, this.values.next, this.operands);
      this.add(node, boolNode(!negated, node));
    } else {
      this.addValuesAfter(node, key);
    }
  }

  /** `-f`, `-fv`, `-n 3`, `-n3` or `-n=3` */
  private cluster(arg: Argument): void {
    const { text } = arg;
    const { keys } = this;
    for (let at = 1; at < text.length && this.hasRoom; ) {
      const letter = String.fromCodePoint(text.codePointAt(at) ?? 0);
      const end = at + letter.length;
      const key = keys.short(letter);
      const node = this.keyIn(arg, key?.text ?? letter, `-${letter}`, at === 1 ? 0 : at, end);
      const goesOn = end < text.length;
      const isFlag = key?.flag ?? (goesOn && !keys.hints && /\p{L}/u.test(text.charAt(end)));
      if (isFlag && !(goesOn && (text[end] === "=" || keys.alone.has(node.text)))) {
        this.add(node, boolNode(true, node));
        at = end;
        continue;
      }
      // With nothing after it, the sign is the value, as in `cut -d=`.
      const from = text[end] === "=" && end + 1 < text.length ? end + 1 : end;
      if (goesOn) this.addValue(node, this.values.valueIn(arg, from));
      else this.addValuesAfter(node, key);
      return;
    }
  }

  /** Gives a miswritten option an error in the place of its value, so that neither is reported again. */
  private refuses(arg: Argument, mistake: Miswritten | undefined): boolean {
    if (!mistake) return false;
    const { key, typed, meant, describe } = mistake;
    const words = wordsAt(this.place);
    const [message, help = words.didYouMean(meant ?? "")] = describe(words);
    const at = this.keyIn(arg, key?.text ?? typed, typed, 0, typed.length);
    const { end } = !key?.flag && typed === arg.text ? this.values.valueAfter(at, undefined) : arg;
    // Past a quote mark, only the whole argument can be placed.
    const fix =
      meant && at.end - at.start === typed.length ? [{ start: at.start, end: at.end, text: meant }] : undefined;
    this.add(
      at,
      this.place.error(message, { at, covers: { start: arg.start, end: Math.max(end, arg.end) }, help, fix }),
    );
    return true;
  }

  private addValuesAfter(option: WordNode, key: Key | undefined): void {
    const { values } = this;
    const hint = this.keys.takingSeveral.get(option.text);
    if (hint?.endsWith) this.add(option, values.listThrough(hint.endsWith, option));
    else if (key) this.addValue(option, values.valueAfter(option, key));
    else this.addUnknown(option);
    while (hint?.variadic && (this.counts?.get(hint) ?? 0) < (hint.maxValues ?? Number.POSITIVE_INFINITY)) {
      const spare = values.takeSpare();
      if (!spare) break;
      this.addWithoutOption(option.text, this.whole(option, hint, spare));
    }
  }

  private addUnknown(option: WordNode): void {
    const { keys, values } = this;
    const words = keys.wordsOfNearest(option.text);
    const first = values.valueAfter(option, undefined);
    this.add(option, words && first.kind !== "bool" ? values.tupleFrom(first, option, words) : first);
  }

  private addValue(option: WordNode, first: Value): void {
    const hint = this.keys.takingSeveral.get(option.text);
    this.add(option, hint ? this.whole(option, hint, first) : first);
  }

  /** One value of an option that takes several words, given the first word of it. */
  private whole(option: WordNode, hint: KeyHint, first: Value): Value {
    this.counts ??= new Map();
    this.counts.set(hint, (this.counts.get(hint) ?? 0) + 1);
    return hint.words ? this.values.tupleFrom(first, option, hint.words) : first;
  }

  private keyIn(arg: Argument, text: string, spelling: string, from: number, to: number): WordNode {
    const { input } = this.place;
    return keyNode(text, spelling, offsetIn(input, arg, from, arg.start), offsetIn(input, arg, to, arg.end));
  }

  private add(key: WordNode, value: Value): void {
    this.entries.push(entryOf(key, value));
  }

  /** Adds a value that no option stands before. If its place gives it a key, that key takes up no text. */
  private addWithoutOption(key: string | undefined, value: Value): void {
    this.entries.push(entryOf(key === undefined ? undefined : keyNode(key, key, value.start, value.start), value));
  }
}
