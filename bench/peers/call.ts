/** What each peer's grammar gives Zod: `NAME(key:value, …)` as plain data. */
export interface Call {
  name: string;
  args: unknown;
}

/** A double-quoted string's content. Only those with an escape need the work. */
export const unquote = (literal: string): string =>
  literal.includes("\\") ? JSON.parse(literal) : literal.slice(1, -1);
