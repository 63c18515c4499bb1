import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { hintsOf } from "../../codec/read/hints.js";
import type { Hints } from "../../grammars/hints.js";
import { type Facts, hasForm } from "../capacity.js";
import { outerName, type Typed, written } from "../parts.js";
import { type Call, needsOf } from "./needs.js";

/** What a syntax promises to print. A test that is left out allows anything. `hints` are the schema's, if there is one. */
export interface Carries {
  /**
   * Tests a whole key: a dotted one in a flat syntax, and the name of an attribute. In a syntax that has dictionaries,
   * it tests the name and keys of a call.
   */
  key?(key: string, hints: Hints | undefined): boolean;
  /** Tests the text of a value, and of a key between brackets. */
  text?(text: string, hints: Hints | undefined): boolean;
}

/** Where dictionaries take any key, a call takes only names, and each of them once. */
function mustCall(carries: Carries, { description }: Facts, { name, keys }: Call, hints: Hints | undefined): boolean {
  if (description?.groupSign === undefined || !carries.key) return true;
  return new Set(keys).size === keys.length && [name, ...keys].every((key) => carries.key?.(key, hints));
}

/** Whether a value lies within what a syntax promises. It never calls `encode`, whose answer it is there to judge. */
export function mustCarry(carries: Carries, syntax: Facts, root: Typed): boolean {
  const { traits } = syntax;
  if (!hasForm(root, syntax)) return false;
  if (root.value === undefined) return true;
  const needs = needsOf(root, traits);
  const name = outerName(root.schema);
  const namesAttributes = traits.root === "attributes" && name === undefined;
  if (namesAttributes && !["struct", "record", "entries", "variants"].includes(written(root).shape.kind)) return false;
  const hints = hintsOf(root.schema, traits);
  const keys = needs.keys.filter(({ depth }) => traits.flat || (namesAttributes && depth === 0));
  if (traits.root === "attributes" && name !== undefined) keys.push({ key: name, depth: 0 });
  const texts = traits.flat ? needs.texts : [...needs.texts, ...needs.keys.map(({ key }) => key)];
  return (
    keys.every(({ key }) => carries.key?.(key, hints) ?? true) &&
    needs.calls.every((call) => mustCall(carries, syntax, call, hints)) &&
    texts.every((text) => carries.text?.(text, hints) ?? true)
  );
}

const PLAIN: Carries = { key: (key) => /^[a-z][\w.]*$/i.test(key), text: (text) => /^\w+$/.test(text) };

/** Whether a value's keys and texts hold only letters and digits, so that any syntax can be expected to carry it. */
export const isPlain = (root: Typed, syntax: Facts): boolean => mustCarry(PLAIN, syntax, root);

/** Whether a parsed tree is within the same limits. A parser may take more than its printer writes. */
export function mustPrint(carries: Carries, syntax: Facts, node: Value, hints: Hints | undefined): boolean {
  const { traits } = syntax;
  const holds = (inner: Value): boolean => mustPrint(carries, syntax, inner, hints);
  if (node.kind === "list") return node.items.every(holds);
  if (node.kind !== "group")
    return (node.kind === "word" && !traits.flat) || (carries.text?.(textOf(node) ?? "", hints) ?? true);
  if (node.name !== undefined) {
    // After its first key, a value without one counts as having the empty key.
    const firstKey = node.entries.findIndex(({ key }) => key);
    const keys = firstKey < 0 ? [] : node.entries.slice(firstKey).map(({ key }) => (key && textOf(key)) ?? "");
    if (!mustCall(carries, syntax, { name: node.name, keys }, hints)) return false;
  }
  return node.entries.every(({ key, value }) => {
    const name = key ?? (traits.positional ? undefined : value);
    const isKeyKept = !name || (traits.flat ? (carries.key?.(textOf(name) ?? "", hints) ?? true) : holds(name));
    return isKeyKept && holds(value);
  });
}
