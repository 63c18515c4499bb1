// A partial value holds only what no later text can take back. This file knows, for each kind of schema, what that is.
import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import type { Plan } from "../codec/plan/plan.js";
import { called } from "../codec/read/arguments.js";
import { type Shape, setOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { formOf, groupName, isPacked } from "../codec/schema/shape.js";
import { callNames } from "../codec/shapes/call-names.js";

/** One place in the partial value. */
export interface Slot {
  schema: AnySchema;
  set(value: unknown): void;
  /** Set where a repeat of its key could still change what has been read for it. */
  mayChange?: boolean;
  /** Set where the name before the brackets is the key, as in `limits(cpu:2)`. */
  isCalled?: boolean;
}

/** Gives the place of each item between two brackets, if that is sure so soon. */
export type Placement = (entry: Entry, isWhole: boolean) => Slot | undefined;

/** What is known of the syntax and the options. */
export interface Conditions {
  /** Whether the values of a repeated key add up. */
  gathers: boolean;
  /** Whether the last value of a repeated key counts. */
  keepsLast: boolean;
  /** Whether an operator may follow a call, and so make it a part of another. */
  hasOperators: boolean;
  hasCalls: boolean;
}

/** The shape whose parts are the value's own. A conversion or a fallback could make something else of them. */
export function openShape(schema: AnySchema): Shape | undefined {
  const { shape } = schema.codec;
  if (schema.meta.fallback || isPacked(schema)) return undefined;
  return shape.kind === "lazy" ? openShape(shape.resolve()) : shape;
}

const isNullable = ({ meta, codec: { shape } }: AnySchema): boolean =>
  meta.nullable === true || (shape.kind === "lazy" && isNullable(shape.resolve()));

function keyedSlot(schema: AnySchema, set: Slot["set"], { gathers }: Conditions): Slot {
  const form = formOf(schema);
  const addsUp = form === "fields" || form === "any" || (form === "list" && openShape(schema)?.kind !== "list");
  return { schema, set, mayChange: gathers && (addsUp || schema.meta.count === true) };
}

function fieldsOf(plan: Plan, object: Record<string, unknown>, conditions: Conditions): Placement {
  const given = new Set<object>();
  const [sole, second] = plan.positionals;
  return (entry, isWhole) => {
    const { key, value } = entry;
    const route = key || value.kind === "group" ? plan.routes.get(nameOf(entry) ?? "") : undefined;
    // Several positional fields share their values out only once all are there.
    const isLiteral = !key && isWhole && (value.kind === "string" || value.kind === "number");
    const field = route?.field ?? (isLiteral && sole && !second && formOf(sole.schema) === "scalar" ? sole : undefined);
    if (!field || route?.inner !== undefined || given.has(field) || field.schema.meta.duplicate === "last") return;
    given.add(field);
    const slot = keyedSlot(field.schema, (part) => setOwn(object, field.property, part), conditions);
    return route && !key ? { ...slot, isCalled: true } : slot;
  };
}

function keysOf(schema: AnySchema, object: Record<string, unknown>, conditions: Conditions): Placement {
  const given = new Set<string>();
  return ({ key }) => {
    const name = key && textOf(key);
    if (name === undefined || given.has(name) || schema.meta.duplicate === "last") return;
    given.add(name);
    return keyedSlot(schema, (part) => setOwn(object, name, part), conditions);
  };
}

/** An item that cannot be read leaves `undefined` in its place, once a later one is there. */
function itemsOf(schema: AnySchema, items: unknown[]): Placement {
  let count = 0;
  return ({ key }, isWhole) => {
    if (key && !isWhole) return undefined;
    const index = count++;
    const set = (item: unknown): void => {
      while (items.length < index) items.push(undefined);
      items[index] = item;
    };
    return key ? undefined : { schema, set };
  };
}

function openList(
  slot: Slot,
  item: AnySchema,
  node: Value,
  isRoot: boolean,
  conditions: Conditions,
): Placement | undefined {
  const items: unknown[] = [];
  const group = isRoot && node.kind === "group" ? node : undefined;
  const isLoneCall = group?.name !== undefined && groupName(slot.schema) === undefined;
  const holdsItems =
    node.kind === "list" || group?.bracket === "[" || (group && /^(?:scalar|variants)$/.test(formOf(item)));
  if (isLoneCall ? !callNames(item).includes(group.name as string) : !holdsItems) return undefined;
  slot.set(items);
  if (!isLoneCall) return itemsOf(item, items);
  return open({ schema: item, set: (call) => items.splice(0, 1, call) }, node, true, conditions);
}

/** `go(speed:3)`, or `{"go": {"speed": 3}}`. */
function openVariant(
  slot: Slot,
  payloads: ReadonlyMap<string, AnySchema | null>,
  node: GroupNode,
  conditions: Conditions,
): Placement | undefined {
  function payloadOf(tag: string | undefined): Slot | undefined {
    const schema = tag === undefined ? undefined : payloads.get(tag);
    if (schema !== undefined) slot.set({ tag });
    return schema ? keyedSlot(schema, (value) => slot.set({ tag, value }), conditions) : undefined;
  }
  if (node.name !== undefined) {
    const payload = payloadOf(node.name);
    if (payloads.get(node.name) === null) return () => undefined;
    return payload && open(payload, called([], node, node.bracket), false, conditions);
  }
  let isChosen = node.bracket !== "{" || conditions.keepsLast;
  return ({ key }) => {
    const payload = key && !isChosen ? payloadOf(textOf(key)) : undefined;
    isChosen = true;
    return payload;
  };
}

/**
 * Starts the value of some brackets that have just opened, and gives the way to place their items. Without that, the
 * value is read once they have closed.
 */
export function open(slot: Slot, node: Value, isRoot: boolean, conditions: Conditions): Placement | undefined {
  const shape = openShape(slot.schema);
  // The brackets of a call may hold nothing but `null`, which then stands for the whole.
  const isCall = conditions.hasCalls && node.kind === "group" && node.bracket !== "[" && (isRoot || "called" in node);
  if (isCall && isNullable(slot.schema)) return undefined;
  if (shape?.kind === "list") return openList(slot, shape.item, node, isRoot, conditions);
  if (node.kind !== "group" || node.bracket === "[") return undefined;
  // In some syntaxes round brackets without a name only hold something together.
  if (node.name === undefined && node.bracket === "(" && !isRoot && !("called" in node)) return undefined;
  if (shape?.kind === "variants")
    return conditions.hasOperators || "called" in node
      ? undefined
      : openVariant(slot, shape.payloads, node, conditions);
  const name = groupName(slot.schema);
  const isOther = name !== undefined && node.name !== undefined && node.name !== name;
  if (isOther || conditions.keepsLast || (shape?.kind !== "struct" && shape?.kind !== "record")) return undefined;
  const object = {};
  slot.set(object);
  return shape.kind === "struct" ? fieldsOf(shape.plan, object, conditions) : keysOf(shape.value, object, conditions);
}
