import leven from "leven";
import type { CoreMessages } from "./messages/core.js";
import { NEGATIONS, REVERSALS } from "./messages/spelling.js";

/** A name without its letter case, `-` and `_`. */
export function foldName(name: string): string {
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    // Names are compared many times for each mistake, and most hold only small letters and digits.
    if ((code < 97 || code > 122) && (code < 48 || code > 57)) return name.toLowerCase().replace(/[-_]/g, "");
  }
  return name;
}

const fold = (name: string): string => foldName(name) || name;

/** Whether `typed` is `name`, or close to it, after a negation: `!fan`, `nofan`, `no_fan` or `not fan`. */
export function negates(typed: string, name: string): boolean {
  const [whole, plain] = [fold(typed.slice(0, 200)), fold(name)];
  const isAfter = (negation: string): boolean => {
    if (!whole.startsWith(negation)) return false;
    const rest = whole.slice(negation.length).trim();
    return mostAlike(rest, [plain]) !== undefined && leven(rest, plain) < leven(whole, plain);
  };
  return NEGATIONS.some(isAfter) || REVERSALS.some(isAfter);
}

/** Whether the two differ by a negation, so that neither is a correction of the other. */
export const areOpposites = (one: string, other: string): boolean => negates(one, other) || negates(other, one);

/** The candidate that `typed` most likely misspells, if any is close. It is never the opposite of what was typed. */
export const closest = (typed: string, candidates: Iterable<string>): string | undefined =>
  allClosest(typed, candidates)[0];

/** The same with any others that are as close, in their order. */
export const allClosest = (typed: string, candidates: Iterable<string>): string[] => nearest(typed, candidates, true);

/** The candidate that is spelt most like `typed`, whatever it means. */
export const mostAlike = (typed: string, candidates: Iterable<string>): string | undefined =>
  nearest(typed, candidates, false)[0];

function nearest(typed: string, candidates: Iterable<string>, barsOpposites: boolean): string[] {
  const wanted = fold(typed.slice(0, 200));
  let best: string[] = [];
  let bestDistance = wanted.length + 1;
  for (const candidate of candidates) {
    const offered = fold(candidate);
    const longest = Math.max(wanted.length, offered.length);
    const allowed = Math.min(Math.max(1, Math.floor(longest / 3)), longest - 1, bestDistance);
    if (Math.abs(wanted.length - offered.length) > allowed || lettersApart(wanted, offered) > allowed) continue;
    const distance = isSwap(wanted, offered) ? 1 : leven(wanted, offered, { maxDistance: allowed + 1 });
    if (distance > allowed || (barsOpposites && areOpposites(typed, candidate))) continue;
    if (distance < bestDistance) best = [candidate];
    else best.push(candidate);
    bestDistance = distance;
  }
  return best;
}

/** How many characters of `a` are nowhere in `b`. Each takes an edit, so this rules most names out at little cost. */
function lettersApart(a: string, b: string): number {
  let present = 0;
  for (let at = 0; at < b.length; at++) present |= 1 << b.charCodeAt(at);
  let count = 0;
  for (let at = 0; at < a.length; at++) if ((present & (1 << a.charCodeAt(at))) === 0) count++;
  return count;
}

/** Two neighbouring letters swapped are one slip, though two edits. */
export function isSwap(a: string, b: string): boolean {
  if (a.length !== b.length || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** Help for a name that is not among `choices`: the nearest one, else all of them. */
export function suggest(typed: string, choices: readonly string[], messages: CoreMessages): string | undefined {
  const near = closest(typed, choices);
  if (near !== undefined) return messages.didYouMean(near);
  return choices.length > 0 ? messages.validChoices(choices) : undefined;
}
