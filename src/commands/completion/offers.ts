// What a schema has to offer at a position, before any syntax has spelt it.
import { entryOf, groupNode, wordNode } from "../../ast/build.js";
import { touches } from "../../ast/leaves.js";
import type { GroupNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { isInstance } from "../../ast/realms.js";
import type { Place } from "../../codec/edit/trail.js";
import { type Holder, locate, type Position } from "../../codec/locate/locate.js";
import { chainOf, isDeclared } from "../../codec/locate/parts.js";
import { prefixOf } from "../../codec/read/arguments.js";
import { itemOf } from "../../codec/read/kinds.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { baseShape, formOf, groupName } from "../../codec/schema/shape.js";
import { isError, type Path } from "../../diagnostics/diagnostic.js";
import { type Result, salvage, success } from "../../diagnostics/result.js";
import { DEFAULT_TRAITS } from "../../grammars/syntax.js";
import { enter } from "../globals.js";
import { choicesOf, isShown, type Parameter, parameterOf, parametersOf } from "../parameters.js";
import { type CommandNode, hasField } from "../tree.js";

/** Put at the cursor before parsing, so that there is always a node there. */
export const PROBE = "z";

/** A value that could be written. A `name` is one that brackets may follow. */
export interface Offer {
  kind: "text" | "number" | "bool" | "name";
  value: string;
  description?: string | undefined;
}

/** The command whose `complete` functions are asked, with what they need. */
export interface Asking {
  node: CommandNode;
  context: unknown;
  /** Decodes what has been typed. It is called only if that is needed. */
  read(): Result<unknown, unknown>;
}

export const startsWith = (text: string, typed: string): boolean => text.toLowerCase().startsWith(typed.toLowerCase());

/** The schemas that may read a value in this one's place: a union's members, and if asked for, a list's item. */
function alternatives(schema: AnySchema, withItems: boolean): AnySchema[] {
  const all = new Set([schema]);
  for (const each of all) {
    const shape = baseShape(each);
    if (shape.kind === "union") for (const member of shape.members) all.add(member);
    else if (shape.kind === "list" && withItems) all.add(shape.item);
  }
  return [...all];
}

export function asParameter({ schema, key = "" }: Pick<Place, "schema" | "key">): Parameter {
  return parameterOf(schema, { key, aliases: [], path: [], schema, required: false }, false);
}

/** A field, and the command that has a `complete` function for it: the one that takes it, or the one whose global it is. */
interface Completed {
  field: string;
  owner: CommandNode;
}

/** The field whose `complete` function answers for a part: the part itself, or the list or record that it is in. */
export function completedField(part: Place, node: CommandNode): Completed | undefined {
  const [field = "", ...deeper] = chainOf(part).flatMap((each) => (isDeclared(each) ? String(each.step) : []));
  if (deeper.length > 0) return undefined;
  if (Object.hasOwn(node.definition.complete ?? {}, field)) return { field, owner: node };
  return node.parent && hasField(node.parent.globals, field) ? completedField(part, node.parent) : undefined;
}

/** The context that the command's handler would get, if the globals that are typed so far allow for one. */
async function contextAt(node: CommandNode, { read, context }: Asking): Promise<unknown> {
  if (!node.isProvidedFor) return context;
  const given = read();
  const isBroken = given.diagnostics.some((each) => isError(each) && hasField(node.parent?.globals, `${each.path[0]}`));
  const entered = isBroken ? undefined : await enter(node, salvage(given), context);
  return isInstance(entered, Error) ? undefined : entered?.context;
}

async function askFor(
  { field, owner }: Completed,
  kind: Offer["kind"],
  typed: string,
  asking: Asking,
): Promise<Offer[]> {
  const completer = owner.definition.complete?.[field];
  const context = await contextAt(owner, asking);
  // Beneath globals, no context means that the guards have not let this user in.
  if (!completer || (context === undefined && (completer.length > 1 || owner.isProvidedFor))) return [];
  const details = {
    get args(): object {
      const { [field]: _, ...others } = Object(salvage(asking.read()));
      return others;
    },
  };
  return Array.from(await completer(typed, context, details), (offer) =>
    typeof offer === "string" ? { kind, value: offer } : { kind, value: offer.value, description: offer.label },
  );
}

/** A `complete` function gives whole values, so it is asked about a text of keys as a whole. */
export function asAsked(position: Position, node: CommandNode | undefined): Position {
  const { outer } = position;
  const isWhole = node && outer?.part && formOf(outer.part.schema) === "fields" && completedField(outer.part, node);
  return isWhole ? outer : position;
}

/** The subcommands that start with what was typed. */
export function commandsAt(node: CommandNode, typed: string, context: unknown): Offer[] {
  return node.visible(context).flatMap(({ names, summary }): Offer | [] => {
    const value = names.find((name) => startsWith(name, typed));
    return value === undefined ? [] : { kind: "name", value, description: summary };
  });
}

function namesOf(schema: AnySchema): Offer[] {
  const shape = baseShape(schema);
  const name = groupName(schema);
  if (name !== undefined) return [{ kind: "name", value: name, description: schema.meta.description }];
  return shape.kind === "variants" ? choicesIn(schema).map((offer) => ({ ...offer, kind: "name" })) : [];
}

function choicesIn(schema: AnySchema): Offer[] {
  const shape = baseShape(schema);
  if (shape.kind === "bool") return ["true", "false"].map((value) => ({ kind: "bool", value }));
  if (formOf(schema) === "fields") return namesOf(schema);
  if (shape.kind !== "variants") return choicesOf(schema).map((value) => ({ kind: "text", value }));
  return [...shape.payloads].flatMap(([value, payload]): Offer[] =>
    payload?.meta.help?.hidden
      ? []
      : [{ kind: payload ? "name" : "text", value, description: payload?.meta.description }],
  );
}

/** The values that start with what was typed, or all that a `complete` function gives for it. */
export async function valuesAt(position: Position, typed: string, asking?: Asking): Promise<Offer[]> {
  const { leaf, takers, syntax } = position;
  async function valuesOf(part: Place): Promise<Offer[]> {
    const completed = asking && completedField(part, asking.node);
    const isNumber = baseShape(itemOf(part.schema)).numeric === "plain";
    if (completed) return askFor(completed, isNumber ? "number" : "text", typed, asking);
    const isAttribute =
      syntax.traits.root === "attributes" && part.entries[0]?.value === leaf.parent && !leaf.entry?.key;
    const offers = alternatives(part.schema, true).flatMap(leaf.role === "name" || isAttribute ? namesOf : choicesIn);
    return offers.filter(({ value }) => startsWith(value, typed));
  }
  return (await Promise.all(takers.map(valuesOf))).flat();
}

/** The ways to go on with a value that is given apart from any text, as an option of a slash command is. */
export async function valuesAfter(key: string, text: string, asking: Asking): Promise<Offer[]> {
  const probed = text + PROBE;
  const pair = entryOf(wordNode(key), wordNode(probed, { start: 0, end: probed.length }));
  const syntax = {
    name: "pair",
    traits: DEFAULT_TRAITS,
    parse: () => success(groupNode(undefined, [pair])),
    print: String,
  };
  const found = locate(asking.node.schema, probed, text.length, { syntax });
  if (!found) return [];
  const position = asAsked(found, asking.node);
  const kept = text.slice(0, position.leaf.start);
  const offers = await valuesAt(position, text.slice(kept.length), asking);
  return offers.map((offer) => ({ ...offer, value: kept + offer.value }));
}

function isGiven(part: Place, [step, ...deeper]: Path, at: number): boolean {
  if (step === undefined) return part.entries.some((entry) => !touches(entry, at));
  return part.tried.parts.some((inner) => inner.step === step && isGiven(inner, deeper, at));
}

/** Whether a member of a union has the other keys of a group, and the choices that they are given. */
function suits(member: AnySchema, { entries }: GroupNode, at: number): boolean {
  const shape = baseShape(member);
  return entries.every((entry) => {
    if (shape.kind !== "struct" || !entry.key || touches(entry, at)) return true;
    const field = shape.plan.routes.get(textOf(entry.key)?.split(".")[0] ?? "")?.schema;
    return field && (baseShape(field).kind !== "enum" || choicesOf(field).includes(textOf(entry.value) ?? ""));
  });
}

function keysIn({ part, group }: Holder, { leaf, syntax }: Position): Parameter[] {
  const { flat, positional } = syntax.traits;
  const prefix = prefixOf(group);
  const needsKeys = !positional || prefix !== "" || group.bracket === "{";
  const members = alternatives(part.schema, false);
  const fitting = members.filter((member) => member === part.schema || suits(member, group, leaf.start));
  const keys = fitting.flatMap((schema) => {
    const shape = baseShape(schema);
    if ("plan" in shape) return parametersOf(schema, flat);
    if (shape.kind !== "variants" || !needsKeys) return [];
    return [...shape.payloads].flatMap(([key, payload]) => (payload ? asParameter({ key, schema: payload }) : []));
  });
  return keys.flatMap((parameter) => {
    const { key, path, schema, repeats, open } = parameter;
    const mayRepeat = flat && (repeats || open || schema.meta.count);
    const isTaken = !mayRepeat && path.length > 0 && isGiven(part, path, leaf.start);
    const isOffered =
      isShown(parameter) && schema.meta.deprecated === undefined && (needsKeys || !parameter.positional);
    return isOffered && !isTaken ? { ...parameter, key: prefix + key } : [];
  });
}

/** The keys that may still be given where the position is, whatever has been typed there. */
export const keysAt = (position: Position): Parameter[] => position.holders.flatMap((each) => keysIn(each, position));
