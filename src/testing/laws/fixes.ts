import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { applyFixes } from "../../diagnostics/fixes.js";
import { MASK } from "../../diagnostics/redact.js";
import { Broken, type Law, type Trial } from "./trial.js";

const MOST_TRIED = 3;

/** Where a diagnostic would start once its own fix is made. Text put in at that very place may come before or after. */
function placesAfter({ start, fix = [] }: Diagnostic): number[] {
  const shift = (changes: typeof fix): number =>
    changes.reduce((sum, change) => sum + change.text.length - (change.end - change.start), 0);
  const before = fix.filter(({ end }) => end <= start);
  return [start + shift(before), start + shift(before.filter((change) => change.start < start))];
}

function expectFixes({ decode }: Trial, text: string): boolean {
  const { diagnostics } = decode(text);
  // Two mistakes may have one message once it is masked.
  const fixable = diagnostics.filter(({ fix, message }) => fix && !message.includes(MASK)).slice(0, MOST_TRIED);
  for (const found of fixable) {
    const fixed = applyFixes(text, [found]);
    const isAlike = ({ code, message }: Diagnostic): boolean => code === found.code && message === found.message;
    const left = decode(fixed).diagnostics.filter(isAlike);
    // Of two alike in a row, the second may move up into the place of the first, even if it was hidden before.
    const isFewer = left.length < diagnostics.filter(isAlike).length;
    const isRemoved = found.fix?.some(
      (change) =>
        change.start <= found.start && change.end >= found.end && change.text === "" && change.end > change.start,
    );
    if (isFewer || isRemoved || !left.some(({ start }) => placesAfter(found).includes(start))) continue;
    throw new Broken("a fix leaves its diagnostic", { text, fixed, start: found.start, reason: found.message });
  }
  return fixable.length > 0;
}

/** Applying a diagnostic's fix removes that diagnostic. */
export const fixes: Law = (trial) =>
  [trial.mutated, trial.invalid?.text].map((text) => text !== undefined && expectFixes(trial, text)).includes(true);
