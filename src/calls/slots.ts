// A partial value holds only what no later text can take back. This file knows, for each kind of schema, what that is.
import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import { type Field, mayBeAbsent, type Plan } from "../codec/plan/plan.js";
import { called } from "../codec/read/arguments.js";
import { callNames } from "../codec/read/call-names.js";
import { dialectOf } from "../codec/read/dialect.js";
import { type Shape, type Shapes, setOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { formOf, groupName, isPacked } from "../codec/schema/shape.js";
import type { Syntax } from "../grammars/syntax.js";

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

/** The shape whose parts are the value's own. A conversion or a fallback could make something else of them. */
export function openShape(schema: AnySchema): Shape | undefined {
  const { shape } = schema.codec;
  if (schema.meta.fallback || isPacked(schema)) return undefined;
  return shape.kind === "lazy" ? openShape(shape.resolve()) : shape;
}

const isNullable = ({ meta, codec: { shape } }: AnySchema): boolean =>
  meta.nullable === true || (shape.kind === "lazy" && isNullable(shape.resolve()));

/** Where the values of a repeated key add up, only a list and a single value are safe from a later one. */
function keyedSlot(schema: AnySchema, set: Slot["set"], { traits }: Syntax): Slot {
  const form = formOf(schema);
  const addsUp = form === "fields" || form === "any" || (form === "list" && openShape(schema)?.kind !== "list");
  return {
    schema,
    set,
    mayChange: (!dialectOf(traits).types || schema.meta.repeated === true) && (addsUp || schema.meta.count === true),
  };
}

/** The field of a struct that an entry is sure to give. Several positional fields share their values out only at the end. */
function fieldOf({ routes, positionals: [sole, second] }: Plan, entry: Entry, isWhole: boolean): Field | undefined {
  const { key, value } = entry;
  if (key || value.kind === "group") {
    const route = routes.get(nameOf(entry) ?? "");
    return route?.inner === undefined ? route?.field : undefined;
  }
  const isLiteral = isWhole && (value.kind === "string" || value.kind === "number");
  return isLiteral && sole && !second && formOf(sole.schema) === "scalar" ? sole : undefined;
}

function openObject(slot: Slot, shape: Shape & { kind: "struct" | "record" }, syntax: Syntax): Placement {
  const object = {};
  const given = new Set<string | number>();
  slot.set(object);
  return (entry, isWhole) => {
    const { property, schema } =
      shape.kind === "struct"
        ? (fieldOf(shape.plan, entry, isWhole) ?? {})
        : { property: entry.key && textOf(entry.key), schema: shape.value };
    if (property === undefined || !schema || given.has(property) || schema.meta.duplicate === "last") return undefined;
    given.add(property);
    const own = keyedSlot(schema, (part) => setOwn(object, property, part), syntax);
    return { ...own, isCalled: !entry.key && entry.value.kind === "group" };
  };
}

function openList(slot: Slot, item: AnySchema, node: Value, isRoot: boolean, syntax: Syntax): Placement | undefined {
  const items: unknown[] = [];
  const root = isRoot && node.kind === "group" ? node : undefined;
  const call = groupName(slot.schema) === undefined ? root?.name : undefined;
  const holdsItems =
    node.kind === "list" || root?.bracket === "[" || (root && /^(?:scalar|variants)$/.test(formOf(item)));
  if (call === undefined ? !holdsItems : !callNames(item).includes(call)) return undefined;
  slot.set(items);

  // An item that cannot be read leaves `undefined` in its place, once a later one is there.
  const slotAt = (index: number): Slot => ({
    schema: item,
    set(value) {
      while (items.length < index) items.push(undefined);
      items[index] = value;
    },
  });
  if (call !== undefined) return open(slotAt(0), node, true, syntax);
  let count = 0;
  return ({ key }, isWhole) => {
    if (!key || isWhole) count++;
    return key ? undefined : slotAt(count - 1);
  };
}

/** `go(speed:3)`, or `{"go": {"speed": 3}}`. */
function openVariant(
  slot: Slot,
  { payloads }: Shapes["variants"],
  node: GroupNode,
  syntax: Syntax,
): Placement | undefined {
  function choose(tag = ""): Slot | undefined {
    const schema = payloads.get(tag);
    if (schema !== undefined) slot.set({ tag });
    return schema ? keyedSlot(schema, (value) => slot.set({ tag, value }), syntax) : undefined;
  }
  if (node.name !== undefined) {
    const payload = choose(node.name);
    if (payloads.get(node.name) === null) return () => undefined;
    return payload && open(payload, called([], node, node.bracket), false, syntax);
  }
  let isChosen = node.bracket !== "{";
  return ({ key }) => {
    const payload = key && !isChosen ? choose(textOf(key)) : undefined;
    isChosen = true;
    return payload;
  };
}

/**
 * Starts the value of some brackets that have just opened, and gives the way to place their items. Without that, the
 * value is read once they have closed.
 */
export function open(slot: Slot, node: Value, isRoot: boolean, syntax: Syntax): Placement | undefined {
  const shape = openShape(slot.schema);
  const group = node.kind === "group" && node.bracket !== "[" ? node : undefined;
  const isCall = group !== undefined && (isRoot || "called" in group);
  // The brackets of a call may hold only `null`, or at the root nothing at all, which then stands for the whole.
  const mayGo = isNullable(slot.schema) || (isRoot && mayBeAbsent(slot.schema) && group?.name === undefined);
  if (isCall && mayGo && !dialectOf(syntax.traits).isNameless) return undefined;
  if (shape?.kind === "list") return openList(slot, shape.item, node, isRoot, syntax);
  // In some syntaxes round brackets without a name only hold something together.
  if (!group || (group.name === undefined && group.bracket === "(" && !isCall)) return undefined;
  // An operator may follow a call, and make it a part of another.
  const isWholeCall = !syntax.description?.operators && !("called" in group);
  if (shape?.kind === "variants") return isWholeCall ? openVariant(slot, shape, group, syntax) : undefined;
  const isOwn = group.name === undefined || group.name === (groupName(slot.schema) ?? group.name);
  return isOwn && (shape?.kind === "struct" || shape?.kind === "record") ? openObject(slot, shape, syntax) : undefined;
}
