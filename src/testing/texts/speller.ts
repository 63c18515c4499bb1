import { entryOf, groupNode, inBraces, keyless, wordNode } from "../../ast/build.js";
import { memoized } from "../../ast/memo.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type Field, mayBeAbsent, type Plan } from "../../codec/plan/plan.js";
import { numberNode } from "../../codec/scalars/scalar.js";
import { type Codec, getOwn, setOwn, type Write } from "../../codec/schema/codec.js";
import type { Meta } from "../../codec/schema/meta.js";
import { mayTakeTokens } from "../../codec/schema/outline.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { baseShape, formOf, hasParts, isPacked, type Shape } from "../../codec/schema/shape.js";
import { writeFields } from "../../codec/write/fields.js";
import { TreeWriter } from "../../codec/write/tree-writer.js";
import { isIdentifier, type WriteMode } from "../../codec/write/writer.js";
import type { Traits } from "../../grammars/syntax.js";
import { isDefault } from "../defaults.js";
import type { Dice } from "./dice.js";
import type { Habits } from "./habits.js";
import { isWithin, type Mistake, type Slip } from "./mistakes.js";
import { respellingsOf } from "./respellings.js";
import { holdsSequence, runsTogether } from "./sequences.js";

/**
 * Stands in the printed text for what no printer would write, or what must not be respelt. It is a word where a
 * printer may put quotes around it, and else a number. The digits in its middle are its index.
 */
export const STAND_IN = /(zqx\d{3}xqz|90817\d{3}71809)/;

/** What the field being written allows. */
interface Scope {
  /** Its spelling then decides which field takes it. */
  isPositional: boolean;
  /** Set where only its keys show that a struct is there: in a flattened field, and at an optional root. */
  needsKey: boolean;
  /** Whether a value of several words would surely go to this field, and to no other. */
  mayRunOn: boolean;
}

/** Writes a value as `encode` does, but with the choices of a person, and with the mistakes given. */
export class Speller extends TreeWriter {
  readonly standIns: { text: string; mistake?: Mistake }[] = [];
  scope: Scope = { isPositional: false, needsKey: false, mayRunOn: false };

  constructor(
    traits: Traits,
    mode: WriteMode,
    readonly habits: Habits,
    readonly dice: Dice,
    private readonly mistakes: readonly Mistake[],
  ) {
    super(traits, mode);
  }

  /** The mistakes at the current path or beneath it. */
  mistakesHere(): Mistake[] {
    return this.mistakes.filter(({ site }) => isWithin(site, this.path));
  }

  standIn(text: string, mistake?: Mistake): Value {
    const index = String(this.standIns.push(mistake ? { text, mistake } : { text }) - 1).padStart(3, "0");
    return mistake && !/^[a-z]+$/.test(text) ? numberNode(`90817${index}71809`) : wordNode(`zqx${index}xqz`);
  }
}

/** One text that holds several values has one spelling, and so has source text that is escaped between quotes. */
const hasOneSpelling = (schema: AnySchema): boolean =>
  isPacked(schema) || Boolean(schema.meta.quoted && schema.codec.takesTokens);

/** The same schema, for a `Speller` to write. */
export const spelt = memoized(
  (schema: AnySchema): AnySchema => (hasOneSpelling(schema) ? schema : schema.with({}, codecOf(schema))),
);

function codecOf({ codec }: AnySchema): Codec {
  const { shape, write, mapChildren } = codec;
  const writing = (spell: (value: unknown, speller: Speller) => Value): Codec => ({
    ...codec,
    write: (value, writer) => spell(value, writer as Speller),
  });
  if (shape.kind === "struct") return writing((value, speller) => spellStruct(shape.plan, value as object, speller));
  // Which member of a union reads a text depends on its spelling.
  if (shape.kind === "union" || shape.kind === "standard")
    return writing((value, speller) => withTokensKept(write(value, speller), speller));
  if (mapChildren) return mapChildren(spelt);
  return writing((value, speller) => spellScalar(write(value, speller), shape, speller));
}

function withTokensKept(node: Value, speller: Speller): Value {
  if (node.kind === "tokens") return speller.standIn(node.text);
  if (node.kind === "list") return { ...node, items: node.items.map((item) => withTokensKept(item, speller)) };
  if (node.kind !== "group") return node;
  return { ...node, entries: node.entries.map((entry) => ({ ...entry, value: withTokensKept(entry.value, speller) })) };
}

