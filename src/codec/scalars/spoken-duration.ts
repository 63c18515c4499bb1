import { isSlipOf } from "../../diagnostics/slips.js";
import { closest } from "../../diagnostics/suggest.js";

const ONES = "one two three four five six seven eight nine".split(" ");
const TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const NUMBER_WORD = `(?:${TENS.join("|")})(?:[ -](?:${ONES.join("|")}))?|${[...TEENS, ...ONES].join("|")}|an?`;

/** The number that `twenty-five` is. `a` and `an` are 1. */
function numberOf(words: string): number {
  const values = words
    .toLowerCase()
    .split(/[ -]/)
    .map((word) => (TENS.includes(word) ? 10 * (TENS.indexOf(word) + 2) : [...ONES, ...TEENS].indexOf(word) + 1));
  return values.reduce((sum, value) => sum + value) || 1;
}

/** How a duration can start, and go on. Most chat does otherwise, and is spared a closer look. */
export const DURATION_START = new RegExp(`^(?:[\\d０-９]|(?:in|for|half|quarter|${NUMBER_WORD})(?: |$))`, "i");
const UNIT =
  "[a-zµμ]{1,2}|(?:[mnuµμ]?sec|min|hr|hour|day|wk|week|mo|mth|month|yr|year|(?:milli|micro|nano)(?:second)?|second|minute)s?";
export const DURATION_WORD = new RegExp(`^(?:[\\d０-９&]|(?:and|half|quarters?|${UNIT}|${NUMBER_WORD}),?$)`, "i");

/** How the rest of a duration can start, after a part that is one by itself. */
export const DURATION_SEQUEL = new RegExp(String.raw`^(?:(?:and|&)\s+)?(?:\d|(?:half|${NUMBER_WORD})\b)`, "i");

const IN_WORDS = new RegExp(String.raw`\b(?:${NUMBER_WORD})\b(?= )`, "gi");
/** These start a phrase of their own: `a second offence`, `one second thought`, and the end of `1h a minute of silence`. */
const PROSE =
  /(?<!(?:\b(?:in|for|and|half)|ty|&) |-)\b(?:a|one) second$|(?<!\b(?:in|for|and|half|quarters?|of)|&) an? (?!half|quarter)/i;
const LEADING_FRACTION = /^(?:(?:an? )?(half|quarter)|three[ -]quarters)(?: of)? (?:an? |(?=hour))/i;
const ADDED_FRACTION = / (?:and|&) (?:a (half|quarter)|three[ -]quarters)\b/i;
const FRACTIONS: Readonly<Record<string, string>> = { half: "5", quarter: "25" };

/** The digits after the point. Three quarters is the one fraction that the patterns give no name for. */
const decimalsOf = (fraction = ""): string => FRACTIONS[fraction.toLowerCase()] ?? "75";

/** A spoken duration as numbers and units alone: `1.5 hour` for `in an hour and a half`. */
export function withoutSpeech(text: string): string {
  if (PROSE.test(text) || text.includes("+")) return text;
  return text
    .normalize("NFKC")
    .replace(/^(?:in|for) /i, "")
    .replace(LEADING_FRACTION, (_, fraction?: string) => `0.${decimalsOf(fraction)} `)
    .replace(ADDED_FRACTION, (_, fraction?: string) => `+.${decimalsOf(fraction)}`)
    .replace(IN_WORDS, (words) => `${numberOf(words)}`)
    .replace(/(?<![\d.])(\d{1,30})(?:\+(\.\d+)( [a-z]+)|( ?[a-z]+)\+(\.\d+)$)/i, "$1$2$5$3$4")
    .replace(/(?<=[a-z])(?:,? (?:and|&) |, ?)(?=\d)/gi, " ");
}

const UNIT_NAMES = ["second", "minute", "hour", "day", "week", "month", "year"].flatMap((name) => [`${name}s`, name]);
const SHORT_NAMES = ["min", "mins", "sec", "secs", "hrs"];

/**
 * The unit that an unknown one was meant to be. Letters that are stuck to a number are surely a unit, but a word
 * after a number is often a thing that is counted, so it has to be closer.
 */
export function unitMeant(typed: string, isStuck: boolean): string | undefined {
  const names = [...UNIT_NAMES, ...SHORT_NAMES];
  return (
    names.find((name) => isSlipOf(typed, name)) ?? (isStuck && typed.length > 1 ? closest(typed, names) : undefined)
  );
}
