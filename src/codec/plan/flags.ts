import { memoized } from "../../ast/memo.js";
import { isSlipOf } from "../../diagnostics/slips.js";
import { foldName } from "../../diagnostics/suggest.js";
import { baseShape } from "../schema/shape.js";
import type { Field, Plan } from "./plan.js";

/** A key that is true when it stands alone. */
export interface Flag {
  key: string;
  field: Field;
}

/** The flags that messages may speak of, under each of their names. */
export const flagsOf = memoized((plan: Plan): readonly Flag[] =>
  [...(plan.isTuple ? [] : plan.routes)]
    .filter(
      ([, { schema }]) => baseShape(schema).kind === "bool" && !schema.meta.positional && !schema.meta.help?.hidden,
    )
    .map(([key, { field }]) => ({ key, field })),
);

/** The flag that a word resembles too closely to be an ordinary value: `urgnet`, `Urgent` or `!urgent`. */
export function flagLike(word: string, flags: readonly Flag[]): Flag | undefined {
  if (flags.length === 0) return undefined;
  const typed = foldName(word);
  const stem = /^(?:[!~]|not?[-_ ])(.+)/i.exec(word)?.[1] ?? /^no(.{3,})/i.exec(word)?.[1];
  return flags.find(({ key }) => {
    const name = foldName(key);
    return name.length > 1 && (isSlipOf(typed, name) || (stem !== undefined && foldName(stem) === name));
  });
}
