import type { Scan } from "./parser.js";

/** Gives the offset where its match ends, or -1 if there is none. A test that reads nothing may give a boolean. */
export type Match = (input: string, start: number) => number | boolean;

// What the first character tells of a match: nothing, that there is none, its length, or that it goes on with the next.
export const UNKNOWN = 0;
export const NO_MATCH = 1;
export const EMPTY = 2;
export const ONE = 3;
export const RUN = 4;

export const BEYOND_ASCII = 128;
const END = 129;
export const KEYS = 130;

/** The place of the next character in a table. Each ASCII character has its own, and so has the end of the text. */
export function keyAt(input: string, at: number): number {
  return at < input.length ? Math.min(input.charCodeAt(at), BEYOND_ASCII) : END;
}

interface Traits {
  /** It gets each ASCII character, and `""` for the end. It is asked at the first use, which many matchers never have. */
  verdictOf?: ((char: string) => number) | undefined;
  /** Set where an empty match counts as none, as it does for a scan. */
  isSolid?: boolean;
  /** Set where one match after another would be one longer match. */
  isRun?: boolean;
}

/**
 * Finds where a mark, a pattern or some space ends. A grammar tests for these several times an item, so a table answers
 * for ASCII where it can, which costs much less than a call of `match`.
 */
export class Matcher {
  private verdicts: readonly number[] | undefined = undefined;
  private verdictOf: Traits["verdictOf"];
  private readonly least: number;
  private readonly isRun: boolean;

  constructor(
    private readonly match: Match,
    { verdictOf, isSolid = false, isRun = false }: Traits = {},
  ) {
    this.verdictOf = verdictOf;
    this.least = Number(isSolid);
    this.isRun = isRun;
  }

  /** Where the match that starts here ends, or -1 if there is none. */
  end(input: string, start: number): number {
    const verdict = this.verdicts === undefined ? UNKNOWN : this.verdicts[keyAt(input, start)];
    if (verdict === EMPTY) return start;
    if (verdict === NO_MATCH) return -1;
    if (verdict === ONE) return start + 1;
    return verdict === RUN ? this.endOfRun(input, start + 1) : this.ask(input, start);
  }

  /** The same, but it gives `start` if there is none. */
  skip(input: string, start: number): number {
    return Math.max(start, this.end(input, start));
  }

  isAt(input: string, start: number): boolean {
    return this.end(input, start) >= 0;
  }

  verdictFor(key: number): number {
    if (this.verdictOf !== undefined) this.learn(this.verdictOf);
    return this.verdicts?.[key] ?? UNKNOWN;
  }

  /** This matcher as a scan, and the matcher for that scan. */
  asScan(): [Scan, Matcher] {
    const scan: Scan = this.isRun ? (input, at) => this.endOfRun(input, at) : (input, at) => this.skip(input, at);
    const verdictOf = this.verdictOf || this.verdicts ? (char: string) => this.verdictFor(keyAt(char, 0)) : undefined;
    return [scan, new Matcher(this.match, { verdictOf, isSolid: true })];
  }

  private endOfRun(input: string, from: number): number {
    const { verdicts } = this;
    let at = from;
    for (; verdicts !== undefined && at < input.length; at++) {
      const code = input.charCodeAt(at);
      const verdict = code < BEYOND_ASCII ? verdicts[code] : UNKNOWN;
      if (verdict === UNKNOWN) break;
      if (verdict !== RUN) return at;
    }
    return at < input.length ? Math.max(at, this.ask(input, at)) : at;
  }

  private ask(input: string, start: number): number {
    if (this.verdictOf !== undefined) this.learn(this.verdictOf);
    const end = this.match(input, start);
    if (typeof end === "boolean") return end ? start : -1;
    return end < start + this.least ? -1 : end;
  }

  private learn(verdictOf: (char: string) => number): void {
    this.verdictOf = undefined;
    this.verdicts = Array.from({ length: KEYS }, (_, key) => {
      const verdict = key === BEYOND_ASCII ? UNKNOWN : verdictOf(key === END ? "" : String.fromCharCode(key));
      return verdict === EMPTY && this.least > 0 ? NO_MATCH : verdict;
    });
  }
}

export const ANYWHERE: Matcher = new Matcher((_, start) => start, { verdictOf: () => EMPTY });
export const NOWHERE: Matcher = new Matcher(() => -1, { verdictOf: () => NO_MATCH });
