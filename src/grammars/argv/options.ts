import { bareNode, boolNode, entryOf, keyless, stringNode } from "../../ast/build.js";
import type { Entry, Value, WordNode } from "../../ast/nodes.js";
import { codeAt, isDigit } from "../../ast/text.js";
import type { Place } from "../../combinators/index.js";
import { type Key, KeyTable, keyNode } from "../shared/keys.js";
import { oncePerHints } from "../syntax.js";
import type { Argument } from "./words.js";

const DASH = 45;
const POINT = 46;

/** `dry-run` for `dryRun`, `dry_run` and `DRY_RUN`. */
export function optionName(key: string): string {
  return key.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=[^_.])_(?=[^_.])/gu, "-").toLowerCase();
}

export const argvKeys = oncePerHints((hints) => new KeyTable(hints, optionName, (name) => name));

/** Whether an argument is `--`, or options. A lone dash and a negative number are values. */
export function isOption(keys: KeyTable, text: string): boolean {
  if (text.length < 2 || text.charCodeAt(0) !== DASH) return false;
  // A digit is an option only where the schema makes it one, as in `ping -6`.
  if (text.length === 2 && keys.letters.has(text.charAt(1))) return true;
  return !isDigit(codeAt(text, text.charCodeAt(1) === POINT ? 2 : 1));
}

/** Reads an argument vector by GNU's conventions. */
export class OptionReader {
  private readonly entries: Entry[] = [];
  private next = 0;

  constructor(
    private readonly keys: KeyTable,
    private readonly place: Place,
    private readonly args: readonly Argument[],
  ) {}

  read(): Entry[] {
    const { args, entries, place } = this;
    let takesOptions = true;
    for (let arg = args[this.next++]; arg && !place.full; arg = args[this.next++]) {
      if (!takesOptions || !isOption(this.keys, arg.text)) entries.push(keyless(this.valueIn(arg, 0)));
      else if (arg.text.charCodeAt(1) !== DASH) this.cluster(arg);
      else if (arg.text.length > 2) this.long(arg);
      else takesOptions = false;
      if (arg.error && entries.at(-1)?.value !== arg.error) entries.push(keyless(arg.error));
    }
    return entries;
  }

  /** `--key`, `--key value`, `--key=value` or `--no-flag` */
  private long(arg: Argument): void {
    const sign = arg.text.indexOf("=", 3);
    const end = sign < 0 ? arg.text.length : sign;
    const name = arg.text.slice(2, end);
    const negated = sign < 0 ? this.keys.negated(name) : undefined;
    const key = negated ?? this.keys.find(name);
    const node = this.keyIn(arg, key?.text ?? name, arg.text.slice(0, end), 0, end);
    if (sign >= 0) this.add(node, this.valueIn(arg, sign + 1));
    else if (key?.flag ?? this.keys.seemsFlag(name)) this.add(node, boolNode(!negated, node));
    else this.add(node, this.valueAfter(node, key));
  }

  /** `-f`, `-fv`, `-n 3`, `-n3` or `-n=3` */
  private cluster(arg: Argument): void {
    const { text } = arg;
    if (text.length > 2 && this.lacksDash(arg)) return;
    for (let at = 1; at < text.length; ) {
      const letter = String.fromCodePoint(text.codePointAt(at) ?? 0);
      const end = at + letter.length;
      const key = this.keys.short(letter);
      const node = this.keyIn(arg, key?.text ?? letter, `-${letter}`, at === 1 ? 0 : at, end);
      const goesOn = end < text.length;
      const isFlag = key?.flag ?? (goesOn && !this.keys.hints && /\p{L}/u.test(text.charAt(end)));
      if (isFlag && text[end] !== "=") {
        this.add(node, boolNode(true, node));
        at = end;
      } else {
        this.add(node, goesOn ? this.valueIn(arg, text[end] === "=" ? end + 1 : end) : this.valueAfter(node, key));
        return;
      }
    }
  }

  /** Reports `-force` as one mistake, not as five letters. */
  private lacksDash(arg: Argument): boolean {
    const [name = ""] = arg.text.slice(1).split("=", 1);
    // `-out` is no `-o ut`, though `-fv` may be two flags and a key too.
    const areFlags = (): boolean => [...name].every((letter) => this.keys.short(letter)?.flag);
    const key = name.length > 1 ? this.keys.listed(name) : undefined;
    if (!key || areFlags()) return false;
    const node = this.keyIn(arg, key.text, `-${name}`, 0, name.length + 1);
    const { oneDash, didYouMean } = this.place.messages;
    const { start } = arg;
    const { end } = key.flag || arg.text.includes("=") ? arg : this.valueAfter(node, undefined);
    const details = { at: node, covers: { start, end }, help: didYouMean(`--${name}`) };
    this.add(node, this.place.error(oneDash(`-${name}`), { ...details, fix: [{ start, end: start, text: "-" }] }));
    return true;
  }

  /** The next argument as an option's value. `key` is absent for an option that the schema lacks. */
  private valueAfter(option: WordNode, key: Key | undefined): Value {
    const arg = this.args[this.next];
    const isGuess = !key || !this.keys.hints;
    if (arg && !(isGuess ? isOption(this.keys, arg.text) : this.isKnown(arg.text))) {
      this.next++;
      return this.valueIn(arg, 0);
    }
    if (isGuess) return boolNode(true, option);
    const { needsValue, joinValue } = this.place.messages;
    const spelling = option.spelling ?? option.text;
    return this.place.error(needsValue(spelling), {
      at: option,
      covers: option,
      help: arg && joinValue(`${spelling}=${arg.text}`),
    });
  }

  private isKnown(text: string): boolean {
    if (!isOption(this.keys, text)) return false;
    if (text.charCodeAt(1) !== DASH) return this.isKnownCluster(text);
    const [name = ""] = text.slice(2).split("=", 1);
    return text === "--" || (this.keys.negated(name) ?? this.keys.find(name)) !== undefined;
  }

  private isKnownCluster(text: string): boolean {
    for (const letter of text.slice(1)) {
      const key = this.keys.short(letter);
      if (!key?.flag) return key !== undefined || letter === "=";
    }
    return true;
  }

  /** Where a part of an argument is in the input. Past a quote, only the whole argument can be placed. */
  private offset(arg: Argument, at: number, otherwise: number): number {
    const isVerbatim = arg.end - arg.start === arg.text.length;
    return isVerbatim || (at < 256 && this.place.input.startsWith(arg.text.slice(0, at), arg.start))
      ? arg.start + at
      : otherwise;
  }

  private keyIn(arg: Argument, text: string, spelling: string, from: number, to: number): WordNode {
    return keyNode(text, spelling, this.offset(arg, from, arg.start), this.offset(arg, to, arg.end));
  }

  private valueIn(arg: Argument, from: number): Value {
    if (arg.error) return arg.error;
    const text = from === 0 ? arg.text : arg.text.slice(from);
    const start = this.offset(arg, from, arg.start);
    if (arg.quoted) return stringNode(text, { start, end: arg.end });
    return bareNode(text, start, arg.end);
  }

  private add(key: WordNode, value: Value): void {
    this.entries.push(entryOf(key, value));
  }
}
