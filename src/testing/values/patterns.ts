import fc from "fast-check";
import type { Lengths } from "./lengths.js";
import { integers } from "./numbers.js";
import { advice, keeping, nameOf } from "./refine.js";

/** An escape, a class, or a bracket that opens or closes a group. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\(\?<?[=!]|[()]|[^\\[()]+/gs;

/** The pattern without what fast-check cannot follow: lookarounds, word boundaries and some flags. It matches more. */
function loosened({ source, flags }: RegExp): RegExp {
  let depth = 0;
  const kept = source.replace(TOKEN, (token) => {
    if (depth === 0 && !token.startsWith("(?")) return /^\\b$/i.test(token) ? "" : token;
    depth += token.startsWith("(") ? 1 : token === ")" ? -1 : 0;
    return "";
  });
  return new RegExp(kept, flags.replace("v", "u").replace(/[^msu]/g, ""));
}

function near(pattern: RegExp, path: string): fc.Arbitrary<string> {
  try {
    return fc.stringMatching(loosened(pattern));
  } catch (cause) {
    throw new TypeError(`cannot generate text like ${pattern} for ${nameOf(path)}: ${advice(path)}`, { cause });
  }
}

/** The text brought to a length by cutting or repeating a part of it, if the pattern allows that anywhere. */
function stretched(text: string, length: number, matches: (text: string) => boolean): string {
  const characters = [...text];
  const lack = length - characters.length;
  for (const run of [characters.length, 1, 2, 4]) {
    for (let at = 0; at + run <= characters.length; at++) {
      const more = Array.from({ length: lack }, (_, step) => characters[at + (step % run)] as string);
      const changed = characters
        .slice(0, at)
        .concat(more, characters.slice(at + Math.max(0, -lack)))
        .join("");
      if (matches(changed)) return changed;
    }
  }
  return text;
}

const LONGEST = 5000;

/** Texts that match every pattern, within some lengths. `path` is for the error, if there is none. */
export function textsMatching(patterns: readonly RegExp[], { min, max }: Lengths, path: string): fc.Arbitrary<string> {
  const matches = (text: string): boolean => patterns.every((pattern) => text.search(pattern) >= 0);
  const ignoresCase = patterns.every(({ ignoreCase }) => ignoreCase);
  const each = fc.tuple(...patterns.map((pattern) => near(pattern, path)));
  // A text for "starts with" and one for "ends with" make one for both.
  const texts = fc.tuple(each, fc.nat(3)).map(([parts, turn]) => {
    const inOrder = (mark: RegExp): string[] => parts.filter((_, at) => mark.test(patterns[at]?.source ?? ""));
    const text = parts.find(matches) ?? [...inOrder(/^\^/), ...parts, ...inOrder(/\$$/)].join("");
    return ignoresCase && turn === 3 ? text.toUpperCase() : text;
  });
  if (min === 0 && max > LONGEST) return keeping(texts, path, matches);
  const lengths = integers({ min, max: Math.min(max, min + (max > LONGEST ? 40 : max)) });
  const fitted = fc.tuple(texts, lengths).map(([text, length]) => stretched(text, length, matches));
  return keeping(fitted, path, (text) => matches(text) && [...text].length >= min && [...text].length <= max);
}
