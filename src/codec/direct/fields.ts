import { refusalOf } from "../modifiers/checks.js";
import { flagLike, flagsOf } from "../plan/flags.js";
import { type Field, mayBeAbsent, type Plan, type Rule } from "../plan/plan.js";
import { readAbsent } from "../read/occurrences.js";
import { type BareSchema, FAILED, Failed, getOwn, setOwn } from "../schema/codec.js";
import { isConstant } from "../schema/copy.js";
import { formOf, hasParts } from "../schema/shape.js";
import { CLOSED, type Cursor, ITEM, type Take, type TakeInside } from "./cursor.js";
import type { Direct, Finish, Readers } from "./direct.js";
import { isPlainName, Lexicon } from "./lexicon.js";
import { bracketed, mayBeThousands } from "./shapes.js";
import { type Brackets, NO_MARK } from "./tables.js";
import { takeText } from "./words.js";

interface Slot {
  index: number;
  property: string | number;
  schema: BareSchema;
  take: Take;
  /** Takes the brackets of `limits(cpu:2)`. */
  takeCall: TakeInside | undefined;
  finish: Finish | undefined;
  /** Whether its key alone means true. */
  isFlag: boolean;
  isOptional: boolean;
  mayBeAbsent: boolean;
  /** Gives its default, unless that takes code of the user's. */
  supply: (() => unknown) | undefined;
}

function slotOf({ index, property, schema }: Field, readers: Readers): Slot {
  const { positional, optional = false, defaultValue, deprecated } = schema.meta;
  // To give a deprecated field is to get a warning.
  const { value, inside, finish, isSwitch }: Direct = deprecated === undefined ? readers.of(schema) : {};
  return {
    index,
    property,
    schema,
    take: value ?? (() => undefined),
    takeCall: formOf(schema) === "fields" ? inside : undefined,
    finish,
    isFlag: readers.tables.hasBareFlags && !positional && isSwitch === true,
    isOptional: optional && !defaultValue,
    mayBeAbsent: mayBeAbsent(schema),
    supply: defaultValue && isConstant(defaultValue) ? defaultValue : undefined,
  };
}

/** The slots that take values without keys, in order, as far as their order alone decides which value each gets. */
function placesOf({ positionals }: Plan, slots: readonly Slot[]): Slot[] {
  const places = positionals.map(({ index }) => slots[index] as Slot);
  const isUnsure = ({ schema, finish, mayBeAbsent }: Slot): boolean =>
    finish ? mayBeAbsent || formOf(schema) === "list" : mayBeAbsent && formOf(schema) !== "scalar";
  const unsure = places.slice(0, -1).findIndex(isUnsure);
  return unsure < 0 ? places : places.slice(0, unsure);
}

/** Keys may come in any order, each once. Values without keys must come first. */
export function directStruct(plan: Plan, readers: Readers): Direct {
  const { tables } = readers;
  const { call, isFlat } = tables;
  const hasPlainKeys = [...plan.routes.keys()].every((key) => isPlainName(key, tables));
  if (!hasPlainKeys || plan.fields.some(({ schema }) => schema.meta.flatten !== undefined)) return {};

  const slots = plan.fields.map((field) => slotOf(field, readers));
  const slotFor = new Map(Array.from(plan.routes, ([key, { field }]) => [key, slots[field.index] as Slot]));
  const keys = new Lexicon(slotFor);
  const places = tables.takesKeyless ? placesOf(plan, slots) : [];
  const flags = tables.hasBareFlags ? flagsOf(plan) : [];
  const hasPrefixes = tables.entryPrefixes.length > 0;
  const hasDottedKeys = slots.some(({ schema }) => formOf(schema) !== "scalar");
  const required = slots.filter(({ mayBeAbsent }) => !mayBeAbsent);
  const mustWait =
    plan.rules.length > 0 ||
    slots.some((slot) => slot.finish || (slot.mayBeAbsent && !slot.isOptional && !slot.supply));

  function afterKey(slot: Slot, cursor: Cursor, brackets: Brackets): unknown {
    if (cursor.passSign(brackets)) return slot.take(cursor);
    if (brackets.sign !== NO_MARK) return undefined;
    return slot.isFlag ? true : call && slot.takeCall?.(cursor, call);
  }

  function withoutKey(slot: Slot, cursor: Cursor): unknown {
    if (mayBeThousands(cursor)) return undefined;
    const { at: start } = cursor;
    cursor.isKeyless = true;
    const value = slot.take(cursor);
    cursor.isKeyless = false;
    return slot.mayBeAbsent && flagLike(cursor.text.slice(start, cursor.at), flags) ? undefined : value;
  }

  function passUnknown(cursor: Cursor, brackets: Brackets): boolean {
    const key = anyKey(cursor, brackets);
    return key !== undefined && !(hasDottedKeys && key.includes(".")) && takeText(cursor) !== undefined;
  }

  const inside: TakeInside = (cursor, brackets) => {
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
        value = withoutKey(slot, cursor);
      } else if (isFlat && cursor.options?.unknown === "ignore" && passUnknown(cursor, brackets)) continue;
      if (!slot || value === undefined || values[slot.index] !== undefined) return undefined;
      values[slot.index] = value;
    }
    if (step !== CLOSED) return undefined;
    for (const { index } of required) if (values[index] === undefined) return undefined;
    return mustWait ? values : objectOf(slots, values, cursor);
  };

  const rules = plan.rules.map((rule) => ruleKeeper(rule, slots));
  const finish: Finish = (values, cursor) => {
    const result = objectOf(slots, values as unknown[], cursor);
    for (const isKept of rules) if (!result || !isKept(result, values as unknown[])) return FAILED;
    return result ?? FAILED;
  };
  return bracketed(inside, tables.group, tables, mustWait ? finish : undefined);
}

