// Matchers for exact text, marks, regular expressions and space.
import { ANYWHERE, EMPTY, Matcher, NO_MATCH, ONE, RUN, UNKNOWN } from "./matcher.js";
import type { Scan } from "./parser.js";

/** `isAt` says whether the text counts where it stands. A single character always does. */
export function textMatcher(
  text: string,
  isAt = (input: string, own: string, at: number) => input.startsWith(own, at),
): Matcher {
  if (text === "") return ANYWHERE;
  return new Matcher((input, start) => (isAt(input, text, start) ? start + text.length : -1), {
    verdictOf: (char) => (char !== text[0] ? NO_MATCH : char === text ? ONE : UNKNOWN),
  });
}

/** Whether a bracket or a separator stands here. One that is a word, such as `end`, is not the start of `ending`. */
export function hasMark(input: string, mark: string, at: number): boolean {
  if (mark === "" || !input.startsWith(mark, at)) return false;
  return mark.length === 1 || !/^\p{L}{2}[\p{L}_]/u.test(input.slice(at + mark.length - 2, at + mark.length + 2));
}

export const markMatcher = (mark: string): Matcher => textMatcher(mark, hasMark);

/** A pattern that starts with one character or class, with its `*` or `+`, and the rest if that has no alternatives. */
const FIRST_ATOM = /^(\[(?:[^\\\]]|\\.)*\]|\\[sSwWdD\W]|[\w !"#%&',:;<=>@`~-])([*+]?)(?![?*{])([^|]*)$/;

/** It gives -1 where there is no match. */
function matchBy(source: string, flags: string): Scan {
  // Making a pattern with a Unicode class takes long, so that waits for its first use.
  let pattern: RegExp | undefined;
  return (input, start) => {
    pattern ??= new RegExp(source, `${flags.replace(/[gy]/g, "")}y`);
    pattern.lastIndex = start;
    return pattern.test(input) ? pattern.lastIndex : -1;
  };
}

/** A run is matched in pieces, since one long match can exhaust the stack of a regular expression. */
function runBy(piece: Scan): Scan {
  return (input, start) => {
    let at = start;
    for (let end = piece(input, at); end > at; end = piece(input, at)) at = end;
    return at;
  };
}

export function patternMatcher(pattern: RegExp): Matcher {
  const { flags } = pattern;
  // A pattern is matched at the current place, which is what `^` means to someone who knows Parsimmon.
  const source = pattern.multiline ? pattern.source : pattern.source.replace(/^\^/, "");
  const [, atom, times, rest] = (flags.includes("v") ? null : FIRST_ATOM.exec(source)) ?? [];
  if (atom === undefined || (times === "*" && rest)) return new Matcher(matchBy(source, flags));
  const piece = matchBy(`${atom}{1,256}`, flags);
  const isMember = (char: string): boolean => piece(char, 0) > 0;
  if (times && !rest) {
    const verdictOf = (char: string): number => (isMember(char) ? RUN : EMPTY);
    return new Matcher(runBy(piece), { verdictOf, isSolid: times === "+", isRun: true });
  }
  const verdictOf = (char: string): number => (isMember(char) ? (rest ? UNKNOWN : ONE) : NO_MATCH);
  return new Matcher(matchBy(source, flags), { verdictOf });
}

/** White space and comments. `firsts` lists the characters that a comment can start with. */
export function spaceMatcher(white: Scan, comment: Scan, firsts: string | undefined): Matcher {
  const codes = firsts?.split("").map((char) => char.charCodeAt(0));
  const mayOpen = (input: string, at: number): boolean =>
    at < input.length && (codes?.includes(input.charCodeAt(at)) ?? true);
  const scan: Scan = (input, start) => {
    let at = white(input, start);
    while (mayOpen(input, at)) {
      const end = comment(input, at);
      if (end <= at) break;
      at = white(input, end);
    }
    return at;
  };
  const verdictOf = (char: string): number => (white(char, 0) > 0 ? RUN : mayOpen(char, 0) ? UNKNOWN : EMPTY);
  return new Matcher(scan, { verdictOf, isRun: true });
}
