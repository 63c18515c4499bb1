import { asCall, entryOf, keyless, stringNode, wordNode } from "../../ast/build.js";
import { memoized } from "../../ast/memo.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { isContainer, textOf } from "../../ast/query.js";
import { flagLike, flagsOf } from "../plan/flags.js";
import type { Field, Plan } from "../plan/plan.js";
import { asKeyed, isImplied } from "../read/arguments.js";
import { readAbsent } from "../read/occurrences.js";
import { isRestricted } from "../read/rules.js";
import { BLANK, getOwn } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf } from "../schema/shape.js";
import { isUnchanged } from "./difference.js";
import { isIdentifier, type Writer } from "./writer.js";

/** The entries for a struct or tuple: positional values, then keyed ones, then a flat syntax's free text. */
export function writeFields(plan: Plan, value: object, writer: Writer): Entry[] {
  const positional: Entry[] = [];
  const keyed: Entry[] = [];
  const last: Entry[] = [];
  const { flat, root, regular } = writer.traits;
  const takesKeyless = writer.takesKeyless && (!writer.atRoot || root !== "attributes" || writer.named);
  // Once one positional field is skipped or has a key, the next would take its place.
  let inPlace = takesKeyless && (!writer.explicit || (plan.isTuple === true && regular === true && !flat));

  const ordinary = ordinaryIn(plan);
  const nodes = nodesFor(plan, ordinary, value, writer);
  for (const field of plan.fields) {
    const { schema, key, index } = field;
    const node = nodes[index];
    if (ordinary[index] && node?.kind !== "group" && !(node?.kind === "bool" && isImplied(node))) {
      if (node) keyed.push(entryOf(wordNode(key), node));
      continue;
    }
    const isPositional = plan.isTuple || schema.meta.positional;
    const items = node?.kind === "list" && flat && !plan.isTuple ? node.items : node ? [node] : [];
    const needsKey = items.length === 0 || (flat && items.some(isContainer));

    if (schema.meta.rest && takesKeyless && flat && node && !isContainer(node)) {
      // Unquoted, its first word could be taken for a key, or for a positional field that is left out.
      last.push(keyless(writer.explicit ? { ...stringNode(textOf(node) ?? ""), quoted: true } : node));
    } else if (isPositional && inPlace && !needsKey) {
      for (const item of items) positional.push(keyless(unlikeKeys(item, plan, writer)));
    } else {
      if (isPositional) inPlace = false;
      if (node && schema.meta.flatten !== undefined)
        for (const entry of prefixed(node, schema.meta.flatten, writer)) keyed.push(entry);
      else if (node) for (const entry of keyedEntries(key, node, schema, writer)) keyed.push(entry);
    }
  }
  if (last.length > 0) writer.freeTextAt = positional.length;
  // A word after the start of a passThrough list would be taken into it.
  if (flat && plan.positionals.at(-1)?.schema.meta.passThrough) return [...keyed, ...positional];
  return positional.length + last.length === 0 ? keyed : [...positional, ...keyed, ...last];
}

/** For each field, whether it is simply its key and its value, with nothing that moves it, repeats it or leaves it out. */
const ordinaryIn = memoized((plan: Plan): readonly boolean[] =>
  plan.fields.map(({ schema, property }) => {
    const { positional, flatten, flag, count, repeated, deprecated } = schema.meta;
    const isPlaced = plan.isTuple || positional || flatten !== undefined || repeated;
    const mayGo = flag || count || deprecated !== undefined || isRestricted(plan, property);
    return !isPlaced && !mayGo;
  }),
);

/** A node for each field that is to be written. */
function nodesFor(plan: Plan, ordinary: readonly boolean[], value: object, writer: Writer): (Value | undefined)[] {
  const all: (Value | undefined)[] = [];
  for (const field of plan.fields) all.push(nodeFor(field, getOwn(value, field.property), writer));
  let kept = all;
  for (const field of plan.fields) {
    const node = all[field.index];
    if (!node || (ordinary[field.index] && !writer.explicit)) continue;
    if (!isLeftOut(plan, field, node, getOwn(value, field.property), writer)) continue;
    if (kept === all) kept = all.slice();
    kept[field.index] = undefined;
  }
  // A struct with no entry at all would vanish from flat text, or from its parent if it is flattened.
  if (writer.mode === "explicit" && (!writer.atRoot || writer.rootMayBeAbsent) && !kept.some(hasText)) {
    const isSafe = ({ property }: Field): boolean => !isRestricted(plan, property) || getOwn(value, property) === false;
    const able = plan.fields.filter((field) => hasText(all[field.index]) && isSafe(field));
    const witness = able.find(({ index }) => isPlain(all[index] as Value)) ?? able[0];
    if (witness) kept[witness.index] = all[witness.index];
  }
  return kept;
}

/** Whether every flat syntax can carry it. */
function isPlain(node: Value): boolean {
  if (node.kind === "group") return node.entries.every(({ key, value }) => (!key || isPlain(key)) && isPlain(value));
  return node.kind === "list"
    ? node.items.length > 0 && node.items.every(isPlain)
    : /^[\w.+-]*$/.test(textOf(node) ?? " ");
}

