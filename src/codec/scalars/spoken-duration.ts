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
export const DURATION_START = new RegExp(`^(?:[\\d０-９]|(?:in|for|half|${NUMBER_WORD})(?: |$))`, "i");
const UNIT =
  "[a-zµμ]{1,2}|(?:[mnuµμ]?sec|min|hr|hour|day|wk|week|mo|mth|month|yr|year|(?:milli|micro|nano)(?:second)?|second|minute)s?";
export const DURATION_WORD = new RegExp(`^(?:[\\d０-９&]|(?:and|half|${UNIT}|${NUMBER_WORD}),?$)`, "i");

const IN_WORDS = new RegExp(String.raw`\b(?:${NUMBER_WORD})\b(?= )`, "gi");
/** `a second offence` and `one second thought` are not lengths of time. */
const ORDINAL = /^(?:a|one) second$/i;

/** A spoken duration as numbers and units alone: `1.5 hour` for `in an hour and a half`. */
export function withoutSpeech(text: string): string {
  if (ORDINAL.test(text)) return text;
  return text
    .normalize("NFKC")
    .replace(/^(?:in|for) /i, "")
    .replace(/^half an? /i, "0.5 ")
    .replace(/ and a half\b/i, "½")
    .replace(IN_WORDS, (words) => `${numberOf(words)}`)
    .replace(/(?<![\d.])(\d{1,30})(?:½( [a-z]+)|( ?[a-z]+)½$)/i, "$1.5$2$3")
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
