import { type Place, type Scan, scanner } from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { literally } from "../../diagnostics/escape.js";
import { closest } from "../../diagnostics/suggest.js";
import type { PlainEntry } from "../shared/plain-pair.js";
import type { KeyScans } from "./keys.js";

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
      if (meant !== undefined) {
        const details = {
          at: name,
          code: "unknown-field",
          help: messages.didYouMean(meant),
          fix: [{ ...name, text: meant }],
        };
        const warning = value.warn(messages.keyInFreeText(typed), details);
        if (!warning) break;
        warnings.push(warning);
      }
      at = nextMark(input, start);
    }
    return warnings;
  }
  return { mark, scanValue, misspeltKeys };
}
