import { remembered } from "../../ast/memo.js";
import { orEnglish } from "./locale.js";

const TIME_UNITS = { y: "year", mo: "month", w: "week", d: "day", h: "hour", m: "minute", s: "second" } as const;
const STYLES = ["long", "short", "narrow"] as const;
/** One number for each plural form that languages have. */
const COUNTS = [2, 1, 5, 11, 21, 1.5];

const aroundNumber = (text: string): string[] => text.split(/\s*\d[\d.,]*\s*/);

/** What `Intl` knows of a language: its units with their symbols, its words for `in` and `and`, and where a unit stands. */
export const timeWordsOf = remembered((locale: string) => {
  const [locales, digits] = [orEnglish(locale), { numberingSystem: "latn" }];
  const [and = ""] = new Intl.ListFormat(locales).format(["1", "2"]).match(/[\p{L}\p{M}]+/u) ?? [];
  const words = { units: [] as string[][], leads: [] as string[], and, isUnitFirst: false };
  for (const style of STYLES) {
    // After `in`, a unit may have another ending: `2 Tage`, but `in 2 Tagen`.
    const relative = new Intl.RelativeTimeFormat(locales, { style, ...digits });
    for (const [symbol, unit] of Object.entries(TIME_UNITS)) {
      const plain = new Intl.NumberFormat(locales, { style: "unit", unit, unitDisplay: style, ...digits });
      for (const count of COUNTS) {
        const [before = "", after] = aroundNumber(plain.format(count));
        const [lead = "", inflected] = aroundNumber(relative.format(count, unit));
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
