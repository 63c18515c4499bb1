import { isPlainObject } from "../schema/codec.js";
import { isUnchanged } from "../write/difference.js";

/** Equal values have the same fingerprint, so that a long list is not compared item with item. */
function fingerprint(value: unknown): string {
  try {
    return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part));
  } catch {
    return "";
  }
}

/** The indices of the items that have each mark, from the last to the first. */
function indexed(items: readonly unknown[], among: Iterable<number>, marksOf: (item: unknown) => string[]) {
  const found = new Map<string, number[]>();
  for (const at of [...among].reverse())
    for (const mark of marksOf(items[at])) if (!found.get(mark)?.push(at)) found.set(mark, [at]);
  return found;
}

const fieldsOf = (item: unknown): string[] => (isPlainObject(item) ? Object.entries(item).map(fingerprint) : []);

/**
 * For each item of a new list, the index that it had in the old one. An item is known by its value, or else by a field
 * such as its name, in which it differs from all the others.
 */
export function originsOf(before: readonly unknown[], after: readonly unknown[]): (number | undefined)[] {
  const origins: (number | undefined)[] = Array.from(after, () => undefined);
  const left = new Set(before.keys());
  const take = (at: number, from: number | undefined): boolean => {
    if (from === undefined || origins[at] !== undefined || !left.delete(from)) return false;
    origins[at] = from;
    return true;
  };
  // Of two equal items, the one that is still in its place stays.
  const stays = (at: number, from: number): boolean => isUnchanged(after[at], before[from]) && take(at, from);
  for (let at = 0; at < after.length && stays(at, at); at++);
  for (let back = 1; back <= after.length && stays(after.length - back, before.length - back); back++);

  const equals = indexed(before, left, (item) => [fingerprint(item)]);
  for (const at of after.keys()) {
    const alike = origins[at] === undefined ? equals.get(fingerprint(after[at])) : undefined;
    const found = alike?.findLastIndex((from) => stays(at, from)) ?? -1;
    if (found >= 0) alike?.splice(found, 1);
  }
  if (left.size === 0) return origins;

  const olds = indexed(before, before.keys(), fieldsOf);
  for (const [field, [at = 0, other]] of indexed(after, after.keys(), fieldsOf))
    if (other === undefined && olds.get(field)?.length === 1) take(at, olds.get(field)?.[0]);
  return origins;
}

/** What becomes of the items between two that stay. Old and new are counted by their indices. */
export interface Stretch {
  gone: number[];
  added: number[];
  /** The place in the old list that ends the stretch, and the new item that is to stand there. */
  kept?: [slot: number, at: number];
}

/** The items that stay fill the same places as before, in their new order. The others lie between those. */
export function stretchesOf(origins: readonly (number | undefined)[], oldLength: number): Stretch[] {
  const slots = origins.filter((from) => from !== undefined).sort((a, b) => a - b);
  const stretches = [...slots, oldLength].map((slot, at): Stretch => {
    const first = (slots[at - 1] ?? -1) + 1;
    return { gone: Array.from({ length: slot - first }, (_, step) => first + step), added: [] };
  });
  let count = 0;
  for (const [at, from] of origins.entries()) {
    const stretch = stretches[count] as Stretch;
    if (from === undefined) stretch.added.push(at);
    else stretch.kept = [slots[count++] as number, at];
  }
  return stretches;
}
