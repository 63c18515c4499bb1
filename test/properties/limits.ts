import type { AnySchema, Hints, Traits, Value } from "argotkit";
import { textOf } from "../../src/ast/query.js";
import { formOf, groupName } from "../../src/codec/core/shape.js";
import { hintsOf } from "../../src/codec/hints.js";
import { DEFAULT_TRAITS } from "../../src/grammars/syntax.js";
import { hasForm, isImplied } from "../../src/testing/capacity.js";
import { type Part, partsOf, type Typed, written } from "../../src/testing/parts.js";
import type { Subject } from "./syntaxes.js";

/** The keys and texts that a value cannot be written without. */
interface Needs {
  /** As a flat syntax has them. `isListed` is false if the value, not the schema, gives a part of one. */
  keys: { key: string; isListed: boolean; depth: number }[];
  texts: string[];
  omitsDefaults: boolean;
  hasSubcommands: boolean;
}

function gather(typed: Typed & Partial<Part>, prefix: string, isListed: boolean, depth: number, needs: Needs): void {
  const { shape, value } = written(typed);
  if (typeof value === "string" && shape.kind !== "enum") needs.texts.push(value);
  if (value instanceof URL) needs.texts.push(value.href);
  if (value instanceof Uint8Array) needs.texts.push(new TextDecoder("utf-8", { ignoreBOM: true }).decode(value));
  const parts = partsOf(shape, value);
  if (shape.kind === "variants" && parts.length === 0 && depth === 0 && !needs.omitsDefaults) {
    needs.keys.push({ key: (value as { tag: string }).tag, isListed: true, depth });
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
      gather(part, prefix + (schema.meta.flatten ?? ""), isListed, depth, needs);
      continue;
    }
    const given =
      shape.kind === "entries"
        ? parts[at - 1]?.value
        : shape.kind === "variants"
          ? (value as { tag: string }).tag
          : steps[0];
    const key = prefix + (field?.key ?? String(given));
    const isKnown = isListed && field !== undefined;
    if (shape.kind !== "list" || formOf(schema) !== "scalar") needs.keys.push({ key, isListed: isKnown, depth });
    gather(part, `${key}.`, isKnown, depth + 1, needs);
  }
}

function startsKeyOf(schema: AnySchema): (text: string) => boolean {
  return (text) => {
    const name = /^([\p{XID_Continue}.-]+)[ \t]*:/u.exec(text)?.[1];
    if (name === undefined) return false;
    return hintsOf(schema, DEFAULT_TRAITS).keys.some(({ key, aliases, open }) =>
      [key, ...aliases].some((known) => known === name || (open && (known === "" || name.startsWith(`${known}.`)))),
    );
  };
}

/** Whether the syntax would read a key as another one of the schema's. */
function isRespelt({ fold }: Subject, key: string, hints: Hints | undefined): boolean {
  const listed = hints?.keys.flatMap((hint) => [hint.key, ...hint.aliases]) ?? [];
  return fold !== undefined && !listed.includes(key) && listed.some((other) => fold(other) === fold(key));
}

/** Whether the documentation promises that this syntax carries this value. It never calls `encode`. */
export function mustCarry(subject: Subject, root: Typed): boolean {
  const traits: Traits = subject.syntax?.traits ?? DEFAULT_TRAITS;
  if (!hasForm(root, traits)) return false;
  if (root.value === undefined) return true;
  const needs: Needs = {
    keys: [],
    texts: [],
    omitsDefaults: traits.flat,
    hasSubcommands: traits.flat && traits.positional,
  };
  gather(root, "", true, 0, needs);
  const { key = () => true, text = () => true } = subject;
  const namesAttributes = traits.root === "attributes" && groupName(root.schema) === undefined;
  if (namesAttributes && !["struct", "record", "entries", "variants"].includes(written(root).shape.kind)) return false;
  const keys = needs.keys.filter(({ depth }) => traits.flat || (namesAttributes && depth === 0));
  if (keys.some((need) => !need.isListed && isRespelt(subject, need.key, hintsOf(root.schema)))) return false;
  const texts = traits.flat ? needs.texts : [...needs.texts, ...needs.keys.map(({ key }) => key)];
  return (
    keys.every((need) => key(need.key, need.isListed)) && texts.every((one) => text(one, startsKeyOf(root.schema)))
  );
}

/** Whether a parsed tree is within the same limits. A parser may take more than its printer writes. */
export function mustPrint(subject: Subject, node: Value, hints?: Hints): boolean {
  const { key = () => true, text = () => true, syntax } = subject;
  if (node.kind === "list") return node.items.every((item) => mustPrint(subject, item));
  if (node.kind !== "group")
    return (node.kind === "word" && !syntax?.traits.flat) || text(textOf(node) ?? "", () => false);
  return node.entries.every((entry) => {
    const name = entry.key ?? (syntax?.traits.positional ? undefined : entry.value);
    if (name && isRespelt(subject, textOf(name) ?? "", hints)) return false;
    const isKeyKept = !name || (syntax?.traits.flat ? key(textOf(name) ?? "", false) : mustPrint(subject, name));
    return isKeyKept && mustPrint(subject, entry.value);
  });
}
