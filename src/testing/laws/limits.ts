import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { hintsOf } from "../../codec/core/hints.js";
import { formOf, groupName } from "../../codec/core/shape.js";
import type { Hints } from "../../grammars/hints.js";
import type { Traits } from "../../grammars/syntax.js";
import { type Facts, hasForm, isImplied } from "../capacity.js";
import { type Part, partsOf, type Typed, written } from "../parts.js";

/** What a syntax promises to print. A test that is left out allows anything. `hints` are the schema's, if there is one. */
export interface Carries {
  /** Tests a whole key: a dotted one in a flat syntax, and the name of an attribute. */
  key?(key: string, hints: Hints | undefined): boolean;
  /** Tests the text of a value, and of a key between brackets. */
  text?(text: string, hints: Hints | undefined): boolean;
}

/** The keys and texts that a value cannot be written without. */
interface Needs {
  /** As a flat syntax has them. */
  keys: { key: string; depth: number }[];
  texts: string[];
  omitsDefaults: boolean;
  hasSubcommands: boolean;
}

function gather(typed: Typed & Partial<Part>, prefix: string, depth: number, needs: Needs): void {
  const { shape, value } = written(typed);
  if (typeof value === "string" && shape.kind !== "enum") needs.texts.push(value);
  if (value instanceof URL) needs.texts.push(value.href);
  if (value instanceof Uint8Array) needs.texts.push(new TextDecoder("utf-8", { ignoreBOM: true }).decode(value));
  const parts = partsOf(shape, value);
  if (shape.kind === "variants" && parts.length === 0 && depth === 0 && !needs.omitsDefaults) {
    needs.keys.push({ key: (value as { tag: string }).tag, depth });
  }
  // A struct that holds only defaults must still show that it is there.
  const omits =
    needs.omitsDefaults &&
    ((typed.field !== undefined && isImplied(typed)) ||
      parts.some((part) => !isImplied(part)) ||
      (depth === 0 && !typed.field && !typed.schema.meta.optional));
  for (const [at, part] of parts.entries()) {
    const { field, schema, steps } = part;
    if (part.value === undefined || (field && omits && isImplied(part))) continue;
    if (shape.kind === "entries" && steps[1] === 0) continue;
    const isSubcommand = shape.kind === "variants" && depth === 0 && needs.hasSubcommands;
    if (schema.meta.flatten !== undefined || isSubcommand) {
      gather(part, prefix + (schema.meta.flatten ?? ""), depth, needs);
      continue;
    }
    const given =
      shape.kind === "entries"
        ? parts[at - 1]?.value
        : shape.kind === "variants"
          ? (value as { tag: string }).tag
          : steps[0];
    const key = prefix + (field?.key ?? String(given));
    if (shape.kind !== "list" || formOf(schema) !== "scalar") needs.keys.push({ key, depth });
    gather(part, `${key}.`, depth + 1, needs);
  }
}

/** Whether a value lies within what a syntax promises. It never calls `encode`, whose answer it is there to judge. */
export function mustCarry(carries: Carries, syntax: Facts, root: Typed): boolean {
  const { traits } = syntax;
  if (!hasForm(root, syntax)) return false;
  if (root.value === undefined) return true;
  const needs: Needs = {
    keys: [],
    texts: [],
    omitsDefaults: traits.flat,
    hasSubcommands: traits.flat && traits.positional,
  };
  gather(root, "", 0, needs);
  const namesAttributes = traits.root === "attributes" && groupName(root.schema) === undefined;
  if (namesAttributes && !["struct", "record", "entries", "variants"].includes(written(root).shape.kind)) return false;
  const hints = hintsOf(root.schema, traits);
  const keys = needs.keys.filter(({ depth }) => traits.flat || (namesAttributes && depth === 0));
  const texts = traits.flat ? needs.texts : [...needs.texts, ...needs.keys.map(({ key }) => key)];
  return (
    keys.every(({ key }) => carries.key?.(key, hints) ?? true) &&
    texts.every((text) => carries.text?.(text, hints) ?? true)
  );
}

const PLAIN: Carries = { key: (key) => /^[a-z][\w.]*$/i.test(key), text: (text) => /^\w+$/.test(text) };

/** Whether a value's keys and texts hold only letters and digits, so that any syntax can be expected to carry it. */
export const isPlain = (root: Typed, syntax: Facts): boolean => mustCarry(PLAIN, syntax, root);

/** Whether a parsed tree is within the same limits. A parser may take more than its printer writes. */
export function mustPrint(carries: Carries, traits: Traits, node: Value, hints: Hints | undefined): boolean {
  const holds = (inner: Value): boolean => mustPrint(carries, traits, inner, hints);
  if (node.kind === "list") return node.items.every(holds);
  if (node.kind !== "group")
    return (node.kind === "word" && !traits.flat) || (carries.text?.(textOf(node) ?? "", hints) ?? true);
  return node.entries.every(({ key, value }) => {
    const name = key ?? (traits.positional ? undefined : value);
    const isKeyKept = !name || (traits.flat ? (carries.key?.(textOf(name) ?? "", hints) ?? true) : holds(name));
    return isKeyKept && holds(value);
  });
}
