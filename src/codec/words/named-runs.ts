import type { Entry } from "../../ast/nodes.js";
import type { Reader } from "../core/reader.js";
import { formOf } from "../core/shape.js";
import type { Given, Plan } from "../struct/plan.js";
import { isOfKind, unquoted } from "./kinds.js";
import { areAdjacent, nearRunIn, runIn, runsOf, wordsFrom, wordsIn } from "./runs.js";

/**
 * Gives a named value the keyless words after it that are part of it, as in `time: 10 minutes`, and takes those out
 * of `keyless`. If the syntax has already made free text of them, it asks for another pass and gives false.
 */
export function extendNamed({ fields, positionals }: Plan, keyless: Entry[], given: Given, reader: Reader): boolean {
  const { length } = keyless;
  for (const { index, schema } of fields) {
    const entry = given[index];
    const runs = entry && !Array.isArray(entry) && formOf(schema) !== "list" ? runsOf(schema) : null;
    if (!runs || !entry || Array.isArray(entry) || !runs.mayStart(unquoted(entry.value) ?? "")) continue;
    const at = keyless.findIndex(({ start }) => start >= entry.end);
    const next = keyless[at];
    if (!next || !areAdjacent(entry.value, next.value, reader)) continue;
    const fitsAlone = isOfKind(schema, entry.value, reader);
    if (fitsAlone && !runs.isAsked) continue;

    const whole = wordsFrom(keyless, at, runs.most - 1, reader);
    const hasText = reader.traits.informal && positionals.at(-1)?.schema.meta.rest;
    const apart = hasText ? whole.flatMap((node) => wordsIn(node, runs.most)) : whole;
    const words = [entry.value, ...apart].slice(0, runs.most);
    const run = runIn(schema, words, reader) ?? (fitsAlone ? undefined : nearRunIn(schema, words, reader));
    if (!run) continue;
    // Free text starts later than the syntax thought. Dealing finds the exact place, if there is any text left.
    reader.freeTextAt = length + runs.most;
    const count = whole.filter(({ start }) => start < run.value.end).length;
    if (count < run.count - 1 || (whole[count - 1]?.end ?? 0) > run.value.end + 1) return false;
    given[index] = { ...entry, value: run.value, end: run.value.end };
    keyless.splice(at, count);
  }
  return true;
}