function spellScalar(node: Value, shape: Shape, speller: Speller): Value {
  const { dice, scope, path, habits, locale } = speller;
  const [mistake] = speller.mistakesHere();
  if (mistake?.slip.does === "replace" || mistake?.slip.does === "open")
    return speller.standIn(mistake.slip.text, mistake);
  // Step 0 may be the key of a pair, which has one spelling. In a position, `yes` or `0x1` could be another field's.
  const isFixed = path.at(-1) === 0 || (scope.isPositional && !(scope.mayRunOn && shape.kind === "duration"));
  const text = textOf(node);
  if (isFixed || text === undefined || dice.roll(2) === 0) return withTokensKept(node, speller);
  const respelt = dice.pick(respellingsOf(shape, locale).filter(habits.reads))?.respell(text, locale);
  const isBare = respelt?.kind === "string" && scope.mayRunOn && habits.readsPhrases;
  return isBare ? speller.standIn(respelt.value) : (respelt ?? withTokensKept(node, speller));
}

export const isRequiredScalar = ({ schema }: { schema: AnySchema }): boolean =>
  formOf(schema) === "scalar" && !mayBeAbsent(schema);

/** The index of the first positional field to give by its key. */
function firstKeyed({ positionals }: Plan, hasMistake: (field: Field) => boolean, dice: Dice): number {
  // Among values that may be skipped, a wrong one, a missing one or free text could be dealt to another field.
  if (!positionals.every(isRequiredScalar)) {
    if (positionals.some(hasMistake)) return 0;
    if (positionals.some(({ schema }) => schema.meta.rest || hasParts(schema))) return positionals.length;
  }
  return positionals.length - dice.roll(positionals.length + 1);
}

/** A field's schema that tells the speller which field it is in, with `changes` to its modifiers. */
function scoped(schema: AnySchema, changes: Meta, speller: Speller, isSure: boolean): AnySchema {
  if (isPacked(schema)) return schema.with(changes);
  const { codec } = spelt(schema);
  const { scope } = speller;
  const write: Write = (value) => {
    // The usual spelling of a default may be no text at all, and a part of it would not read as the whole.
    if (speller.traits.flat && formOf(schema) !== "scalar" && isDefault(schema, value))
      return schema.codec.write(value, speller);
    if (runsTogether({ schema, value }, speller.traits)) return schema.codec.write(value, speller);
    speller.scope = {
      isPositional: schema.meta.positional === true,
      needsKey: schema.meta.flatten !== undefined,
      mayRunOn: isSure && formOf(schema) === "scalar",
    };
    const node = codec.write(value, speller);
    speller.scope = scope;
    return node;
  };
  return schema.with(changes, { ...codec, write });
}

