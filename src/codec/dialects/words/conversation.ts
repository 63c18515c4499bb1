import type { Entry } from "../../../ast/nodes.js";
import { asWarning, errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import type { Given, Plan } from "../../plan/plan.js";
import type { Arguments } from "../../read/arguments.js";
import type { Family } from "../../read/dialect.js";
import { takesAnyWord, unquoted } from "../../read/kinds.js";
import { joinWords } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import { formOf } from "../../schema/shape.js";
import { dealByKind, readInAnyOrder, secondTry } from "./any-order.js";
import { dealWords } from "./deal.js";
import type { Check } from "./doubt.js";
import { doubtIn, isTextSettled, refuse, reviewText } from "./review.js";
import { adjacentRuns, asTyped } from "./runs.js";
import { BLANKS } from "./spellings.js";
import { strayKey, valueAfterFlag } from "./stray-keys.js";
import { unopenedQuote, unquotedValue } from "./stray-marks.js";
import { cutShort, lateValue, secondValue, skippedValue } from "./stray-values.js";
import { reviewValues } from "./values.js";

/** In order of how sure each is. Only the first doubt is reported, since the rest would follow from it. */
const CHECKS: Check[] = [
  valueAfterFlag,
  cutShort,
  skippedValue,
  secondValue,
  unopenedQuote,
  strayKey,
  lateValue,
  unquotedValue,
];

/** Reports words that no field took by their real cause, if it is known. Gives those that are simply too many. */
function explainLeftovers(plan: Plan, leftovers: Entry[], given: Given, reader: Reader): Entry[] {
  const solid = leftovers.filter(({ value }) => !BLANKS.test(unquoted(value) ?? ""));
  return adjacentRuns(solid, reader).flatMap((run) => {
    const unexplained: Entry[] = [];
    for (let words = run; words.length > 0 && !reader.full; ) {
      const doubt = doubtIn(asTyped(words, reader), { plan, given, reader, isLeftover: true }, CHECKS);
      if (doubt) refuse(doubt, given, reader);
      const { start = Number.POSITIVE_INFINITY, end = start, guess = [] } = doubt?.found ?? {};
      const takesAll = guess.some((change) => change.start < (run[0] as Entry).start);
      const before = takesAll ? [] : words.filter((word) => word.end <= start);
      if (before.length > 0) unexplained.push(joinWords(before));
      words = words.slice(1).filter((word) => word.start >= end);
    }
    return unexplained;
  });
}

function deal(plan: Plan, all: Entry[], given: Given, reader: Reader): Entry[] {
  const isByKind = reader.note(secondTry).plan === plan;
  const leftovers = dealWords(plan, all, given, reader, isByKind ? dealByKind : undefined);
  return leftovers.length === 0 ? leftovers : explainLeftovers(plan, leftovers, given, reader);
}

function review(plan: Plan, group: Arguments, given: Given, reader: Reader): void {
  if (!reader.dialect.hasBareWords || !isTextSettled(plan, group, given, reader)) return;
  reviewValues(plan, group, given, reader);
  reviewText(plan, group, given, reader, CHECKS);
}

/**
 * Whether an unknown `name:value`, such as `re:zero`, is an item of a positional list of words in a message. If the
 * struct has keys that take values, it may have been meant as one, so this adds a warning.
 */
function joinsList({ fields, positionals }: Plan, name: string, entry: Entry, reader: Reader): boolean {
  const { source, options, messages } = reader;
  const hasList = positionals.some(({ schema }) => formOf(schema) === "list" && takesAnyWord(schema));
  if (!hasList || source === undefined || (options?.unknown ?? "error") !== "error") return false;
  if (fields.some(({ schema }) => !schema.meta.positional && !schema.meta.flag)) {
    const found = errorAt("unknown-field", entry, messages.keyInFreeText(name), messages.quoteToKeep);
    reader.add(asWarning(withGuess(found, entry, `"${source.slice(entry.start, entry.end)}"`)));
  }
  return true;
}

/** People in a chat mind no letter case, and keyboards differ in whether an emoji has its variation selector. */
function sameChoice(text: string, spellings: readonly string[]): string | undefined {
  const fold = (each: string): string =>
    each
      .replace(/\ufe0e|\ufe0f/g, "")
      .normalize()
      .toLowerCase();
  const [same, ...others] = spellings.filter((spelling) => fold(spelling) === fold(text));
  return others.length === 0 ? same : undefined;
}

/** A message that a person typed. */
export const conversation: Family = {
  fits: ({ informal }) => informal === true,
  isInformal: true,
  readStruct: readInAnyOrder,
  deal,
  review,
  joinsList,
  sameChoice,
};
