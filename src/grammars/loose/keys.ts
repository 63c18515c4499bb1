import { build, type Parser, type Scan, scanner } from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Hints } from "../hints.js";
import { scanBlanks, scanDottedName } from "../shared/scans.js";

/** Finds keys in text where anything else is a value. Each scan matches only if the sign follows. */
export interface KeyScans {
  /** A key of the schema, or any name if there is no schema. */
  known: Scan;
  /** Any name. */
  name: Scan;
  /** Whether more text stands here, and no known key. */
  isText(input: string, at: number): boolean;
  /** The keys that can be listed, for suggestions. */
  listed: readonly string[];
}

/** The colons of `10:30` and `https://` follow no key. */
export const scanTimeOrScheme: Scan = scanner(/\d\d?:[0-5]\d(?!\d)|[a-zA-Z]{1,16}:\/\//);

export function keyScans(hints: Hints | undefined, sign: string): KeyScans {
  const signed = (input: string, end: number): boolean => input.startsWith(sign, scanBlanks(input, end));
  const isKey = (input: string, start: number, end: number): boolean =>
    signed(input, end) && scanTimeOrScheme(input, start) === start;
  const name: Scan = (input, start) => {
    const end = scanDottedName(input, start);
    return isKey(input, start, end) ? end : start;
  };
  const textBeside =
    (known: Scan): KeyScans["isText"] =>
    (input, at) =>
      at < input.length && known(input, at) === at;
  if (hints === undefined) return { known: name, name, isText: textBeside(name), listed: [] };

  const spellings = (open: boolean): string[] =>
    hints.keys.filter((hint) => hint.open || !open).flatMap(({ key, aliases }) => [key, ...aliases]);
  const listed = spellings(false).filter((key) => key !== "");
  const prefixes = spellings(true).map((key) => key && `${key}.`);
  // Longest first, since `page` also matches at `page::size:`.
  const longestFirst = listed.toSorted((a, b) => b.length - a.length);

  const known: Scan = (input, start) => {
    for (const key of longestFirst) {
      if (input.startsWith(key, start) && signed(input, start + key.length)) return start + key.length;
    }
    for (const prefix of prefixes) {
      const rest = start + prefix.length;
      const end = input.startsWith(prefix, start) ? scanDottedName(input, rest) : rest;
      if (end > rest && isKey(input, start, end)) return end;
    }
    return start;
  };
  return { known, name, isText: textBeside(known), listed };
}

/** A name and a sign inside a value. It gives a warning if the name is close to a key. */
export function unknownKey({ name, listed }: KeyScans): Parser<Diagnostic | undefined> {
  return build(name, (typed, place) => {
    const { messages, start, end } = place;
    const meant = closest(typed, listed);
    if (meant === undefined) return undefined;
    const details = { code: "unknown-field", help: messages.didYouMean(meant), fix: [{ start, end, text: meant }] };
    return place.warn(messages.keyInFreeText(typed), details);
  });
}

/** The mark between pairs, and the text up to the next one. */
export function marksOf(between: string): { mark: RegExp; untilMark: Scan } {
  const mark = new RegExp(between === "\n" ? "[\r\n]" : between.replace(/[$(-+.?[-^{-}]/g, "\\$&"), "g");
  const untilMark: Scan = (input, start) => {
    mark.lastIndex = start;
    return mark.test(input) ? mark.lastIndex - between.length : input.length;
  };
  return { mark, untilMark };
}
