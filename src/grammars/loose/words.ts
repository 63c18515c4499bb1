import { type Place, type Scan, scanner } from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { literally } from "../../diagnostics/escape.js";
import { closest } from "../../diagnostics/suggest.js";
import type { KeyScans } from "./keys.js";

interface ValueScans {
  /** The mark between pairs and the space after it, if a known key or the end follows. Elsewhere it is part of a value. */
  scanSeparator: Scan;
  /** To the next mark that a known key or the end follows. */
  scanValue: Scan;
  /** Warns of each name inside a value that stands where a key could, and is close to one. */
  misspeltKeys(value: Place): Diagnostic[];
}

const scanSpace = scanner(/\s*/);

const markPattern = (between: string): string => (between === "\n" ? "[\r\n]" : literally(between));

/** A listed key with a few words of ASCII, before the next such key or the end. */
export function plainPattern(between: string, sign: string, keys: KeyScans): RegExp {
  const word = String.raw`[^${literally(between.charAt(0))}\0- \x7f-\uffff]+`;
  const words = between.startsWith(" ") ? word : `${word}(?: ${word}){0,9}`;
  // The look-ahead holds the longest key, where a group alone would go back to a shorter one.
  return new RegExp(
    `(?=(${keys.pattern}))\\1${literally(sign)}(${words})(?=$|${markPattern(between)} ?${keys.pattern})`,
    "y",
  );
}

export function valueScans(between: string, keys: KeyScans): ValueScans {
  const mark = new RegExp(markPattern(between), "g");
  const nextMark: Scan = (input, start) => {
    mark.lastIndex = start;
    return mark.test(input) ? mark.lastIndex - between.length : input.length;
  };
  const pastMark: Scan = (input, at) => scanSpace(input, Math.min(input.length, at + between.length));

  const scanMark = scanner(between === "\n" ? mark : between);

  const scanSeparator: Scan = (input, start) => {
    const next = scanMark(input, start) > start ? pastMark(input, start) : start;
    return next === input.length || keys.known(input, next) > next ? next : start;
  };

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
  return { scanSeparator, scanValue, misspeltKeys };
}
