import { keyless } from "../../../ast/build.js";
import { memoized } from "../../../ast/memo.js";
import type { Entry } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/query.js";
import { asWarning, changesOf, type Diagnostic, errorAt, isError } from "../../../diagnostics/diagnostic.js";
import type { Field, Plan } from "../../plan/plan.js";
import { readFields } from "../../read/fields.js";
import { takesAnyWord, unquoted } from "../../read/kinds.js";
import { Failed, partOf } from "../../schema/codec.js";
import { formOf } from "../../schema/shape.js";
import type { Dealer, DealtPlan } from "./deal.js";
import { chatWording } from "./doubt.js";
import { type Fit, fitOf } from "./fit.js";
import { isText, runsOf, wordsFrom } from "./runs.js";

/** The same plan, with its words dealt by their kinds. */
const byKindOf = memoized((plan: Plan): DealtPlan => ({ ...plan, dealer: dealByKind }));

/** A mistake that can be corrected is a better account of a message than one that cannot. */
const faultsIn = (found: readonly Diagnostic[]): number =>
  found.filter(isError).reduce((sum, error) => sum + (changesOf(error) ? 1 : 2), 0);

/** Reads a struct with its words in order. If that fails, it deals them by their kinds, and keeps the better reading. */
export const readInAnyOrder: typeof readFields = (plan, group, reader) => {
  const { trail, freeTextAt } = reader;
  const mark = reader.found.length;
  // A trail must follow only the reading that is kept.
  reader.trail = undefined;
  const inOrder = readFields(plan, group, reader);
  if (!trail && !(inOrder instanceof Failed)) return inOrder;

  const read = (isByKind: boolean): ReturnType<typeof readFields> => {
    reader.retract(mark);
    reader.freeTextAt = freeTextAt;
    return readFields(isByKind ? byKindOf(plan) : plan, group, reader);
  };
  const before = inOrder instanceof Failed ? reader.found.slice(mark) : [];
  const blamed = plan.positionals.filter(({ property }) => before.some(({ path }) => path[0] === property));
  const mayBeMisdealt = blamed.length > 0 || before.some(({ code }) => code === "unexpected-argument");
  const hasOneOrder = plan.positionals.length === 1 && group.entries.length <= 1;
  if (!mayBeMisdealt || hasOneOrder || group.entries.some(({ value }) => value.kind === "error")) {
    reader.trail = trail;
    return trail ? read(false) : inOrder;
  }
  const textInOrderAt = reader.freeTextAt;
  const byKind = read(true);
  const found = reader.found.slice(mark);
  // Words that have only been swept into free text, or left over, are no better understood.
  const gains = plan.positionals.some(
    (field) => !isText(field) && isRead(field, byKind, found) && !isRead(field, inOrder, before),
  );
  const fewer = faultsIn(before) - faultsIn(found);
  const isBetter = gains ? fewer >= 0 : fewer > 0 && (!(byKind instanceof Failed) || found.some(changesOf));
  reader.trail = trail;
  if (trail) return read(isBetter);
  if (isBetter) return byKind;
  reader.retract(mark);
  reader.addAll(before);
  reader.freeTextAt = textInOrderAt;
  return inOrder;
};

/** Whether a field got a value with nothing wrong in it. */
const isRead = ({ property }: Field, value: unknown, found: readonly Diagnostic[]): boolean =>
  Object.hasOwn(Object(partOf(value)), property) && !found.some(({ path }) => path[0] === property);

const rankOf = ({ count, isRefused, meant }: Fit): number =>
  3 * count + Number(!isRefused) + Number(meant !== undefined);

/** Each value goes to the field that it fits best: by its number of words, and then by how well. */
const dealByKind: Dealer = (_, open, entries, given, reader) => {
  const fields = open.filter((field) => !isText(field));
  const kinds = fields.filter(({ schema }) => !takesAnyWord(schema));
  const taken = new Map<Field, Entry[]>();
  const hasRoom = (field: Field): boolean => !taken.has(field) || formOf(field.schema) === "list";
  let at = 0;
  while (at < entries.length) {
    const entry = entries[at] as Entry;
    const fits = kinds.flatMap((field) => {
      const fit = fitOf(field.schema, wordsFrom(entries, at, runsOf(field.schema), reader, true), reader);
      return fit ? { ...fit, field, rank: rankOf(fit) } : [];
    });
    const [best] = fits.filter(({ field }) => hasRoom(field)).sort((a, b) => b.rank - a.rank);
    const field = best?.field ?? fields.find((other) => !kinds.includes(other) && hasRoom(other));
    if (!field) break;
    const later = [...taken].filter(([other]) => other.index > field.index);
    // Kinds do not tell `2.5 3` apart for an integer and a float, so the first is a mistake.
    if (fits.some((fit) => fit.rank >= (best?.rank ?? 0) && later.some(([other]) => other === fit.field))) return 0;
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
