import { codeAt } from "../../ast/text.js";
import { type Scan, scanner } from "../../combinators/index.js";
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
}

/** The colons of `10:30` and `https://` follow no key. */
export const scanTimeOrScheme: Scan = scanner(/\d\d?:[0-5]\d(?!\d)|[a-zA-Z]{1,16}:\/\//);

const NONE: readonly string[] = [];

export function keyScans(hints: Hints | undefined, sign: string): KeyScans {
  const signed = (input: string, end: number): boolean => input.startsWith(sign, scanBlanks(input, end));
  const isKey = (input: string, start: number, end: number): boolean =>
    signed(input, end) && scanTimeOrScheme(input, start) === start;
  const name: Scan = (input, start) => {
    const end = scanDottedName(input, start);
    return isKey(input, start, end) ? end : start;
  };
  if (hints === undefined) return { known: name, name, listed: [] };

  const spellings = (open: boolean): string[] =>
    hints.keys.filter((hint) => hint.open || !open).flatMap(({ key, aliases }) => [key, ...aliases]);
  const listed = spellings(false).filter((key) => key !== "");
  const prefixes = spellings(true).map((key) => key && `${key}.`);
  // Longest first, since `page` also matches at `page::size:`.
  const longestFirst = listed.toSorted((a, b) => b.length - a.length);
  const byFirst = new Map<number, string[]>();
  for (const key of longestFirst) byFirst.set(key.charCodeAt(0), [...(byFirst.get(key.charCodeAt(0)) ?? []), key]);

  const known: Scan = (input, start) => {
    for (const key of byFirst.get(codeAt(input, start)) ?? NONE) {
      if (input.startsWith(key, start) && signed(input, start + key.length)) return start + key.length;
    }
    for (const prefix of prefixes) {
      const rest = start + prefix.length;
      const end = input.startsWith(prefix, start) ? scanDottedName(input, rest) : rest;
      if (end > rest && isKey(input, start, end)) return end;
    }
    return start;
  };
  return { known, name, listed };
}
