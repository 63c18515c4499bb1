// A positional field that may go without a value, or take many, also takes what was meant for another field.
import type { Entry, Value } from "../../ast/nodes.js";
import { asWarning, type Diagnostic, errorAt, withFix } from "../../diagnostics/diagnostic.js";
import { THOUSANDS } from "../dialects/words/spellings.js";
import { flagLike, flagsOf, turnsOff } from "../plan/flags.js";
import { type Field, type Given, mayBeAbsent, type Plan } from "../plan/plan.js";
import type { Arguments } from "../read/arguments.js";
import { isOfKind, itemOf, takesAnyWord, unquoted } from "../read/kinds.js";
import type { Reader } from "../read/reader.js";
import { baseShape, formOf, isPacked } from "../schema/shape.js";
import { negatedFlag } from "./keys.js";

/** Warns of such values, in a syntax with brackets. They keep their place, since they may be meant as they stand. */
export function warnOfStrays(plan: Plan, group: Arguments, given: Given, reader: Reader): void {
  if (plan.isTuple || plan.positionals.length === plan.fields.length) return;
  for (const field of plan.positionals) {
    const own = given[field.index];
    if (!Array.isArray(own)) continue;
    const taken = new Set(own);
    const mayGo = own.length > 1 || mayBeAbsent(field.schema);
    const mayHoldFlag = mayGo && reader.traits.bareFlags && takesAnyWord(field.schema);
    const { entries } = group;
    for (let at = 0; at < entries.length && !reader.warnedEnough; at++) {
      const entry = entries[at] as Entry;
      if (entry.key || !taken.has(entry)) continue;
      const found =
        (mayHoldFlag ? strayFlag(entry, plan, group, given, reader) : undefined) ??
        (entries[at - 1]?.key ? strayItems(field, taken, entries, at, plan, reader) : undefined);
      if (found) reader.add(asWarning({ ...found, path: [field.property] }));
    }
  }
}

/** `BUY(milk, urgnet)` */
function strayFlag(
  { value }: Entry,
  plan: Plan,
  group: Arguments,
  given: Given,
  reader: Reader,
): Diagnostic | undefined {
  const word = unquoted(value) ?? "";
  const flag = flagLike(word, flagsOf(plan));
  if (!flag || given[flag.field.index] !== undefined) return undefined;
  const { likeFlag, didYouMean } = reader.messages;
  const message = likeFlag(word, flag.key);
  if (!turnsOff(word, flag.key, reader.traits))
    return withFix(errorAt("unknown-field", value, message, didYouMean(flag.key)), value, flag.key);
  const { help, fix } = negatedFlag(flag.key, word, value, group, reader);
  return { ...errorAt("unknown-field", value, message, help), ...(fix && { fix }) };
}

/** `BUY(milk, qty:1,2)`, where the entries from `at` on went to `taker` and not to the key before them. */
function strayItems(
  taker: Field,
  taken: ReadonlySet<Entry>,
  entries: readonly Entry[],
  at: number,
  plan: Plan,
  reader: Reader,
): Diagnostic | undefined {
  const { source, messages } = reader;
  const { key, value: first } = entries[at - 1] as Entry;
  const name = unquoted(key) ?? "";
  const schema = plan.routes.get(name)?.schema;
  if (!schema || source === undefined || first.kind === "list" || first.kind === "error") return undefined;
  const item = itemOf(schema);
  const isList = formOf(schema) === "list" && !isPacked(schema);
  const isNumeric = /^(?:integer|float)$/.test(baseShape(item).kind);
  if (!(isList || isNumeric) || formOf(item) !== "scalar") return undefined;

  // Anything is a word, so words need more evidence: values before the key, or a comma with no space after it.
  const isTelling =
    isList && (taken.values().next().value !== entries[at] || (!takesAnyWord(item) && takesAnyWord(taker.schema)));
  let last: Value = first;
  for (let next = at; taken.has(entries[next] as Entry); next++) {
    const { key, value } = entries[next] as Entry;
    const isTight = value.start === last.end + 1 && source[last.end] === ",";
    const standsOut =
      isTight && (takesAnyWord(item) ? source.includes(", ", entries[0]?.start) : takesAnyWord(taker.schema));
    const fits = isNumeric ? /^[-+]?\.?\d/.test(unquoted(value) ?? "") : isOfKind(item, value, reader);
    if (key || !fits || !(isTelling || standsOut)) break;
    last = value;
  }
  if (last === first) return undefined;

  const span = { start: first.start, end: last.end };
  const typed = source.slice(span.start, span.end);
  const message = messages.endsAtComma(name, taker.key);
  const isGrouped = isNumeric && THOUSANDS.test(typed);
  const digits = typed.replaceAll(",", "");
  if (isGrouped && /,0/.test(typed))
    return withFix(errorAt("invalid-value", span, message, messages.didYouMean(digits)), span, digits);
  if (!isList) return errorAt("invalid-value", span, message, messages.writeDecimalPoint);
  const found = errorAt("invalid-value", span, message, messages.didYouMean(`[${typed}]`));
  // `1,500` may be one number or two, and a syntax that is described by its user may have other brackets.
  return isGrouped || reader.traits.regular ? found : withFix(found, span, `[${typed}]`);
}
