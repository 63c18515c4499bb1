import { quoted } from "../escape.js";

const MOST_LISTED = 20;

/** `a, b or c` */
export function joined(items: readonly string[], conjunction: "or" | "and"): string {
  if (items.length > MOST_LISTED) {
    return `${items.slice(0, MOST_LISTED).join(", ")} ${conjunction} ${items.length - MOST_LISTED} more`;
  }
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export const anyOf = (names: readonly string[]): string => joined(names.map(quoted), "or");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
