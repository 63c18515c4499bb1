import { type Place, type Scan, scanner } from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { literally } from "../../diagnostics/escape.js";
import { closest } from "../../diagnostics/suggest.js";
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

export function valueScans(between: string, keys: KeyScans): ValueScans {
  const mark = new RegExp(between === "\n" ? "[\r\n]" : literally(between), "g");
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
