import { EMPTY, KEYS, keyAt, type Matcher, NO_MATCH, ONE, RUN } from "./matcher.js";

// The roles that a character can have between two items, as bits.
const SEPARATES = 1;
const IS_SPACE = 2;
const STARTS_ITEM = 4;
const CLOSES = 8;

/** What stands between the items of a list, and what ends it. */
export interface Punctuation {
  separator: Matcher | undefined;
  space: Matcher;
  closer: Matcher;
  until: Matcher;
}

/** For each character, what it surely is between two items. */
export function gapRoles({ separator, space, closer, until }: Punctuation): Uint8Array {
  return new Uint8Array(KEYS).map((_, key) => {
    const [parting, spacing] = [separator?.verdictFor(key), space.verdictFor(key)];
    // A run of separators is one, which comes to the same as long as its characters are all space.
    if (parting === RUN && spacing !== RUN) return 0;
    const isClear = [closer, until].every((matcher) => matcher.verdictFor(key) === NO_MATCH);
    const isSolid = spacing === EMPTY || spacing === NO_MATCH;
    const separates = separator ? parting === ONE || parting === RUN : spacing === RUN;
    if (isSolid && closer.verdictFor(key) === ONE && (parting ?? NO_MATCH) === NO_MATCH) return CLOSES;
    return (separates ? SEPARATES : 0) | (spacing === RUN ? IS_SPACE : 0) | (isSolid && isClear ? STARTS_ITEM : 0);
  });
}

/** Whether the closing bracket stands here, and can be nothing else. */
export const isPlainEnd = (roles: Uint8Array, input: string, at: number): boolean => roles[keyAt(input, at)] === CLOSES;

/** Most gaps are a separator and a space or two. This gives the start of the item after such a one, and else -1. */
export function pastPlainGap(roles: Uint8Array, input: string, start: number): number {
  if (((roles[keyAt(input, start)] as number) & SEPARATES) === 0) return -1;
  for (let at = start + 1; at < input.length; at++) {
    const role = roles[keyAt(input, at)] as number;
    if ((role & IS_SPACE) === 0) return role & STARTS_ITEM ? at : -1;
  }
  return -1;
}
