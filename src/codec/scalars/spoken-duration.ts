// A duration as people say it is first turned, word by word, into signs that belong to no language. A few patterns then
// make numbers and units of those: `in an hour and a half` is `< @ hour +.5`, and then `1.5 hour`.
import { memoized, remembered } from "../../ast/memo.js";
import { anyLiterally } from "../../diagnostics/escape.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
import { listed } from "../../diagnostics/messages/language.js";
import type { Settings } from "../../diagnostics/settings.js";
import { replaceable } from "./scalar.js";
import { timeWordsOf } from "./time-words.js";

/** The words that people may type in a duration. Those with a value have it after `=`. */
export const spokenWording = {
  wordsBeforeDuration: "in, for",
  wordsAfterDuration: "",
  /** Words for 1 that also start much prose, so that they count only at the start or after `and`. */
  articleWords: "a, an",
  numberWords:
    "one=1, two=2, three=3, four=4, five=5, six=6, seven=7, eight=8, nine=9, ten=10, eleven=11, twelve=12, " +
    "thirteen=13, fourteen=14, fifteen=15, sixteen=16, seventeen=17, eighteen=18, nineteen=19, twenty=20, " +
    "thirty=30, forty=40, fifty=50, sixty=60, seventy=70, eighty=80, ninety=90",
  /** Before a unit, as in `half an hour`. */
  fractionWords: "half=.5, quarter=.25, three quarters=.75, three-quarters=.75",
  /** What may stand between such a fraction and its unit, besides an article. */
  ofWords: "of",
  /** Fractions after a unit that are not said as in `an hour and a half`, such as the Spanish `y media`. */
  addedFractionWords: "",
  /** Names of units that `Intl` does not give, each with its symbol: `y`, `mo`, `w`, `d`, `h`, `m` or `s`. */
  unitWords: "",
  /** These start a phrase of their own, as in `a second offence`, unless a word such as `in` comes first. */
  falseDurations: "a second, one second",
};
const wordsIn = replaceable(spokenWording);

/** The names that are read in every language. */
const ENGLISH_UNIT =
  "[a-zµμ]{1,2}|(?:[mnuµμ]?sec|min|hr|hour|day|wk|week|mo|mth|month|yr|year|(?:milli|micro|nano)(?:second)?|second|minute)s?";
const ENGLISH_NAMES = listed(
  "seconds, second, minutes, minute, hours, hour, days, day, weeks, week, months, month, years, year, " +
    "min, mins, sec, secs, hrs",
);
/** What `encode` prints keeps its meaning, though `m` is a month in Spanish. */
const SYMBOL = /^(?:[wdhmsy]|mo|ms)\.?$/;

const FRACTION = /^(?:@ )?%(\.\d+)(?: ~)?(?: @)? ?/;
/** With no locale, `half day` may have been printed as free text, and stays that. */
const ENGLISH_FRACTION = /^(?:@ (?!%\.75))?%(\.\d+)(?: ~)? (?:@ |(?=hour))/i;

/** The words of durations in one language. */
class Vocabulary {
  /** The names that a misspelt unit may stand for. */
  readonly unitNames: string[];
  private readonly units = new Map<string, string>();
  private readonly signs = new Map<string, string>();
  private readonly isUnitFirst: boolean;
  private readonly phrase: RegExp;
  private readonly first: RegExp;
  private readonly further: RegExp;
  private readonly prose: RegExp;

