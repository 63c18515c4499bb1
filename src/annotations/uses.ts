import type { Entry, GroupNode } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import { UNLIMITED } from "../grammars/shared/entries.js";
import { attribute } from "../syntaxes/built-in.js";

/** One attribute, seen through the `cfg_attr(…)` and `unsafe(…)` around it. */
export interface Use {
  name: string;
  entry: Entry;
  /** The predicates of the `cfg_attr`s around it, outermost first. */
  conditions: readonly Entry[];
  /** The wrappers around it, outermost first. */
  wrappers: readonly Entry[];
}

/** The options that a build sets: `{ test: true, target_os: "linux", feature: ["json"] }`. */
export type Cfg = Readonly<Record<string, boolean | string | readonly string[]>>;

/** The group of `name(…)`. */
export function listIn({ key, value }: Entry): GroupNode | undefined {
  return !key && value.kind === "group" ? value : undefined;
}

/** Among arguments `a[1]` is an expression, but as an attribute it is a name with its arguments. */
function asAttribute(entry: Entry): Entry {
  const { key, value, start, end } = entry;
  if (key || value.kind !== "tokens" || !value.text.endsWith("]") || start < 2) return entry;
  // The padding keeps the spans where they are in the source.
  const again = attribute.parse(`${"#[".padStart(start)}${value.text}]`, { start: start - 2, limits: UNLIMITED });
  const [read] = again.ok ? again.value.entries : [];
  return read ? { ...read, start, end } : entry;
}

/** The attributes that a wrapper holds. Other attributes hold none. */
export function wrappedBy(entry: Entry): Entry[] | undefined {
  const list = listIn(entry);
  if (list?.name === "cfg_attr") return list.entries.slice(1).map(asAttribute);
  return list?.name === "unsafe" ? list.entries.map(asAttribute) : undefined;
}

export function usesOf(attributes: readonly Entry[], conditions: Entry[] = [], wrappers: Entry[] = []): Use[] {
  return attributes.flatMap((entry): Use[] => {
    const inside = wrappedBy(entry);
    if (!inside) return [{ name: nameOf(entry)?.replace(/^::/, "") ?? "", entry, conditions, wrappers }];
    const condition = nameOf(entry) === "cfg_attr" ? listIn(entry)?.entries.slice(0, 1) : undefined;
    return usesOf(inside, [...conditions, ...(condition ?? [])], [...wrappers, entry]);
  });
}

function holds(predicate: Entry, cfg: Cfg): boolean {
  const { key, value } = predicate;
  const list = listIn(predicate);
  if (list?.name === "all") return list.entries.every((part) => holds(part, cfg));
  if (list?.name === "any") return list.entries.some((part) => holds(part, cfg));
  if (list?.name === "not") return !list.entries.some((part) => holds(part, cfg));
  if (!key && value.kind === "bool") return value.value;
  const name = nameOf(predicate) ?? "";
  const set = !list && Object.hasOwn(cfg, name) ? cfg[name] : false;
  return key ? [set].flat().includes(textOf(value) ?? "") : set === true;
}

export function usesNamed(attributes: readonly Entry[], names: readonly string[]): Use[] {
  return usesOf(attributes).filter(({ name }) => names.includes(name));
}

/** The uses whose conditions hold. Without `cfg`, no condition is known to hold. */
export function activeIn(uses: readonly Use[], cfg: Cfg | undefined): Use[] {
  return uses.filter(({ conditions }) => conditions.every((condition) => cfg && holds(condition, cfg)));
}

/** The attributes without the given ones, and without wrappers that they leave empty. */
export function without(attributes: readonly Entry[], taken: ReadonlySet<Entry>): Entry[] {
  return attributes.flatMap((entry) => {
    const list = listIn(entry);
    const inside = wrappedBy(entry);
    if (!list || !inside?.length) return taken.has(entry) ? [] : [entry];
    const left = without(inside, taken);
    const entries = [...list.entries.slice(0, -inside.length), ...left];
    return left.length === 0 ? [] : [{ ...entry, value: { ...list, entries } }];
  });
}
