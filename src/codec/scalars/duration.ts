import type { Value } from "../../ast/nodes.js";
import { isDigit } from "../../ast/text.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import type { Settings } from "../../diagnostics/settings.js";
import { isSlipOf, isSureSlip, respelt } from "../../diagnostics/slips.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Wordy } from "../read/kinds.js";
import { respelling } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import type { Failed } from "../schema/codec.js";
import { built, oneOf, type Samples, wholeRange } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, replaceable } from "./scalar.js";
import { vocabularyOf } from "./spoken-duration.js";

declare module "../schema/codec.js" {
  interface Shapes {
    duration: Wordy & { spoken: boolean };
  }
}

export const durationWording = {
  aDuration: "a duration",
  writeDuration: "write a number and a unit (ms, s, m, h, d or w), as in `90s` or `1h30m`",
  unknownUnit: (unit: string) => `I don't know the unit ${quoted(unit)}`,
};
const words = replaceable(durationWording);

const MILLISECOND = 1_000_000;
const WEEK = 604_800_000;

/** Sizes are in nanoseconds. */
const UNITS = [
  { symbol: "w", size: 604_800e9, names: /^(?:w|wks?|weeks?)$/i },
  { symbol: "d", size: 86_400e9, names: /^(?:d|days?)$/i },
  { symbol: "h", size: 3600e9, names: /^(?:h|hrs?|hours?)$/i },
  // A capital M alone often means months.
  { symbol: "m", size: 60e9, names: /^(?:m|[mM](?:in|IN)(?:s|S|utes?|UTES?)?)$/ },
  { symbol: "s", size: 1e9, names: /^(?:s|secs?|seconds?)$/i },
  { symbol: "ms", size: 1e6, names: /^(?:ms|msecs?|millis(?:econds?)?)$/i },
  { symbol: "us", size: 1e3, names: /^(?:[uµ]s|[uµ]secs?|micros(?:econds?)?)$/i },
  { symbol: "ns", size: 1, names: /^(?:ns|nsecs?|nanos(?:econds?)?)$/i },
];

/** A month counts as 30 days, and a year as 365. */
const SPOKEN_UNITS = [
  { symbol: "y", size: 31_536_000e9, names: /^(?:y|yrs?|years?)$/i },
  { symbol: "mo", size: 2_592_000e9, names: /^(?:mos?|mths?|months?)$/i },
  ...UNITS,
];
type Units = typeof UNITS;

const PART = /(\d{1,30})(?:\.(\d{1,30}))? ?([a-zµ]{1,12}) ?/iy;
const SCALE = 10n ** 36n;

/** In units of 10^-36 ms, so that `1.1s` is exact, with the size of its last unit. Units must come largest first. */
function scaledTotal(text: string, units: Units): { total: bigint; finest: number } | undefined {
  let total = 0n;
  let finest = Number.POSITIVE_INFINITY;
  for (PART.lastIndex = 0; PART.lastIndex < text.length; ) {
    const [, whole, fraction = "", name = ""] = PART.exec(text) ?? [];
    const size = units.find(({ names }) => names.test(name))?.size;
    if (size === undefined || size >= finest) return undefined;
    total += BigInt(whole + fraction.padEnd(30, "0")) * BigInt(size);
    finest = size;
  }
  return text === "" ? undefined : { total, finest };
}

type Total = ReturnType<typeof scaledTotal>;

const plainTotal = (text: string, settings: Settings): Total =>
  scaledTotal(text, UNITS) ??
  (settings.locale === undefined ? undefined : scaledTotal(vocabularyOf(settings).withSymbols(text), UNITS));

const spokenTotal = (text: string, settings: Settings): Total =>
  (settings.locale === undefined ? scaledTotal(text, SPOKEN_UNITS) : undefined) ??
  scaledTotal(vocabularyOf(settings).withoutSpeech(text), SPOKEN_UNITS);

/**
 * Reports a last unit that is misspelt, if all is well with the right one. Letters that are stuck to a number are surely
 * a unit, but a word after a number is often a thing that is counted, so it has to be closer.
 */
function refuseUnit(text: string, node: Value, reader: Reader): Failed | undefined {
  const { messages, source, settings } = reader;
  const [, digit, gap, typed] = /(?:(\d)|\p{L}(?= ))( ?)(\p{L}{2,12})$/u.exec(text) ?? [];
  if (typed === undefined || spokenTotal(`1 ${typed}`, settings)) return undefined;
  const names = vocabularyOf(settings).unitNames.filter(({ length }) => length > 2);
  const slip = names.find((name) => isSlipOf(typed, name) && (digit || isSureSlip(typed, name)));
  const unit = slip ?? (gap ? undefined : closest(typed, names));
  const meant = text.slice(0, -typed.length) + unit;
  if (unit === undefined || !spokenTotal(meant, settings)) return undefined;
  const changes =
    node.kind === "word" && source?.endsWith(typed, node.end)
      ? [{ start: node.end - typed.length, end: node.end, text: unit }]
      : respelling(node, text, meant, source);
  const found = errorAt("invalid-value", node, words(messages).unknownUnit(typed), messages.didYouMean(unit));
  return reader.add({ ...found, ...respelt(typed, unit, changes) });
}

