import { flagLike, flagsOf } from "../plan/flags.js";
import { mayBeAbsent, type Plan } from "../plan/plan.js";
import { setOwn } from "../schema/codec.js";
import { isConstant } from "../schema/copy.js";
import type { AnySchema } from "../schema/schema.js";
import { formOf } from "../schema/shape.js";
import { CLOSED, type Cursor, ITEM, type Read, type ReadInside } from "./cursor.js";
import { isPlainName, Names } from "./names.js";
import { readText } from "./scalars.js";
import { type Brackets, type Dialect, NO_MARK } from "./tables.js";

/** Makes the readers of a shape's parts. Each gives `undefined` for a schema that the direct reader does not serve. */
export interface Parts {
  readonly dialect: Dialect;
  value(schema: AnySchema): Read | undefined;
  inside(schema: AnySchema): ReadInside | undefined;
}

interface Slot {
  index: number;
  property: string | number;
  read: Read;
  /** Reads the brackets of `limits(cpu:2)`. */
  readCall: ReadInside | undefined;
  /** Whether its key alone means true. */
  isFlag: boolean;
  isOptional: boolean;
  mayBeAbsent: boolean;
  /** Gives its default, unless that is a function of the user's, which only the tree may call. */
  supply: (() => unknown) | undefined;
}

function slotOf({ index, property, schema }: Plan["fields"][number], parts: Parts): Slot | undefined {
  const { traits, call } = parts.dialect;
  const { positional, optional = false, defaultValue } = schema.meta;
  const read = parts.value(schema);
  return (
    read && {
      index,
      property,
      read,
      readCall: call && formOf(schema) === "fields" ? parts.inside(schema) : undefined,
      isFlag: traits.bareFlags && !positional && schema.codec.shape.kind === "bool",
      isOptional: optional && !defaultValue,
      mayBeAbsent: mayBeAbsent(schema),
      supply: defaultValue && isConstant(defaultValue) ? defaultValue : undefined,
    }
  );
}

/** The slots that take values without keys, in order, as far as their order alone decides which value each gets. */
function placesOf({ positionals }: Plan, slots: readonly Slot[]): Slot[] {
  const unsure = positionals.slice(0, -1).findIndex(({ schema }) => mayBeAbsent(schema) && formOf(schema) !== "scalar");
  return positionals.slice(0, unsure < 0 ? undefined : unsure).map(({ index }) => slots[index] as Slot);
}

/** Keys may come in any order, each once. Values without keys must come first. */
export function structReader(plan: Plan, parts: Parts): ReadInside | undefined {
  const { dialect } = parts;
  const { traits, call } = dialect;
  const slots = plan.fields.flatMap((field) => slotOf(field, parts) ?? []);
  const hasPlainKeys = [...plan.routes.keys()].every((key) => isPlainName(key, dialect));
  if (slots.length < plan.fields.length || !hasPlainKeys || plan.rules.length > 0) return undefined;

  const slotFor = new Map(Array.from(plan.routes, ([key, { field }]) => [key, slots[field.index] as Slot]));
  const keys = new Names(slotFor);
  const places = traits.positional ? placesOf(plan, slots) : [];
  const flags = traits.bareFlags ? flagsOf(plan) : [];
  const hasPrefixes = dialect.entryPrefixes.length > 0;

  function afterKey(slot: Slot, cursor: Cursor, brackets: Brackets): unknown {
    if (cursor.passSign(brackets)) return slot.read(cursor);
    if (brackets.sign !== NO_MARK) return undefined;
    return slot.isFlag ? true : call && slot.readCall?.(cursor, call);
  }

  return (cursor, brackets) => {
    const values: unknown[] = new Array(slots.length);
    const isDictionary = brackets.sign !== NO_MARK;
    let place = isDictionary ? places.length : 0;
    let step = cursor.open(brackets);
    for (; step === ITEM; step = cursor.next(brackets)) {
      if (hasPrefixes) cursor.passEntryPrefix();
      let slot = isDictionary ? slotFor.get(dictionaryKey(cursor) ?? "") : keys.take(cursor);
      let value: unknown;
      if (slot) {
        value = afterKey(slot, cursor, brackets);
        place = places.length;
      } else if (place < places.length) {
        slot = places[place++] as Slot;
        cursor.isKeyless = true;
        value = slot.read(cursor);
        cursor.isKeyless = false;
        if (slot.mayBeAbsent && typeof value === "string" && flagLike(value, flags)) return undefined;
      } else if (cursor.ignoresUnknown && traits.flat && passUnknown(cursor, brackets)) continue;
      if (!slot || value === undefined || values[slot.index] !== undefined) return undefined;
      values[slot.index] = value;
    }
    return step === CLOSED ? objectOf(slots, values) : undefined;
  };
}

/** The properties stand in the schema's order, whatever the order of the text. */
function objectOf(slots: readonly Slot[], values: readonly unknown[]): object | undefined {
  const result = {};
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index] as Slot;
    let value = values[index];
    if (value === undefined) {
      if (slot.isOptional) continue;
      value = slot.supply?.();
      if (value === undefined) return undefined;
    }
    setOwn(result, slot.property, value);
  }
  return result;
}

const dictionaryKey = (cursor: Cursor): string | undefined => (cursor.atQuote() ? cursor.quoted() : undefined);

/** Any key, and its sign. */
function anyKey(cursor: Cursor, brackets: Brackets): string | undefined {
  const isDictionary = brackets.sign !== NO_MARK;
  const key = isDictionary ? dictionaryKey(cursor) : cursor.name();
  const isPlain = key !== undefined && (isDictionary || isPlainName(key, cursor.dialect));
  return isPlain && cursor.passSign(brackets) ? key : undefined;
}

function passUnknown(cursor: Cursor, brackets: Brackets): boolean {
  return anyKey(cursor, brackets) !== undefined && readText(cursor) !== undefined;
}

export function recordReader(read: Read): ReadInside {
  return (cursor, brackets) => {
    const result = {};
    let step = cursor.open(brackets);
    for (; step === ITEM; step = cursor.next(brackets)) {
      cursor.passEntryPrefix();
      const key = anyKey(cursor, brackets);
      if (key === undefined || Object.hasOwn(result, key)) return undefined;
      const value = read(cursor);
      if (value === undefined) return undefined;
      setOwn(result, key, value);
    }
    return step === CLOSED ? result : undefined;
  };
}
