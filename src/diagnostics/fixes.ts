import type { Diagnostic, Fix } from "./diagnostic.js";

/** Two insertions at one place clash too, since either could be meant to come first. */
const clash = (a: Fix, b: Fix): boolean =>
  (a.start < b.end && b.start < a.end) || (a.start === b.start && a.end === b.end);

/**
 * The text with the fix of each diagnostic made. A fix that overlaps an earlier one is left out whole.
 * Guesses are left alone. Decode the result again, since a mistake may have had no fix.
 *
 * @example
 * applyFixes(text, decode(Deploy, text).diagnostics);
 */
export function applyFixes(text: string, diagnostics: readonly Diagnostic[]): string {
  const chosen: Fix[] = [];
  for (const { fix = [] } of diagnostics) {
    if (!fix.some((change) => chosen.some((other) => clash(change, other)))) chosen.push(...fix);
  }
  return spliced(text, chosen);
}

/** The text with changes that do not overlap. */
export function spliced(text: string, changes: readonly Fix[]): string {
  let fixed = "";
  let from = 0;
  for (const change of changes.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    fixed += text.slice(from, change.start) + change.text;
    from = change.end;
  }
  return fixed + text.slice(from);
}
