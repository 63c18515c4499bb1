import { keyless as asEntry } from "../../../ast/build.js";
import type { Entry } from "../../../ast/nodes.js";
import type { Given, Plan } from "../../plan/plan.js";
import { isOfKind, unquoted } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import { formOf } from "../../schema/shape.js";
import { intakeOf } from "./intake.js";
import { areAdjacent, nearRunIn, runIn, wordsFrom, wordsIn } from "./runs.js";

/**
 * Gives a named value the keyless words after it that are part of it, as in `time: 10 minutes`, and gives the other
 * words. If the syntax has already made free text of them, it asks for another pass and gives nothing.
 */
export function extendNamed(
  { fields, positionals }: Plan,
  all: Entry[],
  given: Given,
  reader: Reader,
): Entry[] | undefined {
  // Without positional values, a word on its own is a key.
  if (!reader.dialect.hasBareWords) return all;
  let keyless = all;
  for (const field of fields) {
    const { index, schema } = field;
    const entry = given[index];
    if (!entry || Array.isArray(entry)) continue;
    const { runs } = intakeOf(field);
    if (!runs?.mayStart(unquoted(entry.value) ?? "", reader) || formOf(schema) === "list") continue;
    const at = keyless.findIndex(({ start }) => start >= entry.end);
    const next = keyless[at];
    if (!next || !areAdjacent(entry.value, next.value, reader)) continue;
    const fitsAlone = isOfKind(schema, entry.value, reader);
    if (fitsAlone && !runs.isAsked) continue;

    const whole = keyless.slice(at, at + runs.most - 1);
    const hasText = reader.dialect.isInformal && positionals.at(-1)?.schema.meta.rest;
    const apart = whole.flatMap((each) =>
      hasText && unquoted(each.value) ? wordsIn(each.value, runs.most).map(asEntry) : each,
    );
    const words = wordsFrom([entry, ...apart], 0, runs, reader);
    const run = runIn(schema, words, reader) ?? (fitsAlone ? undefined : nearRunIn(schema, words, reader));
    if (!run) continue;
    // Free text starts later than the syntax thought. Dealing finds the exact place, if there is any text left.
    reader.freeTextAt = all.length + runs.most;
    const count = whole.filter(({ start }) => start < run.value.end).length;
    // A dropped comma is the one thing that a word may have beyond the value.
    if (count < run.count - 1 || (whole[count - 1]?.end ?? 0) > run.value.end + 1) return undefined;
    given[index] = { ...entry, value: run.value, end: run.value.end };
    keyless = keyless.toSpliced(at, count);
  }
  return keyless;
}