  constructor(
    messages: CoreMessages,
    private readonly locale: string,
  ) {
    const words = wordsIn(messages);
    const { units = [], leads = [], and = "", isUnitFirst = false } = locale === "" ? {} : timeWordsOf(locale);
    const valued = (list: string): string[][] => listed(list).map((entry) => entry.split("="));
    const learn = (list: string, sign: string): void => {
      for (const [word = "", value = ""] of valued(list)) this.signs.set(this.key(word), sign + value);
    };
    learn([words.wordsBeforeDuration, ...leads].join(), "<");
    learn(words.wordsAfterDuration, ">");
    learn([messages.andWords, and].join(), "&");
    learn(words.ofWords, "~");
    learn(words.articleWords, "@");
    learn(words.numberWords, "#");
    learn(words.fractionWords, "%");
    learn(words.addedFractionWords, "+");
    const ownUnits = [...units, ...valued(words.unitWords)];
    for (const [name = "", symbol = ""] of ownUnits) {
      const key = this.key(name);
      if (!SYMBOL.test(key) && !this.units.has(key)) this.units.set(key, symbol);
    }
    this.unitNames = [...new Set(ownUnits.map(([name = ""]) => name)), ...ENGLISH_NAMES];
    this.isUnitFirst = isUnitFirst;

    const signed = (kinds: RegExp): string[] =>
      [...this.signs].flatMap(([word, sign]) => (kinds.test(sign) ? word : []));
    const all = [...this.signs.keys(), ...this.units.keys()];
    const openers = [...signed(/[<@#%]/), ...(isUnitFirst ? this.units.keys() : [])];
    const startsWith = (words: string): RegExp => new RegExp(String.raw`^(?:\p{Nd}|(?:${words})(?!\p{LC}))`, "iu");
    this.phrase = new RegExp(String.raw`(?<!\p{LC})(?:${anyLiterally(all)})(?!\p{LC})`, "giu");
    this.first = startsWith(anyLiterally(openers.map((phrase) => phrase.replace(/ .*/, ""))));
    this.further = startsWith(`${anyLiterally(all.flatMap((phrase) => phrase.split(" ")))}|${ENGLISH_UNIT}`);
    const isLedIn = String.raw`(?<!(?:^|\s)(?:${anyLiterally(signed(/^(?:[<&]|%\.5|#[2-9]0)/))})[ -])`;
    this.prose = new RegExp(`${isLedIn}(?<![^ -])(?:${anyLiterally(listed(words.falseDurations))})$`, "iu");
  }

  /** Whether a duration can start with this word. Most chat does otherwise, and is spared a closer look. */
  mayStart(word: string): boolean {
    return this.first.test(this.folded(word));
  }

  mayGoOn(word: string): boolean {
    return this.further.test(this.folded(word));
  }

  /** The text with symbols for the language's own units: `2 h 30 m` for `2 Std. 30 Min.` */
  withSymbols(text: string): string {
    return this.translated(text, false);
  }

  /** A spoken duration as numbers and units alone. */
  withoutSpeech(text: string): string {
    if (/[<>~@#%+]/.test(text) || this.prose.test(text)) return text;
    return this.translated(text, true)
      .replace(/^< ?| ?>$/g, "")
      .replace(this.locale === "" ? ENGLISH_FRACTION : FRACTION, "0$1 ")
      .replace(/#([2-9]|1(?=0#))0(?:[ -]| & )?#(\d)(?![\d.])/g, "$1$2")
      .replace(/ & @ %(?!\.75)| & %(?=\.75)| \+/, "+")
      .replace(/(?<=^|& )@(?= )/g, "1")
      .replace(/(?<!\d)#/g, "")
      .replace(/(?<![\d.])(\d{1,30})(?:\+(\.\d+)( ?[a-z]+)|( ?[a-z]+)\+(\.\d+)$)/i, "$1$2$5$3$4")
      .replace(/(?<=[a-z])(?:,? & |, ?)(?=\d)/gi, " ");
  }

  private translated(text: string, isSpoken: boolean): string {
    const folded = this.folded(text);
    const signed = folded.replace(this.phrase, (phrase, at: number) => {
      const key = phrase.toLowerCase();
      const isStuck = /\d/.test(folded.charAt(at - 1));
      // A letter that is also a word is a unit only on its number: in Spanish, `2a` and `2y`, but not `2 a` or `2 y`.
      const unit = isStuck || key.length > 1 || !this.signs.has(key) ? this.units.get(key) : undefined;
      const isApart = !isStuck && !/^[a-z]\d/i.test(folded.slice(at + phrase.length - 1));
      return unit ?? (isSpoken && isApart ? this.signs.get(key) : undefined) ?? phrase;
    });
    return this.isUnitFirst && !/^\d/.test(signed) ? signed.replace(/\b([a-z]+) (#?[\d.]+)/g, "$2 $1") : signed;
  }

  /** People leave accents out. */
  private folded(text: string): string {
    if (!/[^ -~]/.test(text)) return text;
    return (this.locale === "" ? text : text.normalize("NFKD").replace(/(?<=[a-z])\p{M}/giu, "")).normalize("NFKC");
  }

  private key(phrase: string): string {
    return this.folded(phrase).toLowerCase();
  }
}

const vocabularies = memoized((messages: CoreMessages) =>
  remembered((locale: string) => new Vocabulary(messages, locale)),
);

export const vocabularyOf = ({ messages, locale = "" }: Settings): Vocabulary => vocabularies(messages)(locale);
