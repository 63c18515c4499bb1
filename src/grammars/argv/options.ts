import { boolNode, entryOf, keyless } from "../../ast/build.js";
import type { Entry, Span, Value, WordNode } from "../../ast/nodes.js";
import type { Details, Place } from "../../combinators/index.js";
import type { KeyHint } from "../hints.js";
import { type Key, keyNode } from "../shared/keys.js";
import { Doubts, wordsAt } from "./doubts.js";
import { nameIn, type OptionTable } from "./keys.js";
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
    const isOption = this.keys.isOption(arg.text);
    if ((!isOption || arg.text.charCodeAt(1) > 127) && this.hasPastedDash(arg)) return true;
    if (!isOption) return false;
    if (arg.text.charCodeAt(1) === DASH) this.long(arg, 2);
    else if (this.keys.oneDash) this.long(arg, 1);
    else if (arg.text.length === 2 || !this.lacksDash(arg)) this.cluster(arg);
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
    if (!key && (this.hasColon(arg, dashes) || this.namesNoOne(arg, name, end))) return;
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

  /** Reports `-force` or `-no-force` as one mistake, not as so many letters. */
  private lacksDash(arg: Argument): boolean {
    const name = nameIn(arg.text.slice(1));
    // `-out` is no `-o ut`, though `-fv` may be two flags and a key too.
    const own = name.length > 1 ? this.keys.listed(name) : undefined;
    const negation = name.replace(/^no[-_]?/i, "no-");
    const key = own ?? (this.keys.hints && this.keys.negated(negation));
    if (!key || this.keys.areFlags(name)) return false;
    const node = this.keyIn(arg, key.text, `-${name}`, 0, name.length + 1);
    const { oneDash, didYouMean } = this.place.messages;
    const meant = `--${own ? name : negation}`;
    const fix = own
      ? { start: arg.start, end: arg.start, text: "-" }
      : { start: node.start, end: node.end, text: meant };
    const details = { help: didYouMean(meant), fix: [fix] };
    return this.refuse(arg, node, !key.flag && !arg.text.includes("="), oneDash(`-${name}`), details);
  }

  /** Reports `—force`, as it comes from a web page or a word processor. */
  private hasPastedDash(arg: Argument): boolean {
    const { keys } = this;
    const option = arg.quoted ? undefined : keys.unpasted(arg.text);
    if (option === undefined) return false;
    const [typed, meant] = [nameIn(arg.text), nameIn(option)];
    const name = meant.replace(/^--?/, "");
    const key = keys.listed(name) ?? keys.negated(name) ?? keys.short([...name][0] ?? "");
    const node = this.keyIn(arg, key?.text ?? name, typed, 0, typed.length);
    const { pastedDash } = wordsAt(this.place);
    const { didYouMean } = this.place.messages;
    const details = { help: didYouMean(meant), fix: [{ start: node.start, end: node.end, text: meant }] };
    return this.refuse(arg, node, !key?.flag && typed === arg.text, pastedDash(typed), details);
  }

  /** Reports `--name: value` and `--name:value`. */
  private hasColon(arg: Argument, dashes: number): boolean {
    const colon = arg.text.indexOf(":");
    const key = colon < 0 ? undefined : this.keys.listed(arg.text.slice(dashes, colon));
    if (!key) return false;
    const typed = arg.text.slice(0, colon);
    const node = this.keyIn(arg, key.text, typed, 0, colon);
    const at = { start: node.end, end: offsetIn(this.place.input, arg, colon + 1, arg.end) };
    const isAttached = at.end < arg.end;
    const text = isAttached ? "=" : "";
    const { colonAfterOption } = wordsAt(this.place);
    const { didYouMean } = this.place.messages;
    const details = { at, help: didYouMean(typed + text), fix: [{ ...at, text }] };
    return this.refuse(arg, node, !key.flag && !isAttached, colonAfterOption(typed), details);
  }

  /** Reports `--no-force=x`, and a spelling that two keys share. Neither is an unknown option. */
  private namesNoOne(arg: Argument, name: string, end: number): boolean {
    const { keys } = this;
    const { takesNoValue, leaveValueOut, sharedSpelling } = wordsAt(this.place);
    const { validChoices } = this.place.messages;
    const negated = keys.negated(name);
    const [key, ...others] = negated ? [negated] : keys.speltAs(name);
    if (!key) return false;
    const typed = arg.text.slice(0, end);
    const node = this.keyIn(arg, key.text, typed, 0, end);
    if (negated) return this.refuse(arg, node, false, takesNoValue(typed), { help: leaveValueOut });
    const help = validChoices([key, ...others].map(({ text }) => keys.dashes + text));
    return this.refuse(arg, node, !key.flag && typed === arg.text, sharedSpelling(typed), { help });
  }

  /** Gives a miswritten option an error in the place of its value, so that neither is reported again. */
  private refuse(arg: Argument, option: WordNode, takesNext: boolean, message: string, details: Details): true {
    const { end } = takesNext ? this.values.valueAfter(option, undefined) : arg;
    const covers: Span = { start: arg.start, end: Math.max(end, arg.end) };
    this.add(option, this.place.error(message, { at: option, covers, ...details }));
    return true;
  }

  private addValuesAfter(option: WordNode, key: Key | undefined): void {
    const { values } = this;
    const hint = this.keys.takingSeveral.get(option.text);
    if (hint?.endsWith) this.add(option, values.listThrough(hint.endsWith, option));
    else this.addValue(option, values.valueAfter(option, key));
    while (hint?.variadic && (this.counts?.get(hint) ?? 0) < (hint.maxValues ?? Number.POSITIVE_INFINITY)) {
      const spare = values.takeSpare();
      if (!spare) break;
      this.addWithoutOption(option.text, this.whole(option, hint, spare));
    }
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
    return keyNode(
      text,
      spelling,
      offsetIn(this.place.input, arg, from, arg.start),
      offsetIn(this.place.input, arg, to, arg.end),
    );
  }

  private add(key: WordNode, value: Value): void {
    this.entries.push(entryOf(key, value));
  }

  /** Adds a value that no option stands before. If its place gives it a key, that key takes up no text. */
  private addWithoutOption(key: string | undefined, value: Value): void {
    this.entries.push(entryOf(key === undefined ? undefined : keyNode(key, key, value.start, value.start), value));
  }
}
