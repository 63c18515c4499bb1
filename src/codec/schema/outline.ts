import type { Hints, KeyHint } from "../../grammars/hints.js";
import type { Meta } from "./meta.js";

/** How a value is laid out, which decides what a repeated or dotted key means. */
export type Form = "scalar" | "fields" | "tuple" | "list" | "variants" | "any";

/** The state of a search for a schema's keys. */
export interface KeySearch {
  /** Whether the syntax has values without keys, and so free text. */
  takesText: boolean;
  /** The schemas met so far, since one may hold itself. */
  seen: Set<object>;
  /** What a dialect adds to the hint of a field. */
  keyHint?(field: Outlined): Partial<KeyHint> | undefined;
}

/** What a kind of schema says of its layout. A scalar says none of it. */
export interface Outline {
  form?(): Form;
  /** Whether a flat syntax may need dotted keys for it. Default: whether it is no scalar. */
  hasParts?(depth: number): boolean;
  /** Whether its key means something with no value, as a bool's does. */
  standsAlone?(): boolean;
  /** Whether a text such as `K=V` is one of its entries, so that the texts of a repeated key add up. */
  takesPairs?(): boolean;
  /** Whether it reads source text as it stands, as `tokens` does. */
  takesTokens?: boolean;
  /** The schemas that may read a value with no key in its place: its items, members or positional fields. */
  keylessParts?(): readonly Outlined[];
  /** Its keys, when it is the root. Default: any key if it has parts, and else none. */
  keyHints?(search: KeySearch): KeyHint[];
  /** What it does with words that have no key, when it is the root. */
  wordHints?(): Omit<Hints, "keys">;
}

export interface Outlined {
  readonly codec: Outline;
  readonly meta: Readonly<Meta>;
}

export function formOf({ codec }: Outlined): Form {
  return codec.form?.() ?? "scalar";
}

/** Whether `split` or `embedded` has it written as one text, whatever its form. */
export function isPacked({ meta }: Outlined): boolean {
  return meta.split !== undefined || meta.embedded !== undefined;
}

export function hasParts(schema: Outlined, depth = 0): boolean {
  return !isPacked(schema) && (schema.codec.hasParts?.(depth) ?? formOf(schema) !== "scalar");
}

export function standsAlone({ codec, meta }: Outlined): boolean {
  return meta.alone !== undefined || codec.standsAlone?.() === true;
}

/** Structs, maps and tuples. For other kinds, a name before brackets below the root is part of the value. */
export function hasOwnBrackets(schema: Outlined): boolean {
  const form = formOf(schema);
  return (form === "fields" || form === "tuple") && !isPacked(schema);
}

/** The hint that any name which starts with `key` is a key. */
export const openAt = (key: string): KeyHint => ({ key, aliases: [], short: undefined, flag: false, open: true });

export function keyHintsOf(schema: Outlined, search: KeySearch): KeyHint[] {
  if (search.seen.has(schema) || isPacked(schema)) return [];
  search.seen.add(schema);
  return schema.codec.keyHints?.(search) ?? (hasParts(schema) ? [openAt("")] : []);
}

export function wordHintsOf(schema: Outlined): Omit<Hints, "keys"> {
  const own = isPacked(schema) ? undefined : schema.codec.wordHints?.();
  const isFreeText = schema.meta.rest && formOf(schema) !== "list";
  return { ...own, freeTextAfter: own?.freeTextAfter ?? (isFreeText ? 0 : undefined) };
}

const MOST_REACHED = 1000;

export function mayTakeTokens(schema: Outlined): boolean {
  const reached = new Set([schema]);
  for (const each of reached) {
    // A `lazy` may make a new schema each time, without end.
    if (reached.size > MOST_REACHED) return true;
    const parts = each.codec.keylessParts?.();
    // Nothing is known of a schema that takes any form and names no parts.
    if (each.codec.takesTokens || (!parts && formOf(each) === "any")) return true;
    for (const part of parts ?? []) reached.add(part);
  }
  return false;
}

/** The outline of a schema that only stands for another. */
export function sameOutline(inner: () => Outlined): Outline {
  return {
    form: () => formOf(inner()),
    hasParts: (depth) => hasParts(inner(), depth),
    standsAlone: () => standsAlone(inner()),
    takesPairs: () => inner().codec.takesPairs?.() === true,
    keylessParts: () => [inner()],
    keyHints: (search) => keyHintsOf(inner(), search),
    wordHints: () => wordHintsOf(inner()),
  };
}
