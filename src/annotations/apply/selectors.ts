import type { Item } from "../item.js";
import type { ItemKind } from "../rust/outline.js";

const KINDS = {
  consts: "const",
  crates: "extern-crate",
  def_impls: "impl",
  enums: "enum",
  fgn_mods: "extern-block",
  fns: "fn",
  impls: "impl",
  macros: "macro",
  mods: "mod",
  statics: "static",
  structs: "struct",
  traits: "trait",
  types: "type",
  uses: "use",
} satisfies Record<string, ItemKind>;

export const SELECTOR_NAMES = Object.keys(KINDS);
export const NESTING_SELECTORS = ["mods", "impls", "traits"];

const SELECTORS = new Map(Object.entries(KINDS).map(([name, kind]): [ItemKind, string] => [kind, name]));

/** What to take among an item's children, and what among theirs. */
export interface Selection {
  here: Set<string>;
  within: Map<string, Selection>;
}

function selectorOf({ kind, name, source, start }: Item): string | undefined {
  if (kind !== "impl") return SELECTORS.get(kind);
  return name === ".." || source.startsWith("default", start) ? "def_impls" : "impls";
}

export function select(holder: Item, { here, within }: Selection): Item[] {
  return holder.children.flatMap((child) => {
    const selector = selectorOf(child) ?? "";
    const nested = within.get(selector);
    return [...(here.has(selector) ? [child] : []), ...(nested ? select(child, nested) : [])];
  });
}
