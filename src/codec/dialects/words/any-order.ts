import { keyless } from "../../../ast/build.js";
import type { Entry } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/query.js";
import { asWarning, changesOf, type Diagnostic, errorAt, isError } from "../../../diagnostics/diagnostic.js";
import type { Field, Plan } from "../../plan/plan.js";
import type { Arguments } from "../../read/arguments.js";
import { readFields } from "../../read/fields.js";
import { takesAnyWord, unquoted } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import { Failed, partOf } from "../../schema/codec.js";
import type { Dealer } from "./deal.js";
import { chatWording } from "./doubt.js";
import { type Fit, fitOf } from "./fit.js";
import { intakeOf } from "./intake.js";
import { wordsFrom } from "./runs.js";

/** The struct whose words are being dealt by their kinds. */
export const secondTry = (): { plan: Plan | undefined } => ({ plan: undefined });

/** A mistake that can be corrected is a better account of a message than one that cannot. */
const faultsIn = (found: readonly Diagnostic[]): number =>
  found.filter(isError).reduce((sum, error) => sum + (changesOf(error) ? 1 : 2), 0);

const has = (read: unknown, { property }: Field): boolean => Object.hasOwn(Object(partOf(read)), property);

/** Reads a struct with its words in order. If that fails, it deals them by their kinds, and keeps the better reading. */
export function readInAnyOrder(plan: Plan, group: Arguments, reader: Reader): ReturnType<typeof readFields> {
  if (plan.positionals.length === 0) return readFields(plan, group, reader);
  const { trail, freeTextAt } = reader;
  const mark = reader.found.length;
  function read(isByKind: boolean): ReturnType<typeof readFields> {
    reader.retract(mark);
    reader.freeTextAt = freeTextAt;
    reader.note(secondTry).plan = isByKind ? plan : undefined;
    const value = readFields(plan, group, reader);
    reader.note(secondTry).plan = undefined;
    return value;
  }
  // A trail must follow only the reading that is kept.
  reader.trail = undefined;
  let value = readFields(plan, group, reader);
  let isByKind = false;
  if (value instanceof Failed && group.entries.every((entry) => entry.value.kind !== "error")) {
    const first = { value, found: reader.found.slice(mark), freeTextAt: reader.freeTextAt };
    value = read(true);
    const found = reader.found.slice(mark);
    // Words that have only been swept into free text, or left over, are no better understood.
    const isGained = (field: Field): boolean =>
      !intakeOf(field).isText && has(value, field) && !has(first.value, field);
    const hasLearnt = !(value instanceof Failed) || found.some(changesOf) || plan.positionals.some(isGained);
    isByKind = hasLearnt && faultsIn(found) < faultsIn(first.found);
    if (!isByKind) {
      reader.retract(mark);
      reader.addAll(first.found);
      [value, reader.freeTextAt] = [first.value, first.freeTextAt];
    }
  }
  reader.trail = trail;
  return trail ? read(isByKind) : value;
}

const GRADES: Fit["grade"][] = ["attempt", "near", "respelt", "exact"];
const rankOf = ({ count, grade }: Fit): number => count * GRADES.length + GRADES.indexOf(grade);

/** Each value goes to the field that it fits best: by its number of words, and then by how well. */
export const dealByKind: Dealer = (_, open, entries, given, reader) => {
  const fields = open.filter((field) => !intakeOf(field).isText);
  const kinds = fields.filter(({ schema }) => !takesAnyWord(schema));
  const taken = new Map<Field, Entry[]>();
  const hasRoom = (field: Field): boolean => !taken.has(field) || intakeOf(field).isList;
  let at = 0;
  while (at < entries.length) {
    const entry = entries[at] as Entry;
    const fits = kinds.flatMap((field) => {
      const fit = fitOf(field.schema, wordsFrom(entries, at, intakeOf(field).runs, reader, true), reader);
      return fit ? { ...fit, field, rank: rankOf(fit) } : [];
    });
    const [best] = fits.filter(({ field }) => hasRoom(field)).sort((a, b) => b.rank - a.rank);
    const field = best?.field ?? fields.find((other) => !kinds.includes(other) && hasRoom(other));
    if (!field) break;
    const later = [...taken].filter(([other]) => other.index > field.index);
    // Kinds do not tell `2.5 3` apart for an integer and a float, so the first is a mistake.
    if (fits.some((fit) => fit.rank >= (best?.rank ?? 0) && later.some(([other]) => other === fit.field))) break;
    // Nor does `5 apples` for a name and a count, since the name could have been `5`.
    if (!best && later.some(([, [first]]) => /^(?:[-+\d.]+|\p{L}+)$/u.test(unquoted(first?.value) ?? ""))) {
      const message = chatWording(reader).valueOutOfTurn(textOf(entry.value) ?? "", field.key);
      reader.add(asWarning(errorAt("invalid-value", entry, message)));
    }
    if (!taken.has(field)) taken.set(field, []);
    taken.get(field)?.push(...(best?.values.map(keyless) ?? [entry]));
    at += best?.count ?? 1;
  }
  for (const [field, own] of taken) given[field.index] = own;
  return at;
};
