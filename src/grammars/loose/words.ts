import { type Place, type Scan, scanner } from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { anyLiterally, literally } from "../../diagnostics/escape.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Hints } from "../hints.js";
import type { PlainEntry } from "../shared/plain-pair.js";
import { scanBlanks, scanDottedName } from "../shared/scans.js";

/** Finds keys in text where anything else is a value. Each scan matches only if the sign follows. */
interface KeyScans {
  /** A key of the schema, or any name if there is no schema. */
  known: Scan;
  /** Any name. */
  name: Scan;
  /** The keys that can be listed, for suggestions. */
  listed: readonly string[];
}

/** The colons of `10:30` and `https://` follow no key. */
export const scanTimeOrScheme: Scan = scanner(/\d\d?:[0-5]\d(?!\d)|[a-zA-Z]{1,16}:\/\//);

export function keyScans(hints: Hints | undefined, sign: string): KeyScans {
  const isKey = (input: string, start: number, end: number): boolean =>
    input.startsWith(sign, scanBlanks(input, end)) && scanTimeOrScheme(input, start) === start;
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
  const scanListed = scanner(new RegExp(String.raw`(?:${anyLiterally(listed)})(?=[^\S\r\n]*${literally(sign)})`));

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
  return { known, name, listed };
}

interface ValueScans {
  /** The mark between pairs. */
  mark: RegExp;
  /** To the next mark that a known key or the end follows. */
  scanValue: Scan;
  /** Warns of each name inside a value that stands where a key could, and is close to one. */
  misspeltKeys(value: Place): Diagnostic[];
}

const scanSpace = scanner(/\s*/);

const markPattern = (between: string): string => (between === "\n" ? "[\r\n]" : literally(between));

/** A listed key with a few words of ASCII, before the next such key or the end. */
export function plainEntry(between: string, sign: string, { listed }: KeyScans): PlainEntry {
  // With other characters, one key could be the start of another and its sign.
  const keys = listed.every((key) => /^[\w.-]+$/.test(key)) ? listed : [];
  const key = new RegExp(keys.map(literally).join("|") || "(?!)");
  const word = String.raw`[^${literally(between.charAt(0))}\0- \x7f-\uffff]+`;
  return {
    key,
    sign: new RegExp(between.startsWith(" ") ? literally(sign) : `${literally(sign)} ?`),
    word: new RegExp(between.startsWith(" ") ? word : `${word}(?: ${word}){0,9}`),
    before: new RegExp(`$|${markPattern(between)} ?(?:${key.source})${literally(sign)}`),
  };
}

export function valueScans(between: string, keys: KeyScans): ValueScans {
  const mark = new RegExp(markPattern(between), "g");
  const nextMark: Scan = (input, start) => {
    mark.lastIndex = start;
    return mark.test(input) ? mark.lastIndex - between.length : input.length;
  };
  const pastMark: Scan = (input, at) => scanSpace(input, Math.min(input.length, at + between.length));

  const scanValue: Scan = (input, start) => {
    for (let end = nextMark(input, start); ; ) {
      const next = pastMark(input, end);
      if (next === input.length || keys.known(input, next) > next) return end;
      end = nextMark(input, next);
    }
  };

  function misspeltKeys(value: Place): Diagnostic[] {
    const { input, messages } = value;
    const warnings: Diagnostic[] = [];
    for (let at = nextMark(input, value.start); at < value.end; ) {
      const start = pastMark(input, at);
      const name = { start, end: keys.name(input, start) };
      const typed = input.slice(start, name.end);
      const meant = typed === "" ? undefined : closest(typed, keys.listed);
      at = nextMark(input, start);
      if (meant === undefined) continue;
      const [help, fix] = [messages.didYouMean(meant), [{ ...name, text: meant }]];
      const warning = value.warn(messages.keyInFreeText(typed), { at: name, code: "unknown-field", help, fix });
      if (!warning) break;
      warnings.push(warning);
    }
    return warnings;
  }
  return { mark, scanValue, misspeltKeys };
}
