// A positional field that may go without a value, or take many, also takes what was meant for another field. Such
// values keep their place, since they may be meant as they stand, and to move one is never more than a guess.
import type { Entry, Value } from "../../ast/nodes.js";
import { asWarning, changesOf, type Diagnostic, errorAt, remedy, withGuess } from "../../diagnostics/diagnostic.js";
import { flagLike, flagsOf } from "../plan/flags.js";
import { type Field, mayBeAbsent } from "../plan/plan.js";
import { isNumeric } from "../read/commas.js";
import { isOfKind, itemOf, takesAnyWord, unquoted } from "../read/kinds.js";
import type { Sorting } from "../read/unknown.js";
import { formOf, isPacked } from "../schema/shape.js";

export function warnOfPositionals(sorting: Sorting): void {
  const { plan, group, given, reader } = sorting;
  if (plan.isTuple || plan.positionals.length === plan.fields.length) return;
  for (const field of plan.positionals) {
    const own = given[field.index];
    if (!Array.isArray(own)) continue;
    const taken = new Set(own);
    const mayHoldFlag = (own.length > 1 || mayBeAbsent(field.schema)) && takesAnyWord(field.schema);
    for (const [at, entry] of group.entries.entries()) {
      if (entry.key || !taken.has(entry) || reader.warnedEnough) continue;
      const found = (mayHoldFlag && misspeltFlag(entry, sorting)) || cutValue(field, taken, at, sorting);
      if (found && !reader.found.some(({ start }) => start === found.start))
        reader.add(asWarning({ ...found, path: [field.property] }));
    }
  }
}

/** `BUY(milk, urgnet)` */
function misspeltFlag(entry: Entry, sorting: Sorting): Diagnostic | undefined {
  const { plan, given, reader } = sorting;
  const word = unquoted(entry.value) ?? "";
  const flag = reader.dialect.hasBareFlags ? flagLike(word, flagsOf(plan)) : undefined;
  if (!flag || given[flag.field.index] !== undefined) return undefined;
  const advice = reader.advisor?.key(word, entry, sorting);
  const found = errorAt("unknown-field", entry.value, reader.messages.likeFlag(word, flag.key), advice?.help);
  return { ...found, ...remedy(advice && changesOf(advice.remedy), false) };
}

/** `BUY(milk, qty:1,2)`, where the entries from `at` on went to `taker` and not to the key before them. */
function cutValue(taker: Field, taken: ReadonlySet<Entry>, at: number, sorting: Sorting): Diagnostic | undefined {
  const { plan, group, reader } = sorting;
  const { source, messages } = reader;
  const { entries } = group;
  const name = unquoted(entries[at - 1]?.key);
  const schema = name === undefined ? undefined : plan.routes.get(name)?.schema;
  if (name === undefined || !schema || source === undefined) return undefined;
  const first = (entries[at - 1] as Entry).value;
  const item = itemOf(schema);
  const isList = formOf(schema) === "list" && !isPacked(schema);
  if (!(isList || isNumeric(item)) || formOf(item) !== "scalar" || /list|error/.test(first.kind)) return undefined;

  // Anything is a word, so words need more evidence: values before the key, or a comma with no space after it.
  const isTelling =
    isList && (taken.values().next().value !== entries[at] || (!takesAnyWord(item) && takesAnyWord(taker.schema)));
  const isTightnessOdd = takesAnyWord(item) ? source.includes(", ", entries[0]?.start) : takesAnyWord(taker.schema);
  let last: Value = first;
  for (let next = at; taken.has(entries[next] as Entry); next++) {
    const { key, value } = entries[next] as Entry;
    const isTight = value.start === last.end + 1 && source[last.end] === ",";
    const fits = isNumeric(item) ? /^[-+]?\.?\d/.test(unquoted(value) ?? "") : isOfKind(item, value, reader);
    if (key || !fits || !(isTelling || (isTight && isTightnessOdd))) break;
    last = value;
  }
  if (last === first) return undefined;

  const span = { start: first.start, end: last.end };
  const list = `[${source.slice(span.start, span.end)}]`;
  const help = isList ? messages.didYouMean(list) : messages.writeDecimalPoint;
  const found = errorAt("invalid-value", span, messages.endsAtComma(name, taker.key), help);
  return isList ? withGuess(found, span, list) : found;
}
