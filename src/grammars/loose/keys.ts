import { type Scan, scanner } from "../../combinators/index.js";
import { literally } from "../../diagnostics/escape.js";
import type { Hints } from "../hints.js";
import { scanBlanks, scanDottedName } from "../shared/scans.js";

/** Finds keys in text where anything else is a value. Each scan matches only if the sign follows. */
export interface KeyScans {
  /** A key of the schema, or any name if there is no schema. */
  known: Scan;
  /** Any name. */
  name: Scan;
  /** The keys that can be listed, for suggestions. */
  listed: readonly string[];
  /** The source of a pattern for those. */
  pattern: string;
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
  if (hints === undefined) return { known: name, name, listed: [], pattern: "(?!)" };

  const spellings = (open: boolean): string[] =>
    hints.keys.filter((hint) => hint.open || !open).flatMap(({ key, aliases }) => [key, ...aliases]);
  const listed = spellings(false).filter((key) => key !== "");
  const prefixes = spellings(true).map((key) => key && `${key}.`);
  // Longest first, since `page` also matches at `page::size:`.
  const longestFirst = listed.toSorted((a, b) => b.length - a.length).map(literally);
  const pattern = `(?:${longestFirst.join("|") || "(?!)"})(?=[^\\S\\r\\n]*${literally(sign)})`;
  const scanListed = scanner(new RegExp(pattern));

  const known: Scan = (input, start) => {
    const listedEnd = scanListed(input, start);
    if (listedEnd > start) return listedEnd;
    for (const prefix of prefixes) {
      const rest = start + prefix.length;
      const end = input.startsWith(prefix, start) ? scanDottedName(input, rest) : rest;
      if (end > rest && isKey(input, start, end)) return end;
    }
    return start;
  };
  return { known, name, listed, pattern };
}
