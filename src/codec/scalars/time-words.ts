import { orEnglish, perLocale } from "./locale.js";

const TIME_UNITS = { y: "year", mo: "month", w: "week", d: "day", h: "hour", m: "minute", s: "second" } as const;
const STYLES = ["long", "short", "narrow"] as const;
/** One number for each plural form that languages have. */
const COUNTS = [2, 1, 5, 11, 21, 1.5];

/** The words that a language has around a number of time. */
interface TimeWords {
  /** Each name of a unit with its symbol, the longer forms first. */
  units: [name: string, symbol: string][];
  /** What `in` is in `in 2 days`. */
  leads: string[];
  /** The word that joins two parts, where there is one. */
  and: string;
  /** Whether a unit stands before its number. */
  isUnitFirst: boolean;
}

export const timeWordsOf = perLocale((locale): TimeWords => {
  const [and = ""] = new Intl.ListFormat(orEnglish(locale)).format(["1", "2"]).match(/[\p{L}\p{M}]+/u) ?? [];
  const words: TimeWords = { units: [], leads: [], and, isUnitFirst: false };
  const around = (text: string): string[] => text.split(/\s*\d[\d.,]*\s*/);
  const digits = { numberingSystem: "latn" };
  for (const style of STYLES) {
    // After `in`, a unit may have another ending: `2 Tage`, but `in 2 Tagen`.
    const relative = new Intl.RelativeTimeFormat(orEnglish(locale), { style, ...digits });
    for (const [symbol, unit] of Object.entries(TIME_UNITS)) {
      const plain = new Intl.NumberFormat(orEnglish(locale), { style: "unit", unit, unitDisplay: style, ...digits });
      for (const count of COUNTS) {
        const [before = "", after] = around(plain.format(count));
        const [lead = "", inflected] = around(relative.format(count, unit));
        words.isUnitFirst ||= after === "" && style === "long";
        for (const name of [after === "" ? before : after, inflected]) {
          if (name && /^\p{L}/u.test(name)) words.units.push([name.replace(/\.$/, ""), symbol], [name, symbol]);
        }
        if (inflected && /^[\p{L}\p{M} ]+$/u.test(lead)) words.leads.push(lead);
      }
    }
  }
  return words;
});
