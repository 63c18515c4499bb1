import { memoized } from "../../ast/memo.js";
import type { Entry, Span } from "../../ast/nodes.js";
import { nameSpan } from "../../ast/query.js";
import { asWarning, changesOf, errorAt, remedy } from "../../diagnostics/diagnostic.js";
import { closest, mostAlike, negates } from "../../diagnostics/suggest.js";
import { flagsOf } from "../plan/flags.js";
import { keysOf } from "../plan/keys.js";
import type { Given, Plan } from "../plan/plan.js";
import { baseShape, hasParts } from "../schema/shape.js";
import type { Advice } from "./advisor.js";
import { type Arguments, prefixOf } from "./arguments.js";
import { pickerAt } from "./picker.js";
import type { Reader } from "./reader.js";

/** A group whose entries are being sorted into the fields of a plan. */
export interface Sorting {
  readonly plan: Plan;
  readonly group: Arguments;
  readonly given: Given;
  readonly reader: Reader;
}

declare module "./advisor.js" {
  interface Advisor {
    /** For a key that the plan lacks. */
    key(name: string, entry: Entry, sorting: Sorting): Advice | undefined;
    /** Warns of values that positional fields have taken, though they look meant for another field. */
    positionals(sorting: Sorting): void;
  }
}

/** The keys that errors may speak of, and their names with the aliases. */
export const shownIn = memoized((plan: Plan) => {
  const keys = keysOf(plan).filter(({ schema }) => !schema.meta.help?.hidden);
  return { keys, names: keys.flatMap(({ key, aliases }) => [key, ...aliases]) };
});

export const keySpan = ({ key, value }: Entry): Span => key ?? (value.kind === "group" ? nameSpan(value) : value);

/** Attributes of other names are someone else's. */
export function unknownPolicy(group: Arguments, reader: Reader): "error" | "warn" | "ignore" {
  return pickerAt(group, reader) ? "ignore" : (reader.options?.unknown ?? "error");
}

/** Reports a key that the plan lacks, and gives the advice that went with it. */
export function reportUnknown(name: string, entry: Entry, sorting: Sorting, isTolerated: boolean): Advice | undefined {
  const { plan, group, reader } = sorting;
  const { messages } = reader;
  const spell = (inner: string): string => reader.spellKey(prefixOf(group) + inner);
  const advice = reader.advisor?.key(name, entry, sorting);
  const choices = advice ? [] : choicesOf(plan, reader).map(spell);
  const help = advice?.help ?? (choices.length > 0 ? messages.validChoices(choices) : messages.removeIt);
  const { key } = entry;
  const typed = key?.kind === "word" && key.spelling?.startsWith("-") ? key.spelling : spell(name);
  const message = messages.unknownField(typed, reader.dialect.keyNoun(false));
  const found = errorAt("unknown-field", keySpan(entry), message, help);
  found.path = [name];
  // A tolerated key may be some other program's, however like one of ours it is.
  if (advice) Object.assign(found, isTolerated ? remedy(changesOf(advice.remedy), false) : advice.remedy);
  reader.add(isTolerated ? asWarning(found) : found);
  return advice;
}

/** The keys that people would write in this syntax. */
function choicesOf(plan: Plan, { dialect }: Reader): string[] {
  const keys = plan.isTuple
    ? []
    : shownIn(plan).keys.filter(({ schema }) => !(schema.meta.rest && dialect.takesKeyless));
  const written = keys.filter(({ key, schema }) =>
    dialect.isFlat ? baseShape(schema).kind !== "struct" : plan.routes.has(key),
  );
  return written.map(({ key }) => key);
}

/** The flag that a word says is off, in a way that no syntax reads. Where keys may have dashes, `-fan` only lacks one. */
export function flagTurnedOff(word: string, plan: Plan, { dialect }: Reader): string | undefined {
  const negated = dialect.hasOptions || dialect.isInformal ? word : word.replace(/^-(?=[^-])/, "!");
  return flagsOf(plan).find(({ key }) => negates(negated, key))?.key;
}

/** The parts of a record cannot be listed, so `lables.team` is compared by its start. */
export function nearestHead(name: string, plan: Plan): string | undefined {
  const heads = name.includes(".") ? shownIn(plan).keys.filter(({ schema }) => hasParts(schema)) : [];
  return closest(
    name.slice(0, name.indexOf(".")),
    heads.map(({ key }) => key),
  );
}

/** Whether a name is so like a key that it is no value, though it may mean the opposite of that key. */
export function resemblesKey(name: string, plan: Plan, reader: Reader): boolean {
  const key = mostAlike(name, shownIn(plan).names) ?? flagTurnedOff(name, plan, reader) ?? nearestHead(name, plan);
  return key !== undefined;
}
