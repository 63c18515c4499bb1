import type { Entry } from "../../ast/nodes.js";
import { nameSpan } from "../../ast/query.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import { meantBy, resemblesKey, shownKeys } from "../advice/keys.js";
import { keysOf } from "../plan/keys.js";
import type { Plan } from "../plan/plan.js";
import { baseShape } from "../schema/shape.js";
import { type Arguments, prefixOf } from "./arguments.js";
import { pickerAt } from "./picker.js";
import type { Reader } from "./reader.js";

/** Attributes of other names are someone else's. */
export function unknownPolicy(group: Arguments, reader: Reader): "error" | "warn" | "ignore" {
  return pickerAt(group, reader) ? "ignore" : (reader.options?.unknown ?? "error");
}

/** Applies the policy. For an error it gives the key that was probably meant, if there is one. */
export function reportUnknown(
  plan: Plan,
  group: Arguments,
  name: string,
  entry: Entry,
  reader: Reader,
): { meant: string | undefined } | undefined {
  const { messages } = reader;
  const policy = unknownPolicy(group, reader);
  if (policy === "ignore" || (policy === "warn" && reader.warnedEnough)) return undefined;

  const prefix = prefixOf(group);
  const spell = (inner: string): string => reader.spellKey(prefix + inner);
  const { key, value } = entry;
  const place = key ?? (value.kind === "group" ? nameSpan(value) : value);
  const near = meantBy(name, place, plan, group, entry, reader);
  const choices = near ? [] : choicesOf(plan, reader).map(spell);
  const help = near?.help ?? (choices.length > 0 ? messages.validChoices(choices) : messages.removeIt);
  const typed = key?.kind === "word" && key.spelling?.startsWith("-") ? key.spelling : spell(name);
  const found = errorAt("unknown-field", place, messages.unknownField(typed, reader.dialect.keyNoun(false)), help);
  found.path = [name];
  if (near?.fix) found.fix = near.fix;
  reader.add(policy === "warn" ? asWarning(found) : found);
  if (policy === "warn") return undefined;
  const meant = near && (keysOf(plan).find(({ aliases }) => aliases.includes(near.key))?.key ?? near.key);
  return { meant: meant === undefined ? undefined : prefix + meant };
}

/** The keys that people would write in this syntax. */
function choicesOf(plan: Plan, { traits }: Reader): string[] {
  const keys = plan.isTuple ? [] : shownKeys(plan).filter(({ schema }) => !(schema.meta.rest && traits.positional));
  const written = keys.filter(({ key, schema }) =>
    traits.flat ? baseShape(schema).kind !== "struct" : plan.routes.has(key),
  );
  return written.map(({ key }) => key);
}

/** `--verbose web`, where no one knows whether `--verbose` takes a value. */
export function takesNextWord({ key, value }: Entry, { source, traits }: Reader): boolean {
  return (
    traits.flat && key !== undefined && value.start > key.end && source?.[key.start] === "-" && source[key.end] === " "
  );
}

/** Whether `name:value` is one unquoted word of a syntax where words stand without keys, and like no key. */
export function mayBeWord(plan: Plan, name: string, { key, value }: Entry, reader: Reader): boolean {
  const { source, dialect } = reader;
  if (!dialect.hasBareWords || !key || value.start !== key.end + 1) return false;
  const isPlain = value.kind !== "string" && value.kind !== "error" && source?.startsWith(name, key.start) === true;
  return isPlain && !resemblesKey(plan, name, reader);
}