/** The properties stand in the schema's order, whatever the order of the text. */
function objectOf(slots: readonly Slot[], values: readonly unknown[], cursor: Cursor): object | undefined {
  const result = {};
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index] as Slot;
    let value = values[index];
    if (value === undefined ? !slot.isOptional : slot.finish !== undefined) {
      value = value === undefined ? (slot.supply?.() ?? readAbsent(slot.schema)) : slot.finish?.(value, cursor);
      if (value instanceof Failed) return undefined;
    }
    if (value !== undefined) setOwn(result, slot.property, value);
  }
  return result;
}

/** Tells whether a struct's value keeps a rule. `given` has something for each field that the text gave. */
function ruleKeeper(rule: Rule, slots: readonly Slot[]): (value: object, given: readonly unknown[]) => boolean {
  if (rule.kind === "custom") return (value) => refusalOf(rule.predicate, value as never, rule.message) === undefined;
  const fields = rule.properties.map((name) => slots.find(({ property }) => property === name) as Slot);
  return (value, given) => {
    const used = fields.filter(
      ({ index, property }) => given[index] !== undefined && getOwn(value, property) !== false,
    );
    if (rule.kind === "requires") return used[0] !== fields[0] || used.length === fields.length;
    return used.length === 1 || (used.length === 0 && rule.kind === "conflicts");
  };
}

const dictionaryKey = (cursor: Cursor): string | undefined => (cursor.atQuote() ? cursor.quoted() : undefined);

/** Any key, and its sign. */
function anyKey(cursor: Cursor, brackets: Brackets): string | undefined {
  const isDictionary = brackets.sign !== NO_MARK;
  const key = isDictionary ? dictionaryKey(cursor) : cursor.name();
  const isPlain = key !== undefined && (isDictionary || isPlainName(key, cursor.tables));
  return isPlain && cursor.passSign(brackets) ? key : undefined;
}

export function directRecord(item: BareSchema, readers: Readers): Direct {
  const { tables } = readers;
  const { value: take, finish } = readers.of(item);
  if (!take || (tables.isFlat && hasParts(item))) return {};

  const inside: TakeInside = (cursor, brackets) => {
    const result = {};
    let step = cursor.open(brackets);
    for (; step === ITEM; step = cursor.next(brackets)) {
      cursor.passEntryPrefix();
      const key = anyKey(cursor, brackets);
      if (key === undefined || Object.hasOwn(result, key)) return undefined;
      const value = take(cursor);
      if (value === undefined) return undefined;
      setOwn(result, key, value);
    }
    return step === CLOSED ? result : undefined;
  };
  const finishAll: Finish = (taken, cursor) => {
    const result = {};
    for (const [key, part] of Object.entries(taken as object)) {
      const value = finish?.(part, cursor);
      if (value === FAILED) return FAILED;
      if (value !== undefined) setOwn(result, key, value);
    }
    return result;
  };
  return bracketed(inside, tables.group, tables, finish && finishAll);
}