function hasText(node: Value | undefined): boolean {
  if (node?.kind === "group") return node.entries.some(({ value }) => hasText(value));
  return node?.kind === "list" ? node.items.some(hasText) : node !== undefined;
}

function nodeFor({ schema, property }: Field, value: unknown, writer: Writer): Value | undefined {
  if (value !== undefined) return writer.child(property, schema, value);
  return readAbsent(schema) === undefined ? undefined : writer.refuse("it is missing", property);
}

/** A flag that is off is left out, and so is a default that could break a rule, or that flat text may not carry. */
function isLeftOut(plan: Plan, { schema, property }: Field, node: Value, value: unknown, writer: Writer): boolean {
  const { flag, count, repeated, deprecated } = schema.meta;
  const isNeedless = (count && value === 0) || (repeated && !hasText(node)) || deprecated !== undefined;
  const isOff = !plan.isTuple && (isNeedless || (flag && node.kind === "bool" && !node.value));
  const hasFreeText = writer.traits.positional && writer.mode !== "least" && plan.positionals.at(-1)?.schema.meta.rest;
  const precedesText = hasFreeText && schema.meta.positional && !schema.meta.rest;
  const isRisky = writer.explicit
    ? writer.traits.flat && (!(isRestricted(plan, property) || precedesText) || !hasText(node))
    : isRestricted(plan, property);
  const absent = isOff || isRisky ? readAbsent(schema) : BLANK;
  return absent !== BLANK && isUnchanged(value, absent);
}

function unlikeKeys(node: Value, plan: Plan, { traits }: Writer): Value {
  if (node.kind !== "word") return node;
  const isLike = plan.routes.has(node.text) || (traits.bareFlags && !traits.flat && flagLike(node.text, flagsOf(plan)));
  return isLike ? stringNode(node.text) : node;
}

/** A field's one entry, or one for each of its items if it is `repeated`. */
export function keyedEntries(key: string, node: Value, schema: AnySchema, writer: Writer): Entry[] {
  // Flat text repeats a list's key anyway, or gives its items indices.
  const isWanted = schema.meta.repeated && !(writer.traits.flat && node.kind === "list") && writer.mode !== "least";
  const items = isWanted ? itemsToRepeat(node, schema.codec.takesPairs?.() === true, writer) : undefined;
  if (!items?.length) return [keyedEntry(key, node, schema, writer)];
  const shape = baseShape(schema);
  return items.map((item) => keyedEntry(key, item, shape.kind === "list" ? shape.item : schema, writer));
}

/** Undefined where separate entries would read as something else. */
function itemsToRepeat(node: Value, arePairs: boolean, { traits }: Writer): Value[] | undefined {
  // In the regular tree, any brackets around values without keys are taken for the list itself.
  const isLikeList = (item: Value): boolean =>
    item.kind === "list" ||
    (traits.regular === true &&
      item.kind === "group" &&
      item.name === undefined &&
      item.entries.every(({ key }) => !key));
  if (node.kind === "list") return node.items.some(isLikeList) ? undefined : node.items;
  if (node.kind !== "group" || !arePairs) return undefined;
  const pairs = node.entries.map(({ key, value }) => [key && textOf(key), textOf(value)]);
  const fit = pairs.every(([key, text]) => key && !key.includes("=") && text !== undefined);
  return fit ? pairs.map((pair) => stringNode(pair.join("="))) : undefined;
}

/** `key(…)` for nested fields and `key` for a flag, where the syntax has them. Else `key = value`. */
export function keyedEntry(key: string, node: Value, schema: AnySchema, writer: Writer): Entry {
  const { flat, bareFlags, root, regular, verbatim } = writer.traits;
  if (node.kind === "group" && !flat && !regular && holdsFields(node, schema, writer) && isIdentifier(key)) {
    return keyless(asCall(key, node));
  }
  const isSet = node.kind === "bool" && node.value && schema.meta.flag && !schema.meta.positional;
  const isAlone = bareFlags && (isImplied(node) || (isSet && root !== "command")) && (!flat || writer.atRoot);
  return isAlone && isIdentifier(verbatim ? key : key.replaceAll("-", "_"))
    ? keyless(wordNode(key))
    : entryOf(wordNode(key), node);
}

/** Rust's own attributes want `rename(serialize = "a")` for a union's struct too. */
function holdsFields({ bracket, entries }: GroupNode, schema: AnySchema, { traits, explicit }: Writer): boolean {
  if (formOf(schema) === "fields") return true;
  return traits.verbatim && !explicit && bracket === "{" && entries.length > 0 && baseShape(schema).kind === "union";
}

export function prefixed(node: Value, prefix: string, writer: Writer): Entry[] {
  const entries = node.kind === "group" ? node.entries : [];
  if (prefix === "") return entries;
  return entries.map(asKeyed).map(({ key, value }) => {
    const name = key && textOf(key);
    if (name === undefined) return writer.refuse("a flattened key must be text");
    return entryOf(wordNode(prefix + name), value);
  });
}
