import { wordNode } from "../../ast/build.js";
import type { Entry, Span } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import type { Fix } from "../../diagnostics/diagnostic.js";
import { closest, foldName, mostAlike } from "../../diagnostics/suggest.js";
import { flagsOf, spellOff, turnsOff } from "../plan/flags.js";
import { type KeyInfo, keysOf } from "../plan/keys.js";
import type { Plan } from "../plan/plan.js";
import { type Arguments, prefixOf } from "../read/arguments.js";
import { isPlainText } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import { Failed } from "../schema/codec.js";
import { standsAlone } from "../schema/outline.js";
import { formOf, hasParts } from "../schema/shape.js";
import { lookAlikeHelp, plainlyMeant } from "./choices.js";

/** What an unknown key was probably meant to be. */
export interface Meant {
  key: string;
  help: string;
  fix: Fix[] | undefined;
}

interface Shown {
  keys: readonly KeyInfo[];
  /** Each with its key folded. */
  longestFirst: (Pick<KeyInfo, "key" | "schema"> & { wanted: string })[];
  names: readonly string[];
}

const known = new WeakMap<Plan, Shown>();

function shownIn(plan: Plan): Shown {
  const cached = known.get(plan);
  if (cached) return cached;
  const keys = keysOf(plan).filter(({ schema }) => !schema.meta.help?.hidden);
  const longestFirst = keys
    .map(({ key, schema }) => ({ key, schema, wanted: foldName(key) }))
    .sort((a, b) => b.key.length - a.key.length);
  const shown = { keys, longestFirst, names: keys.flatMap(({ key, aliases }) => [key, ...aliases]) };
  known.set(plan, shown);
  return shown;
}

/** The keys that errors may speak of. */
export const shownKeys = (plan: Plan): readonly KeyInfo[] => shownIn(plan).keys;

const namesOf = (plan: Plan): readonly string[] => shownIn(plan).names;

/** The key or alias that `name` most likely misspells, or the key whose dotted part it misspells. */
export function nearestKey(plan: Plan, name: string): string | undefined {
  const whole = closest(name, namesOf(plan));
  if (whole !== undefined || !name.includes(".")) return whole;
  const heads = shownKeys(plan)
    .filter(({ schema }) => hasParts(schema))
    .map(({ key }) => key);
  return closest(name.slice(0, name.indexOf(".")), heads);
}

/** Whether `name` is so like a key that it is no value, though it may mean the opposite of that key. */
export function resemblesKey(plan: Plan, name: string, { traits }: Reader): boolean {
  if ((nearestKey(plan, name) ?? mostAlike(name, namesOf(plan))) !== undefined) return true;
  return flagsOf(plan).some(({ key }) => turnsOff(name, key, traits));
}

/** `place` is where the name stands in the source. */
export function meantBy(
  name: string,
  place: Span,
  plan: Plan,
  group: Arguments,
  entry: Entry,
  reader: Reader,
): Meant | undefined {
  const isAlone = !hasValue(entry);
  const off = flagsOf(plan).find(({ key }) => turnsOff(name, key, reader.traits));
  // `nocahce` misspells a key `noCache`, even beside a flag `cache`.
  if (off && (name.startsWith("-") || nearestKey(plan, name) === undefined)) {
    const isBare = !entry.key || entry.end === entry.key.end || entry.value.start === entry.key.start;
    return isAlone && isBare ? negatedFlag(off.key, name, place, group, reader) : undefined;
  }
  return (
    (isAlone ? joinedKey(name, place, plan, group, reader) : undefined) ?? misspeltKey(name, place, plan, group, reader)
  );
}

/** `!fan` or `nofan`. There is no fix for `-fan`, which may as well be an option that lacks a dash. */
export function negatedFlag(key: string, name: string, place: Span, group: Arguments, reader: Reader): Meant {
  const { traits } = reader;
  const usual = traits.informal || (traits.root === "command" && traits.regular === false) ? ":" : "=";
  const text = spellOff(prefixOf(group) + key, signIn(group, reader, usual), traits);
  const isTaken = group.entries.some((entry) => nameOf(entry) === key);
  const isPlain = !isTaken && !name.startsWith("-") && typedAt(place, prefixOf(group) + name, reader) !== undefined;
  const fix = isPlain && isPlainText(key) ? [{ start: place.start, end: place.end, text }] : undefined;
  return { key, help: reader.messages.didYouMean(text), fix };
}

