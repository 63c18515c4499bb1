// Where a call in prose ends. A sound one ends with its bracket. A broken one must not take the calls after it along,
// and must not let a name in one of its strings pass for a call.
import type { Enclosure, Lexicon } from "../grammars/shared/lexicon.js";
import { Nesting } from "../grammars/shared/nesting.js";
import { scanLine } from "../grammars/shared/scans.js";

const LETTER = /[\p{L}\p{N}]/u;
const isLetter = (text: string, at: number): boolean => LETTER.test(text.charAt(at));

/** Reads a string of a broken call. Gives its end, and whether that is a closing mark of its own. */
function pastString(nesting: Nesting, string: Enclosure, text: string, start: number): [end: number, isSound: boolean] {
  let end = nesting.pastEnclosed(string, text, start);
  // The mark in `won't` closes nothing.
  while (isLetter(text, end) && isLetter(text, end - 2)) end = nesting.pastEnclosed(string, text, end);
  const isClosed = end > start && string.closers.some((mark) => text.endsWith(mark, end));
  nesting.inside = undefined;
  // With a word straight after it, the mark opens some later string.
  if (isClosed) return [end, !isLetter(text, end)];
  return [string.open.length > 1 ? end : scanLine(text, start), false];
}

/** Where the broken call at the start of a text ends. `nextCall` gives where the first call at or after an offset starts. */
export function brokenEnd(text: string, lexicon: Lexicon, nextCall: (from: number) => number): number {
  const nesting = new Nesting(lexicon);
  /** The end of the first line after which nothing was due. */
  let pause: number | undefined;
  let other = nextCall(1);
  let isAfterSign = false;
  for (let at = 0; ; ) {
    const start = lexicon.space(text, at);
    if (nesting.next === "mark" && /[\r\n]/.test(text.slice(at, start))) pause ??= at;
    if (start >= text.length) return pause ?? at;
    if (other < start) other = nextCall(start);
    const depth = nesting.open.length;
    const isValue = (isAfterSign || depth > 1) && !nesting.isBroken && pause === undefined;
    const end = nesting.pastToken(text, start);
    if (other < end && !isValue && at > 0) return pause ?? at;
    if (depth > 0 && nesting.open.length === 0) return end;
    isAfterSign = lexicon.sign(text, start) === end;
    at = end;
    if (!nesting.inside) continue;

    const [close, isSound] = pastString(nesting, nesting.inside, text, at);
    if (!isSound) {
      // The closing mark was lost, so the call's bracket, or the next call, may seem to stand in the string.
      const bracket = nesting.open[0]?.[1] ?? "";
      const own = text.slice(0, Math.min(other, close)).indexOf(bracket, at);
      if (own >= 0) return own + bracket.length;
      if (other < close && isLetter(text, close)) return pause ?? text.slice(0, other).trimEnd().length;
    }
    at = close;
  }
}