/** What a duration that is not `spoken` takes in the place of `1y`, `in 20 min`, `7-day` or `1h30`. */
function plainSpellings(text: string, settings: Settings): string[] {
  const digits = vocabularyOf(settings).withoutSpeech(text);
  const lacksMinutes = /\d(?:h[0-5]\d| ?h(?:ours?|rs?)? [1-5][05])$/.test(digits);
  const whole = lacksMinutes
    ? `${digits}m`
    : digits.replace(/^(\d+)-/, "$1 ").replace(/^(\d+)( ?[a-z]+) & %(\.\d+)$/i, "$1$3$2");
  // `a day` and `for two weeks` also start much prose.
  const mayBeProse = !/\d/.test(text) && !lacksMinutes && !/[&.]/.test(digits) && digits.split(" ").length <= 2;
  const { total } = (!mayBeProse && scaledTotal(whole, SPOKEN_UNITS)) || {};
  const milliseconds = total === undefined ? Number.NaN : Number(total / SCALE);
  return Number.isSafeInteger(milliseconds) ? [spell(milliseconds)] : [];
}

/** An earlier release printed these as text: `two and a half hours` anywhere, and the others where words have no quotes. */
const ONCE_TEXT = /[a-z] (?:and|&) (?:a half|a quarter|three[ -]quarters) [a-z]/i;
const ONCE_FREE_TEXT = /three-quarters| [a-z]+,\d/i;

function wasText(text: string, node: Value, { settings, dialect }: Reader): boolean {
  if (settings.locale !== undefined) return false;
  return ONCE_TEXT.test(text) || (dialect.hasBareWords && node.kind === "word" && ONCE_FREE_TEXT.test(text));
}

/** `10m` or `7 days`, as most durations are. So few digits are exact without a bigint. */
function shortDuration(text: string): number | undefined {
  const [, count, name = ""] = /^(\d{1,6}) ?([a-z]+)$/.exec(text) ?? [];
  const size = count === undefined ? 0 : (UNITS.find(({ names }) => names.test(name))?.size ?? 0);
  return size < MILLISECOND ? undefined : Number(count) * (size / MILLISECOND);
}

function parseDuration(text: string, node: Value, reader: Reader, spoken: boolean): number | Failed | undefined {
  if (text === "0") return 0;
  const short = reader.settings.locale === undefined ? shortDuration(text) : undefined;
  if (short !== undefined) return short;
  const { total, finest = 0 } = (spoken ? spokenTotal : plainTotal)(text, reader.settings) ?? {};
  if (total === undefined) return refuseUnit(text, node, reader);
  if ((finest < MILLISECOND || (spoken && wasText(text, node, reader))) && !reader.mayStretch()) return undefined;
  const whole = Number(total / SCALE);
  const isWhole = total % SCALE === 0n;
  if (Number.isSafeInteger(whole) && (isWhole || reader.mayStretch())) {
    return isWhole ? whole : Number(`${total}e-36`);
  }
  return reader.report("out-of-range", node, reader.messages.tooPrecise(text));
}

/** The digits after the point, of the shortest decimal that gives this number back. */
function decimalsOf(value: number): string {
  const [mantissa = "", exponent] = String(value).split("e-");
  if (exponent === undefined) return mantissa.split(".")[1] ?? "";
  return "0".repeat(Number(exponent) - 1) + mantissa.replace(".", "");
}

function spell(milliseconds: number): string {
  let left = Math.floor(milliseconds);
  let text = "";
  for (const { symbol, size: nanoseconds } of UNITS.slice(1, -3)) {
    const size = nanoseconds / MILLISECOND;
    const count = (left - (left % size)) / size;
    if (count > 0) text += count + symbol;
    left %= size;
  }
  const decimals = decimalsOf(milliseconds);
  if (decimals !== "") return `${text}${left}.${decimals}ms`;
  return left > 0 ? `${text}${left}ms` : text || "0s";
}

/** `1 hour 30 minutes 10 seconds` */
const MOST_WORDS = 6;
/** `in 2 days, 1 hour, 30 minutes and 10 seconds`, and room for a unit more. */
const MOST_SPOKEN_WORDS = 12;

/**
 * A length of time such as `90s`, `1h30m`, `250us` or `1.5 days`, in milliseconds. Only 0 needs no unit. With
 * `spoken`, it also reads `in 1 hour and 30 minutes`, `for half an hour`, months of 30 days and years of 365.
 * With the `locale` option, it reads the units of that language too.
 */
export function duration({ spoken = false }: { spoken?: boolean } = {}): Schema<number> {
  return builtIn({
    shape: {
      kind: "duration",
      numeric: "with unit",
      spoken,
      words: spoken ? MOST_SPOKEN_WORDS : MOST_WORDS,
      mayStart: (word, settings) => isDigit(word.charCodeAt(0)) || vocabularyOf(settings).mayStart(word),
      mayGoOn: (word, settings) => vocabularyOf(settings).mayGoOn(word),
    },
    expected: (messages) => words(messages).aDuration,
    help: (messages) => words(messages).writeDuration,
    parse: (text, node, reader) => parseDuration(text, node, reader, spoken),
    respellings: (text, { settings }) => plainSpellings(text, settings),
    print(value, writer) {
      if (typeof value !== "number" || !(value >= 0 && value <= Number.MAX_SAFE_INTEGER)) return undefined;
      return writer.quantity(spell(value));
    },
    spell,
    samples(bounds) {
      const { min, max } = wholeRange(bounds, 0, Number.MAX_SAFE_INTEGER);
      const whole: Samples = { from: "integers", min, max, units: [1000, 60_000, 3_600_000, 86_400_000] };
      if (min > WEEK || min >= max) return whole;
      const nanoseconds = { min: min * MILLISECOND, max: Math.min(max, min + 2000) * MILLISECOND };
      return oneOf(
        whole,
        built([{ from: "integers", ...nanoseconds }], (count: number) => count / MILLISECOND),
      );
    },
    jsonSchema() {
      const parts = ["w", "d", "h", "m", "s", "ms"].map((unit) => `(?:\\d{1,7}(?:\\.\\d{1,3})?${unit})?`);
      return { type: "string", minLength: 2, pattern: `^${parts.join("")}$`, examples: ["90s", "1h30m"] };
    },
  });
}