/** In `--channelgeneral web`, the word after the option was only guessed to be its value. */
function hasValue({ key, value }: Entry): boolean {
  return key ? value.kind !== "bool" && key.kind === "word" && !key.spelling?.startsWith("-") : value.kind === "group";
}

function misspeltKey(name: string, place: Span, plan: Plan, group: Arguments, reader: Reader): Meant | undefined {
  const plain = plainlyMeant(name, namesOf(plan));
  const key = plain ?? nearestKey(plan, name);
  if (key === undefined) return undefined;
  const spelt = reader.spellKey(prefixOf(group) + key);
  const typed = typedAt(place, prefixOf(group) + name, reader);
  // A key that is spelt right is unknown only since it stands alone.
  if (typed === spelt) return { key, help: reader.messages.needsValue(spelt), fix: undefined };
  const help = lookAlikeHelp(name, plain, reader) ?? reader.messages.didYouMean(spelt);
  // A key that is given already was not meant a second time, unless it is a list's.
  const isTaken = isGiven(key, group.entries) && !takesRepeats(plan, key);
  if (plain === undefined || typed === undefined || isTaken || !isPlainText(spelt))
    return { key, help, fix: undefined };
  // In a chat, a key may be typed with dashes or without.
  const dashes = reader.dialect.hasOptions || name.startsWith("-") ? "" : (/^-*/.exec(typed)?.[0] ?? "");
  return { key, help, fix: [{ start: place.start, end: place.end, text: dashes + spelt }] };
}

const FEW = 32;
const givenNames = new WeakMap<readonly Entry[], ReadonlySet<string | undefined>>();

/** Each unknown key asks this, so the names of a long group are gathered once. */
function isGiven(key: string, entries: readonly Entry[]): boolean {
  if (entries.length <= FEW) return entries.some((entry) => nameOf(entry) === key);
  const names = givenNames.get(entries) ?? new Set(entries.map(nameOf));
  givenNames.set(entries, names);
  return names.has(key);
}

function takesRepeats(plan: Plan, key: string): boolean {
  return keysOf(plan).some((info) => info.key === key && (formOf(info.schema) === "list" || info.schema.meta.count));
}

/** `replicas12`: a key and a valid value with no sign between them. */
export function joinedKey(name: string, place: Span, plan: Plan, group: Arguments, reader: Reader): Meant | undefined {
  const folded = foldName(name);
  for (const { key, schema, wanted } of shownIn(plan).longestFirst) {
    if (wanted === "" || !folded.startsWith(wanted)) continue;
    const typed = typedAt(place, prefixOf(group) + name, reader);
    if (typed === undefined) return undefined;
    const length = lengthOfKey(name, wanted);
    const text = name.slice(length);
    if (text === "" || /^[-_.]/.test(text) || standsAlone(schema) || schema.meta.secret) continue;
    // `--tags` for `--tag` is a misspelling, though `s` could be a tag.
    if (!/^\d/.test(text) && (text.length < 3 || key.length < 3)) continue;
    const mark = reader.found.length;
    const read = reader.probe(() => schema.codec.read(wordNode(text, place), reader));
    reader.retract(mark);
    if (read instanceof Failed) continue;
    const at = place.end - text.length;
    const sign = reader.dialect.hasOptions ? " " : signIn(group, reader);
    const help = reader.messages.didYouMean(typed.slice(0, -text.length) + sign + text);
    return { key, help, fix: [{ start: at, end: at, text: sign }] };
  }
  return undefined;
}

/** How much of the start of a name spells the folded key `wanted`. */
function lengthOfKey(name: string, wanted: string): number {
  let length = wanted.length;
  while (length < name.length && foldName(name.slice(0, length)) !== wanted) length++;
  return length;
}

/** The sign that the other entries have. Every syntax with keys reads `=`. */
function signIn({ entries }: Arguments, { source = "" }: Reader, usual = "="): string {
  const signs = entries.map(({ key, value }) => (key ? source.slice(key.end, value.start) : ""));
  return signs.find((sign) => /^ ?[:=] ?$/.test(sign)) ?? usual;
}

/** The source of a key, if it is the name itself, and no short option or quoted text. */
function typedAt({ start, end }: Span, name: string, { source }: Reader): string | undefined {
  const typed = source?.slice(start, end);
  return typed !== undefined && foldName(typed) === foldName(name) && !/^-[^-]/.test(typed) ? typed : undefined;
}
