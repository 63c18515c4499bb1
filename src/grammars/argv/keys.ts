import { codeAt, isDigit } from "../../ast/text.js";
import { areOpposites, negates } from "../../diagnostics/suggest.js";
import type { Hints, KeyHint } from "../hints.js";
import { type Key, KeyTable } from "../shared/keys.js";
import { FORMER_WORD_START, WORD_START } from "../shared/word-starts.js";

const DASH = 45;
const POINT = 46;
/** Word processors and web pages put these in the place of one hyphen or two. */
const PASTED = /^(?:[\u2010-\u2015\u2212\uff0d]{1,2}-?|-[\u2010-\u2015\u2212\uff0d])/;
const BOOL = /^(?:true|false|yes|no|on|off|0|1)$/i;

/** `dry-run` for `dryRun`, `dry_run` and `DRY_RUN`. */
export function optionName(key: string, wordStart = WORD_START): string {
  return key
    .replace(wordStart, "-")
    .replace(/(?<=[^_.])_(?=[^_.])/g, "-")
    .toLowerCase();
}

/** After one dash, programs have names such as `-Wall` and `-sample_fmt`, so only camel case is respelt. */
export function printedName(key: string, oneDash: boolean): string {
  return oneDash && !/\p{Ll}\p{Lu}/u.test(key) ? key : optionName(key);
}

/** `name` for `name=value`. */
export function nameIn(text: string): string {
  const sign = text.indexOf("=");
  return sign < 0 ? text : text.slice(0, sign);
}

function hintsWhere(hints: Hints | undefined, test: (hint: KeyHint) => unknown): Map<string, KeyHint> {
  return new Map(hints?.keys.filter(test).flatMap((hint) => [hint.key, ...hint.aliases].map((name) => [name, hint])));
}

/** Turns the name that an earlier release printed for a key into the one that it has now. */
function renaming(hints: Hints | undefined): (name: string) => string {
  const keys = [...hintsWhere(hints, () => true).keys()].filter((key) => /[A-Z]s/.test(key));
  const present = new Map(keys.map((key) => [optionName(key, FORMER_WORD_START), optionName(key)]));
  return (name) => present.get(name) ?? name;
}

/** Tells a schema's options from other arguments. */
export class OptionTable extends KeyTable {
  /** The keys that take a value only when it is attached. */
  readonly alone: ReadonlyMap<string, KeyHint>;
  /** The keys that may take more than one argument. */
  readonly takingSeveral: ReadonlyMap<string, KeyHint>;
  private readonly spellings: (readonly [name: string, key: Key])[];
  /** What stands before a long name. */
  readonly dashes: string;

  constructor(
    hints: Hints | undefined,
    readonly oneDash: boolean,
  ) {
    super(hints, optionName, renaming(hints));
    this.alone = hintsWhere(hints, ({ alone }) => alone);
    this.takingSeveral = hintsWhere(hints, ({ variadic, words, endsWith }) => variadic || words || endsWith);
    this.spellings = Array.from(
      hintsWhere(hints, ({ key }) => key),
      ([text, { flag }]) => [optionName(text), { text, flag }],
    );
    this.dashes = oneDash ? "-" : "--";
  }

  /** The key of a whole name. After one dash, that may be a letter. */
  named(name: string, dashes: number): Key | undefined {
    return (dashes === 1 ? (this.listed(name) ?? this.short(name)) : undefined) ?? this.find(name);
  }

  /** The keys whose option has this name. Where there are two, only their own spellings tell them apart. */
  speltAs(name: string): Key[] {
    return this.spellings.filter(([spelling]) => spelling === name).map(([, key]) => key);
  }

  override negated(name: string): Key | undefined {
    const key = super.negated(name);
    return key && !this.alone.has(key.text) ? key : undefined;
  }

  override seemsFlag(name: string): boolean {
    return this.nearest(name)?.flag ?? (name.startsWith("no-") || this.likeliest(name) !== undefined);
  }

  /** The option that an unknown name was probably meant for: `--dry-run` for `dryrun`, `--no-color` for `without-color`. */
  likeliest(name: string): string | undefined {
    const near = this.nearest(name);
    if (near && !areOpposites(name, near.text)) return this.dashes + printedName(near.text, this.oneDash);
    const off = this.hints?.keys.find(({ key, flag, alone }) => flag && !alone && negates(name, key));
    return off && `${this.dashes}no-${printedName(off.key, this.oneDash)}`;
  }

  /** A misspelt option takes as many words as the one that was meant, so that they are no further mistakes. */
  wordsOfNearest(name: string): KeyHint["words"] {
    return this.takingSeveral.get(this.nearest(name)?.text ?? "")?.words;
  }

  /** Whether an argument is `--`, or options. A lone dash and a negative number are values. */
  isOption(text: string): boolean {
    if (text.length < 2 || text.charCodeAt(0) !== DASH) return false;
    if (!isDigit(codeAt(text, text.charCodeAt(1) === POINT ? 2 : 1))) return true;
    if (this.oneDash) return this.short(nameIn(text.slice(1))) !== undefined;
    // A digit is an option only where the schema makes it one, as in `ping -6` and `comm -12`. Nobody repeats one.
    return this.letters.has(text.charAt(1)) && this.isKnownCluster(text) && !/^-\d*(\d)\d*?\1/.test(text.slice(0, 12));
  }

  /** Whether an argument is `--`, or options that the schema has. Such a one is never taken for a value. */
  isKnown(text: string): boolean {
    if (!this.isOption(text)) return false;
    const dashes = text.charCodeAt(1) === DASH ? 2 : 1;
    if (dashes === 1 && !this.oneDash)
      return !(text.length > 2 && isDigit(text.charCodeAt(1))) && this.isKnownCluster(text);
    const name = nameIn(text.slice(dashes));
    return text === "--" || (this.negated(name) ?? this.named(name, dashes)) !== undefined;
  }

  /** A shell takes quotes off, so only its place can keep such an argument from being read as an option. */
  looksLikeOption(text: string): boolean {
    return (
      this.isOption(text) || this.unpasted(text) !== undefined || (text[0] === "-" && this.letters.has(text[1] ?? ""))
    );
  }

  /**
   * Whether the word after a flag was probably meant as its value. `on` and `1` are ordinary operands too, so they count
   * only where the command has all the operands that it needs, and would take one more without complaint.
   */
  seemsValueOfFlag(word: string, operandsBefore: number): boolean {
    if (word === "true" || word === "false") return true;
    const { spareWordsAfter } = this.hints ?? {};
    return spareWordsAfter !== undefined && operandsBefore >= spareWordsAfter && BOOL.test(word);
  }

  /** Whether each letter is a flag. */
  areFlags(letters: string): boolean {
    for (const letter of letters) if (!this.short(letter)?.flag) return false;
    return true;
  }

  /** The option that an argument was before a typographic dash got into it: `--force` for `—force`. */
  unpasted(text: string): string | undefined {
    if (codeAt(text, 0) < 128 && codeAt(text, 1) < 128) return undefined;
    const rest = text.replace(PASTED, "");
    const name = nameIn(rest);
    if (rest === text || name === "" || isDigit(name.charCodeAt(0))) return undefined;
    if (name.length > 1 && (this.listed(name) || (this.hints && this.negated(name)))) return this.dashes + rest;
    return this.short(name) || (!this.oneDash && this.areFlags(name)) ? `-${rest}` : undefined;
  }

  private isKnownCluster(text: string): boolean {
    for (const letter of text.slice(1)) {
      const key = this.short(letter);
      if (!key?.flag || this.alone.has(key.text)) return key !== undefined || letter === "=";
    }
    return true;
  }
}
