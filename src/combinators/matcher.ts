import type { Scan } from "./parser.js";

/** Gives the offset where its match ends, which may be `start`. It gives -1 if there is none. */
export type Match = (input: string, start: number) => number;

// What the first character tells of a match: nothing, that there is none, its length, or that it goes on with the next.
export const UNKNOWN = 0;
export const NO_MATCH = 1;
export const EMPTY = 2;
const ONE = 3;
export const RUN = 4;

const BEYOND_ASCII = 128;
const END = 129;

/** The place of the next character in a matcher's table. One such key serves several matchers. */
export function keyAt(input: string, at: number): number {
  return at < input.length ? Math.min(input.charCodeAt(at), BEYOND_ASCII) : END;
}

const NOTHING_KNOWN = new Array<number>(END + 1).fill(UNKNOWN);

/**
 * Finds where a mark, a pattern or some space ends. A grammar tests for these several times an item, so a table answers
 * for ASCII where it can, which costs much less than a call of `match`.
 */
export class Matcher {
  verdicts = NOTHING_KNOWN;

  /**
   * `verdictOf` gets each ASCII character, and `""` for the end. It is asked at the first use, which many matchers never
   * have. `least` is the length below which a match counts as none.
   */
  constructor(
    readonly match: Match,
    private verdictOf?: (char: string) => number,
    readonly least = 0,
    readonly isRun = false,
  ) {}

  /** Where the match that starts here ends, or -1 if there is none. */
  end(input: string, start: number): number {
    return this.verdicts === NOTHING_KNOWN ? this.ask(input, start) : this.endBy(keyAt(input, start), input, start);
  }

  /** The same, where the key is known. */
  endBy(key: number, input: string, start: number): number {
    const verdict = this.verdicts[key];
    if (verdict === NO_MATCH) return -1;
    return verdict === ONE
      ? start + 1
      : verdict === EMPTY
        ? this.least
          ? -1
          : start
        : this.longer(verdict, input, start);
  }

  /** Like `end`, but it gives `start` if there is no match. */
  skip(input: string, start: number): number {
    return this.skipBy(keyAt(input, start), input, start);
  }

  skipBy(key: number, input: string, start: number): number {
    const verdict = this.verdicts[key];
    return verdict === EMPTY || verdict === NO_MATCH ? start : Math.max(start, this.longer(verdict, input, start));
  }

  isAt(input: string, start: number): boolean {
    return this.end(input, start) >= 0;
  }

  /** Whether it is known to read nothing at a character. */
  ignores(key: number): boolean {
    const verdict = this.verdicts[key];
    return verdict === EMPTY || verdict === NO_MATCH;
  }

  learn(): this {
    const { verdictOf } = this;
    if (verdictOf === undefined) return this;
    this.verdictOf = undefined;
    this.verdicts = NOTHING_KNOWN.map((_, key) =>
      key === BEYOND_ASCII ? UNKNOWN : verdictOf(key === END ? "" : String.fromCharCode(key)),
    );
    return this;
  }

  /** This matcher as a scan, and the matcher for that scan, for which an empty match is none. */
  asScan(): [Scan, Matcher] {
    const scan: Scan = this.isRun
      ? (input, start) => this.endOfRun(input, start)
      : (input, start) => this.skip(input, start);
    const verdictOf = (char: string): number => this.learn().verdicts[keyAt(char, 0)] as number;
    return [scan, new Matcher(this.match, verdictOf, 1)];
  }

  private longer(verdict: number | undefined, input: string, start: number): number {
    return verdict === RUN ? this.endOfRun(input, start + 1) : this.ask(input, start);
  }

  endOfRun(input: string, from: number): number {
    const { verdicts } = this;
    for (let at = from; at < input.length; at++) {
      const code = input.charCodeAt(at);
      const verdict = code < BEYOND_ASCII ? verdicts[code] : UNKNOWN;
      if (verdict !== RUN) return verdict === UNKNOWN ? Math.max(at, this.ask(input, at)) : at;
    }
    return Math.max(from, input.length);
  }

  private ask(input: string, start: number): number {
    if (this.verdictOf !== undefined) this.learn();
    const end = this.match(input, start);
    return typeof end === "boolean" ? (end ? start : -1) : end < start + this.least ? -1 : end;
  }
}

export const ANYWHERE: Matcher = new Matcher(
  (_, start) => start,
  () => EMPTY,
);

export const NOWHERE: Matcher = new Matcher(
  () => -1,
  () => NO_MATCH,
);

/** `isAt` says whether the text counts where it stands. A single character always does. */
export function textMatcher(
  text: string,
  isAt = (input: string, own: string, at: number) => input.startsWith(own, at),
): Matcher {
  if (text === "") return ANYWHERE;
  return new Matcher(
    (input, start) => (isAt(input, text, start) ? start + text.length : -1),
    (char) => (char !== text[0] ? NO_MATCH : char === text ? ONE : UNKNOWN),
  );
}

/** Whether a bracket or a separator stands here. One that is a word, such as `end`, is not the start of `ending`. */
export function hasMark(input: string, mark: string, at: number): boolean {
  if (mark === "" || !input.startsWith(mark, at)) return false;
  return mark.length === 1 || !/^\p{L}{2}[\p{L}_]/u.test(input.slice(at + mark.length - 2, at + mark.length + 2));
}

export const markMatcher = (mark: string): Matcher => textMatcher(mark, hasMark);

/** A pattern that starts with one character or class, with its `*` or `+`, and the rest if that has no alternatives. */
const FIRST_ATOM = /^(\[(?:[^\\\]]|\\.)*\]|\\[sSwWdD\W]|[\w !"#%&',:;<=>@`~-])([*+]?)(?![?{])([^|]*)$/;

function matchBy(source: string, flags: string): Match {
  // Making a pattern with a Unicode class takes long, so that waits for its first use.
  let pattern: RegExp | undefined;
  return (input, start) => {
    pattern ??= new RegExp(source, `${flags.replace(/[gy]/g, "")}y`);
    pattern.lastIndex = start;
    return pattern.test(input) ? pattern.lastIndex : -1;
  };
}

/** A run is matched in pieces, since one long match can exhaust the stack of a regular expression. */
function runBy(piece: Match): Scan {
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
  if (times && !rest)
    return new Matcher(runBy(piece), (char) => (isMember(char) ? RUN : EMPTY), Number(times === "+"), true);
  return new Matcher(matchBy(source, flags), (char) => (isMember(char) ? (rest ? UNKNOWN : ONE) : NO_MATCH));
}

/** White space and comments. `firsts` lists the characters that a comment can start with. */
export function spaceMatcher(white: Scan, comment: Scan, firsts: string | undefined): Matcher {
  const mayOpen = (char: string): boolean => char !== "" && (firsts?.includes(char) ?? true);
  const scan: Scan = (input, start) => {
    let at = white(input, start);
    while (mayOpen(input.charAt(at))) {
      const end = comment(input, at);
      if (end <= at) break;
      at = white(input, end);
    }
    return at;
  };
  return new Matcher(scan, (char) => (white(char, 0) > 0 ? RUN : mayOpen(char) ? UNKNOWN : EMPTY), 0, true);
}
