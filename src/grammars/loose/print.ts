import type { Entry, GroupNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { flatText, keyText } from "../shared/entries.js";
import { PrintError } from "../syntax.js";
import { scanTimeOrScheme } from "./words.js";

export function printPairs({ entries }: GroupNode, separator: string, sign: string): string {
  const pairs = entries.map((entry) => {
    const [key, value] = [keyText(entry), flatText(entry.value)];
    const pair = key + sign + value;
    return scanTimeOrScheme(pair, 0) > key.length ? `${key}${sign} ${value}` : pair;
  });
  const text = pairs.join(separator);
  // Reading drops one trailing separator, so a last value that ends in one needs another.
  return text.endsWith(separator.trim()) ? text + separator.trim() : text;
}

/** With no quotes to fall back on, reading the text again is the one sure test of what it can carry. */
export function assertSame({ entries }: GroupNode, again: GroupNode | undefined): void {
  const sameKey = (entry: Entry, other: Entry | undefined): boolean =>
    !!other?.key && textOf(other.key) === keyText(entry);
  for (const [at, entry] of entries.entries()) {
    const other = again?.entries[at];
    if (!other || !sameKey(entry, other)) throw new PrintError(UNREADABLE_KEY, entry.value);
    const [wanted, found] = [flatText(entry.value), textOf(other.value) ?? ""];
    if (found === wanted) continue;
    const next = entries[at + 1];
    if (next && found.startsWith(wanted)) throw new PrintError(UNREADABLE_KEY, next.value);
    throw new PrintError(UNREADABLE_VALUE, entry.value);
  }
}

const UNREADABLE_KEY = "a key must be one of the schema's, or hold only letters, digits, `_`, `.` and `-`";
const UNREADABLE_VALUE =
  "without quotes, a value cannot start or end with white space, or hold a carriage return or a separator and a key";
