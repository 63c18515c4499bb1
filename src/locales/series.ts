import { quoted } from "../diagnostics/escape.js";

const MOST_LISTED = 20;

/** `a, b or c`, with a language's own comma and last word. */
export function series(items: readonly string[], comma: string, last: string): string {
  if (items.length > MOST_LISTED) return [...items.slice(0, MOST_LISTED), "…"].join(comma);
  return items.length < 2 ? items.join("") : items.slice(0, -1).join(comma) + last + items.at(-1);
}

export const inBrackets = (names: readonly string[] | undefined, or: (items: string[]) => string): string =>
  names?.length ? ` (${or(names.map(quoted))})` : "";
