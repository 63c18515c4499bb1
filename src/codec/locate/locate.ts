// Where in a schema is an offset of a text? Nothing here knows how entries find their fields, for that differs by
// syntax and by kind. The text is read as `decode` reads it, and the answer comes from what each part was given.
//
// Only a leaf of the tree has a place. To ask about a gap, as completion does, put a letter there first.

import { holds, type Leaf, leavesOf, touches } from "../../ast/leaves.js";
import type { GroupNode, Value } from "../../ast/nodes.js";
import { isContainer, nameOf } from "../../ast/query.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { DecodeOptions } from "../decode.js";
import { type Place, placeIn } from "../edit/trail.js";
import { mayBeAbsent } from "../plan/plan.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf, groupName } from "../schema/shape.js";
import { innerText } from "./inner-text.js";
import { chainOf, followReading } from "./parts.js";

/** A part with keys, and the group in which they are written. */
export interface Holder {
  part: Place;
  group: GroupNode;
}

/** What stands at an offset, and what else could. */
export interface Position {
  leaf: Leaf;
  /** The part that the leaf is the key, the name or the value of, if it is any part's. */
  part: Place | undefined;
  /** The parts whose value could stand there. There are several in a union, and where optional fields have no keys. */
  takers: Place[];
  /** The parts that the leaf is an argument of. There are several where keys are dotted or flattened. */
  holders: Holder[];
  /** The syntax that the leaf is written in. */
  syntax: Syntax<never>;
  /** If the leaf lies inside a value with a syntax of its own, such as an `embedded` one: the position of that value. */
  outer: Position | undefined;
}

/** A key that is repeated for each item belongs to the list. */
const isAt = ({ key, entries }: Place, at: number): boolean =>
  entries.some((entry) => touches(key === undefined ? { value: entry.value, key } : entry, at));
const isKeyedAt = ({ entries }: Place, at: number): boolean => entries.some(({ key }) => key && holds(key, at));

function innermost(part: Place, at: number): Place[] {
  const inner = part.tried.parts.filter((each) => isAt(each, at));
  return inner.length > 0 ? inner.flatMap((each) => innermost(each, at)) : [part];
}

const hasAsArgument = (node: Value, leaf: Leaf): node is GroupNode =>
  node.kind === "group" && node.entries.some(({ key, value }) => (key ? holds(key, leaf.start) : value === leaf.node));

function asHolder(part: Place, leaf: Leaf): Holder[] {
  // Until variants have their tag, it may come as a key.
  const lacksTag = formOf(part.schema) === "variants" && part.tried.parts.length === 0 && leaf.role === "key";
  const own = lacksTag ? part.entries.map(({ value }) => value) : [];
  const tagless = own.filter((node) => node.kind === "group" && node.name === undefined);
  const containers = /^(?:list|variants)$/.test(formOf(part.schema)) ? tagless : part.tried.containers;
  const group = containers.find((node) => hasAsArgument(node, leaf));
  return group ? [{ part, group }] : [];
}

/** Whether the leaf is the part's whole value, and not something inside it that nothing took. */
function isValueOf({ schema, entries }: Place, leaf: Leaf, syntax: Syntax<never>): boolean {
  const { node, parent, entry } = leaf;
  if (entries.some(({ value }) => value === node || (!isContainer(value) && holds(value, leaf.start)))) return true;
  const name = groupName(schema);
  if (parent?.kind !== "group" || !entry) return false;
  if (entry.key) return name !== undefined && nameOf(entry) === name;
  // Brackets may wrap one value, as in `retries(3)`, but attributes of other names stand side by side.
  const takesAny = formOf(schema) === "list" || syntax.traits.root === "attributes";
  const wraps = (group: Value): boolean =>
    hasAsArgument(group, leaf) &&
    (group.name === undefined || group.name === name) &&
    (takesAny || group.entries.find(({ key }) => !key)?.value === node);
  return entries.some(({ value }) => wraps(value)) || (parent.name !== undefined && wraps(parent));
}

