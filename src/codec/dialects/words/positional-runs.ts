import { keyless } from "../../../ast/build.js";
import type { Entry, Value } from "../../../ast/nodes.js";
import type { Field } from "../../plan/plan.js";
import { isOfKind, itemOf, unquoted } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape } from "../../schema/shape.js";
import { nearRunIn, runIn, runsOf, withoutComma, wordsFrom } from "./runs.js";

const takesDuration = (schema: AnySchema): boolean => baseShape(itemOf(schema)).kind === "duration";

/**
 * Makes one entry of the words at `at`, where they are one value of the field, such as `10 minutes`. It takes
 * the place of the last of them, whose index is given.
 *
 * A schema that has not asked for this gets it only for a duration on its own, or where the words would else be an
 * error. Elsewhere they may have been printed as values of their own or as free text, and must stay that.
 */
export function joinRun(
  schema: AnySchema,
  later: Field[],
  entries: Entry[],
  at: number,
  maySkip: boolean,
  reader: Reader,
): number {
  const runs = runsOf(schema);
  const first = entries[at] as Entry;
  if (!runs || at + 1 === entries.length || !runs.mayStart(unquoted(first.value) ?? "", reader)) return at;
  const words = wordsFrom(entries, at, runs, reader);
  const fits = (value: Value): boolean => isOfKind(schema, withoutComma(schema, keyless(value), reader).value, reader);
  const failsAlone = (): boolean => !fits(first.value) && !(maySkip && later.length > 0);

  const { kind } = baseShape(schema);
  const hasRival = takesDuration(schema) && later.some((field) => takesDuration(field.schema));
  const isFree = !hasRival && kind !== "list" && (runs.isAsked || kind === "duration" || later.length === 0);
  // `1h 30m` is two values where there is room for two, and a comma ends an item.
  const isApart = !isFree && (runs.isAsked ? words.slice(0, 2).every(fits) : !failsAlone());
  if (isApart) return at;
  const comma = kind === "list" ? words.findIndex((word) => unquoted(word)?.endsWith(",")) : -1;
  const run =
    runIn(schema, comma < 0 ? words : words.slice(0, comma + 1), reader, hasRival) ??
    (failsAlone() ? nearRunIn(schema, words, reader) : undefined);
  if (!run) return at;
  entries[at + run.count - 1] = keyless(run.value);
  return at + run.count - 1;
}

/** Whether the entry at `at` is a value of the field, or the first word of one. */
export function startsValue(schema: AnySchema, entries: Entry[], at: number, reader: Reader): boolean {
  const { value } = withoutComma(schema, entries[at] as Entry, reader);
  if (isOfKind(schema, value, reader)) return true;
  const runs = runsOf(schema);
  if (!runs?.mayStart(unquoted(value) ?? "", reader)) return false;
  return runIn(schema, wordsFrom(entries, at, runs, reader), reader) !== undefined;
}
