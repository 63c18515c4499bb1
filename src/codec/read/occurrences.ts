import type { Entry, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { type BareSchema, BLANK, Failed, partOf } from "../schema/codec.js";
import { formOf, hasOwnBrackets, standsAlone } from "../schema/outline.js";
import { asKeyed, called, mergeGroups, type Repeats, scalarIn } from "./arguments.js";
import type { Reader } from "./reader.js";

/** Reads every entry that gives one key. Lists collect them, structs merge them, and the rest take one. */
export function readOccurrences(schema: BareSchema, entries: readonly Entry[], reader: Reader, prefix = ""): unknown {
  const values = entries.map((entry) => entry.value);
  const first = values[0] as Value;
  if (values.length === 1) return schema.read(first, reader);

  const form = formOf(schema);
  const span = { start: first.start, end: (values.at(-1) as Value).end };
  const { types } = reader.dialect;
  // Where values have types, a key is given once. Python's dictionaries have been printed with a `repeated` one.
  const mayRepeat = types === undefined || (types === "preferred" && schema.meta.repeated === true);
  const gathers = mayRepeat || entries.every(({ key }) => !key);
  const merged = gathers && (form === "fields" || form === "any") ? mergeGroups(values, span) : undefined;
  if (merged) return schema.read(merged, reader);
  const { duplicate, embedded, count, flag } = schema.meta;
  const collects = form === "list" || count === true || schema.codec.takesPairs?.() === true;
  if (gathers && (collects || form === "any") && duplicate === undefined && !embedded) {
    const repeats: Repeats = { kind: "list", items: values, ...span, repeated: true };
    const mark = reader.found.length;
    const read = schema.read(repeats, reader);
    const tookList = collects || reader.found.slice(mark).every(({ path }) => path.length > 0);
    if (tookList || !(read instanceof Failed)) return read;
    reader.retract(mark);
  }

  // A shell alias may hold a flag that the user gives again, or turns off.
  const policy = duplicate ?? reader.options?.duplicate ?? (flag && reader.dialect.hasOptions ? "last" : "error");
  const read = schema.read(policy === "last" ? (values.at(-1) as Value) : first, reader);
  if (policy !== "error") return read;
  reportDuplicates(entries, reader, prefix);
  return new Failed(partOf(read));
}

export function reportDuplicates(entries: readonly Entry[], reader: Reader, prefix: string): void {
  const { messages } = reader;
  const [first, ...others] = entries.map(({ key, value }) => key ?? value);
  if (!first) return;
  const related = [{ start: first.start, end: first.end, message: messages.firstGiven }];
  for (const key of others) {
    if (reader.full) break;
    // A key that is text, as in `-e A=1`, is no option.
    const name = key.kind === "string" ? prefix + key.value : reader.spellKey(prefix + (textOf(key) ?? ""));
    reader.add({ ...errorAt("duplicate-field", key, messages.duplicateField(name), messages.keepOne), related });
  }
}

/** A keyless word or named group as an entry for this schema. A word alone suits only some kinds. */
export function keyedFor(schema: BareSchema, entry: Entry): Entry | undefined {
  const keyed = asKeyed(entry);
  if (entry.key || entry.value.kind === "group" || standsAlone(schema)) return keyed;
  return formOf(schema) === "fields" && hasOwnBrackets(schema)
    ? { ...keyed, value: called([], entry.value) }
    : undefined;
}

/** The node that a schema's value came from. */
export function placeOf(schema: BareSchema, node: Value, reader: Reader): Value {
  return node.kind === "group" && formOf(schema) === "scalar" ? scalarIn(node, reader) : node;
}

/** What stands for a value that is not given: a default, undefined if it is optional, and else `BLANK`. */
export function readAbsent(schema: BareSchema): unknown {
  const { defaultValue, optional, fallback } = schema.meta;
  if (defaultValue) return defaultValue();
  if (optional) return undefined;
  if (fallback) return fallback();
  const own = schema.codec.absent?.();
  return own ? own.value : BLANK;
}

export function reportMissing(schema: BareSchema, span: Span, message: string, reader: Reader): Failed {
  const { messages, description } = schema.meta;
  const own = (text: string | undefined): string | undefined => text && reader.messages.translate(text);
  const expected = formOf(schema) === "fields" ? undefined : expectation(schema, reader);
  return reader.report("missing-field", span, own(messages?.missing) ?? message, own(description) ?? expected);
}

/** Help that says what kind of value is wanted. */
export function expectation({ codec }: BareSchema, { messages }: Reader): string {
  return messages.provide(codec.expected(messages));
}

/** Settles empty text where no struct is there to do it. */
export function orAbsent(read: unknown, schema: BareSchema, span: Span, reader: Reader): unknown {
  const value = read === BLANK ? readAbsent(schema) : read;
  return value === BLANK ? reportMissing(schema, span, reader.messages.missingValue, reader) : value;
}