/** The struct's plan is changed, and the codec's own writer follows it. */
function spellStruct(plan: Plan, value: object, speller: Speller): GroupNode {
  const { dice, path, traits, scope } = speller;
  const here = speller.mistakesHere();
  const own = here.filter((mistake) => mistake.site.length === path.length + 1);
  const hasMistake = ({ property }: Field): boolean => here.some(({ site }) => site[path.length] === property);
  const slipIn = ({ property }: Field): Slip | undefined => own.find(({ site }) => site.at(-1) === property)?.slip;
  const keyedFrom = firstKeyed(plan, hasMistake, dice);

  /** Free text has no key in a flat syntax, whatever the fields before it have. */
  const isInPlace = (field: Field): boolean =>
    plan.positionals.slice(0, keyedFrom).includes(field) ||
    (traits.flat && field.schema.meta.rest === true && formOf(field.schema) !== "list");

  function isLeftOut(field: Field): boolean {
    const { schema, property } = field;
    if (hasMistake(field)) return slipIn(field)?.does === "omit";
    if (schema.meta.positional || scope.needsKey || (traits.flat && !speller.atRoot)) return false;
    const isRuled = plan.rules.some(({ properties }) => properties.includes(String(property)));
    const own = getOwn(value, property);
    // No bytes at all are empty text, which is taken for a value that was lost.
    const isBlank = own instanceof Uint8Array && own.length === 0;
    return !isRuled && isDefault(schema, own) && (isBlank || dice.roll(2) === 1);
  }

  const given = { ...value } as Record<string, unknown>;
  const named = plan.fields.filter(({ schema }) => !schema.meta.positional);
  // The explicit spelling of a nested struct may rely on its first field to show that it is there.
  const ordered = speller.explicit && !speller.atRoot ? plan.fields : [...plan.positionals, ...dice.shuffle(named)];
  const isGiven = (field: Field): number => Number(slipIn(field)?.does === "give");
  const fields = ordered
    .toSorted((a, b) => isGiven(a) - isGiven(b))
    .map((field, index): Field => {
      const { schema, key, property } = field;
      const slip = slipIn(field);
      if (slip?.does === "give") setOwn(given, property, slip.value);
      if (isLeftOut(field)) {
        delete given[property];
        return { ...field, index, schema: schema.optional() };
      }
      // The explicit spelling has keys already.
      const changes: Meta = speller.explicit ? {} : { positional: isInPlace(field) };
      // The writer would leave out a default, and the mistake with it.
      if (hasMistake(field)) changes.defaultValue = undefined;
      const before = plan.positionals.slice(0, plan.positionals.indexOf(field) + 1).slice(0, -1);
      const isSure = here.length === 0 && path.length === speller.top && before.every(isRequiredScalar);
      return {
        index,
        property,
        key: dice.pick([key, ...(schema.meta.aliases ?? [])]),
        schema: scoped(schema, changes, speller, isSure),
      };
    });

  const entries = writeFields({ ...plan, fields }, given, speller)
    .map((entry) => unlikeEmptyList(plan, entry))
    .flatMap((entry) => spellList(plan, entry, speller));
  const last = entries.at(-1);
  // After a key in place of a position, only quotes show where free text starts. Printers keep those that have a span.
  if (keyedFrom < plan.positionals.length && last?.value.kind === "string") last.value = { ...last.value, end: 1 };
  const firstKey = entries.findIndex(({ key }) => key);
  // These mistakes rely on the order: a flattened field's duplicate follows its key, and broken text the keyless values.
  const mayMove = here.every(({ code }) => !["duplicate-field", "syntax", "unexpected-argument"].includes(code));
  const isOrdered = plan.fields.some(({ schema }) => holdsSequence(schema));
  if (firstKey > 0 && mayMove && !isOrdered && dice.roll(3) === 1) entries.unshift(...entries.splice(firstKey, 1));
  for (const mistake of own) {
    const { slip, site } = mistake;
    // After a key, a spare value would be put down to that key.
    if (slip.does === "spare")
      entries.splice(firstKey < 0 ? entries.length : firstKey, 0, keyless(speller.standIn(slip.text, mistake)));
    if (slip.does !== "add") continue;
    const key = plan.fields.find(({ property }) => property === site.at(-1))?.key ?? String(site.at(-1));
    entries.push(entryOf(wordNode(key), speller.standIn(slip.text, mistake)));
  }
  return inBraces(entries);
}

/** An item of a repeated list may be left with no entries. `k()` would be a list of none, so it is written `k:{}`. */
function unlikeEmptyList({ routes }: Plan, entry: Entry): Entry {
  const { key, value } = entry;
  if (key || value.kind !== "group" || value.name === undefined || value.entries.length > 0) return entry;
  const schema = routes.get(value.name)?.schema;
  const isItem = schema?.meta.repeated && baseShape(schema).kind === "list";
  return isItem ? entryOf(wordNode(value.name), inBraces([])) : entry;
}

/** `k:[a, b]` as `k(a, b)` or `k:a, k:b`. */
function spellList({ routes }: Plan, entry: Entry, { dice, traits }: Speller): Entry[] {
  // JSON and Python have no key twice, so a list has its brackets.
  if (traits.values) return [entry];
  const { key, value } = entry;
  const name = (key && textOf(key)) ?? "";
  const route = routes.get(name);
  const shape = route && route.inner === undefined ? baseShape(route.schema) : undefined;
  if (traits.flat || value.kind !== "list" || value.items.length === 0 || shape?.kind !== "list") return [entry];
  if (formOf(shape.item) !== "scalar" || mayTakeTokens(shape.item)) return [entry];
  const repeated = value.items.map((item) => entryOf(key, item));
  const call = keyless({ ...groupNode(name, value.items.map(keyless)), bracket: "(" });
  return dice.pick([[entry], repeated, isIdentifier(name) ? [call] : repeated]);
}