/** Only its own tags lead to a flattened choice, and one with no payload has no part beneath it. */
const isFlattenedChoice = ({ schema, outer }: Place): boolean =>
  formOf(schema) === "variants" && (schema.meta.flatten ?? outer?.schema.meta.flatten) !== undefined;

/** The positional fields from the last one that has a value before the offset, up to the first that needs one. */
function positionalsAt({ tried }: Place, at: number): Place[] {
  const open = tried.parts.filter(
    ({ schema, step, entries }) =>
      (schema.meta.positional || typeof step === "number") && entries.every(({ key }) => !key),
  );
  const last = open.findLastIndex(({ entries: [first] }) => first !== undefined && first.end <= at);
  const before = open.slice(last, last + 1).filter(({ schema }) => formOf(schema) === "list");
  const after = open.slice(last + 1);
  const needed = after.findIndex(({ schema }) => !mayBeAbsent(schema));
  return [...before, ...(needed < 0 ? after : after.slice(0, needed + 1))];
}

/** The reading of `entries` leaves no record, but all their values are of one kind. */
function intoEntries(part: Place, { role, entry }: Leaf): Place {
  const shape = baseShape(part.schema);
  const pairs = part.entries.flatMap(({ value }) => (value.kind === "group" ? value.entries : []));
  if (shape.kind !== "entries" || !entry?.key || !pairs.includes(entry)) return part;
  const pair = placeIn(part, { step: pairs.indexOf(entry), key: undefined, schema: part.schema });
  const [step, schema] = role === "key" ? [0, shape.key] : [1, shape.value];
  return placeIn(pair, { step, key: undefined, schema }, [entry]);
}

/** Where in the schema an offset is. It gives nothing for white space, marks, comments and text past the end. */
export function locate<Input extends string | readonly string[]>(
  schema: AnySchema,
  input: Input,
  at: number,
  options: DecodeOptions<Input> & { syntax: Syntax<Input> },
  outer?: Position,
): Position | undefined {
  const { syntax } = options;
  const { root, tree } = followReading(schema, input, options, outer?.part);
  const leaf = tree && leavesOf(tree).find((each) => holds(each, at));
  if (!leaf || (tree.kind === "group" && tree.bracket && at >= tree.end)) return undefined;

  const parts = innermost(root, at).map((part) => intoEntries(part, leaf));
  const isKeyless = leaf.role !== "key" && !leaf.entry?.key;
  const around = new Set(leaf.role === "key" || isKeyless ? parts.flatMap((part) => chainOf(part, root)) : []);
  const holders = [...around].flatMap((part) => asHolder(part, leaf));
  const isHolder = (part: Place): boolean => holders.some((holder) => holder.part === part);
  const valued = parts.filter((part) => leaf.role !== "key" && !isHolder(part) && isValueOf(part, leaf, syntax));
  const isOwn = (part: Place): boolean => (isKeyedAt(part, at) && !isHolder(part)) || isFlattenedChoice(part);
  const part = parts.findLast((each) => valued.includes(each) || isOwn(each));

  const positionals = isKeyless ? holders.flatMap((holder) => positionalsAt(holder.part, leaf.start)) : [];
  // A list stands for its items.
  const isAround = (outer: Place, part: Place): boolean => chainOf(part).includes(outer);
  const takers = [...positionals, ...valued.filter((part) => !positionals.some((field) => isAround(field, part)))];
  const position = { leaf, part, takers, holders, syntax, outer };

  const source = typeof input === "string" ? input : input.join(" ");
  const inner = part && leaf.role === "value" ? innerText(part.schema, leaf.node, source) : undefined;
  if (!inner) return position;
  const reading = { ...options, syntax: inner.syntax, start: inner.start };
  return locate(inner.schema, source.slice(0, inner.end), at, reading, position) ?? position;
}
