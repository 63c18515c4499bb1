import fc from "fast-check";
import { isPlainObject } from "../codec/schema/codec.js";
import { Steered } from "./steered.js";
import { redraw } from "./values/mood.js";

const MOST_REJECTED = 5000;
/** So many kept values are looked at, before a place is called always empty. */
const MOST_PROBED = 200;
/** How many of them would have filled the place, if the filter had nothing against it. Fewer may be chance. */
const LEAST_MISSED = 8;

/** When a filter gives up, and what it then says. */
export interface Complaints<T> {
  none(): string;
  /** How many values in a row may be refused. Default: 5,000. */
  patience?: number | undefined;
  /** For a place in the values that the filter leaves always empty. Without this, that is no fault. */
  trivial?: ((place: string) => string) | undefined;
  /** The places in a value that hold something. Default: the whole, as `""`, unless it is trivial. */
  filled?(value: T): string[];
}

/** Whether it is absent, empty, zero, blank or one character over and over, or has only such fields. */
export function isTrivial(value: unknown): boolean {
  if (isPlainObject(value)) return Object.values(value).every((field) => field === false || isTrivial(field));
  if (typeof value === "string") return /^\s*$|^(.)\1{7,}$/.test(value);
  return Array.isArray(value) ? value.length === 0 : !value && value !== false;
}

export const wholeOf = (value: unknown): string[] => (isTrivial(value) ? [] : [""]);

/** A place that some values fill, and none that is kept. The seed is fixed, so that every run has the same answer. */
function emptied<T>(
  source: fc.Arbitrary<T>,
  keeps: (value: T) => boolean,
  filled: (value: T) => string[],
): string | undefined {
  const [lost, found] = [new Map<string, number>(), new Set<string>()];
  const missed = (): [string, number][] => [...lost].filter(([place]) => !found.has(place));
  let [drawn, kept] = [0, 0];
  const redrawn = new Steered((random, bias) => redraw(random, 10 + drawn++, source, bias), source);
  do {
    for (const value of fc.sample(redrawn, { seed: drawn, numRuns: 10 })) {
      const isKept = keeps(value);
      kept += Number(isKept);
      for (const place of filled(value)) isKept ? found.add(place) : lost.set(place, (lost.get(place) ?? 0) + 1);
    }
  } while (
    (found.size === 0 || missed().length > 0) &&
    kept < MOST_PROBED &&
    drawn < Math.min(MOST_REJECTED, MOST_PROBED * (kept + 1))
  );
  return missed().find(([, times]) => (times * kept) / drawn >= LEAST_MISSED)?.[0];
}

/** Like `filter`, but it throws where that would search for ever, or give only values that test nothing. */
export function sift<T>(
  source: fc.Arbitrary<T>,
  keeps: (value: T) => boolean,
  complaints: Complaints<T>,
): fc.Arbitrary<T> {
  const { none, trivial, filled = wholeOf, patience = MOST_REJECTED } = complaints;
  let verdict: { place: string | undefined } | undefined;
  function generate(random: fc.Random, bias: number | undefined): fc.Value<T> {
    for (let tries = 0; tries < patience; tries++) {
      const drawn = redraw(random, tries, source, bias);
      if (keeps(drawn.value)) return drawn;
      verdict ??= { place: trivial && emptied(source, keeps, filled) };
      if (verdict.place !== undefined) throw new Error(trivial?.(verdict.place));
    }
    throw new Error(none());
  }
  return new Steered(generate, source.filter(keeps));
}
