import type { Entry } from "../../ast/nodes.js";
import { nameOf, nameSpan } from "../../ast/query.js";
import type { Reader } from "../../codec/read/reader.js";
import { type Codec, FAILED } from "../../codec/schema/codec.js";
import { Schema } from "../../codec/schema/schema.js";
import { struct } from "../../codec/shapes/struct.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { Item, ItemKind } from "../item.js";
import { type Use, usesOf } from "../uses.js";
import { wordingOf } from "../wording.js";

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

const SELECTOR_NAMES = Object.keys(KINDS);
const NESTING_SELECTORS = ["mods", "impls", "traits"];

const SELECTORS = new Map(Object.entries(KINDS).map(([name, kind]): [ItemKind, string] => [kind, name]));

function selectorOf({ kind, name, source, start }: Item): string | undefined {
  if (kind !== "impl") return SELECTORS.get(kind);
  return name === ".." || source.startsWith("default", start) ? "def_impls" : "impls";
}

/** The items that paths of selectors lead to. `mods(fns)` is `/mods/`, to look inside, and `/mods/fns`. */
export function select(holder: Item, paths: ReadonlySet<string>, above = ""): Item[] {
  return holder.children.flatMap((child) => {
    const path = `${above}/${selectorOf(child)}`;
    return [...(paths.has(path) ? [child] : []), ...(paths.has(`${path}/`) ? select(child, paths, path) : [])];
  });
}

export const DIRECTIVE = "apply_attr";

/** A schema for the inside of `key(…)`. Directives are only ever read. */
function argumentList<T>(read: (entries: Entry[], reader: Reader) => T): Schema<T> {
  const codec: Codec = {
    shape: { kind: "custom" },
    expected: (messages) => messages.aList,
    read(node, reader) {
      if (node.kind !== "group") return reader.mismatch(node, reader.messages.aList);
      const before = reader.errors;
      const value = read(node.entries, reader);
      return reader.errors > before ? FAILED : value;
    },
    write: (_value, writer) => writer.refuse("a directive cannot be written"),
  };
  return new Schema(codec);
}

function readSelectors(entries: Entry[], reader: Reader, paths = new Set<string>(), above = ""): Set<string> {
  const words = wordingOf(reader.settings);
  for (const entry of entries) {
    const { key, value } = entry;
    const name = key ? undefined : nameOf(entry);
    const span = value.kind === "group" ? nameSpan(value) : value;
    if (name === undefined) {
      if (key) reader.report("invalid-value", entry, reader.messages.expected([words.aSelector], "`=`"));
      else reader.mismatch(value, words.aSelector);
    } else if (!SELECTOR_NAMES.includes(name)) {
      reader.report("invalid-value", span, words.unknownSelector(name), suggest(name, SELECTOR_NAMES, reader.messages));
    } else if (value.kind !== "group") {
      paths.add(`${above}/${name}`);
    } else if (NESTING_SELECTORS.includes(name)) {
      readSelectors(value.entries, reader, paths.add(`${above}/${name}/`), `${above}/${name}`);
    } else {
      reader.report("invalid-value", span, words.cannotNest(name), reader.messages.validChoices(NESTING_SELECTORS));
    }
  }
  return paths;
}

function readAttributes(entries: Entry[], reader: Reader): Use[] {
  const words = wordingOf(reader.settings);
  const uses = usesOf(entries);
  for (const { name, entry } of uses) {
    const { key, value, colon } = entry;
    const isAttribute = key ? key.kind === "word" && !colon : name !== "";
    if (name === DIRECTIVE) reader.report("invalid-value", entry, words.nestedDirective, words.nestSelectors);
    else if (!isAttribute) reader.mismatch(key ?? value, reader.messages.anAttribute, words.leaveOutBrackets);
  }
  return uses;
}

const Attributes = argumentList(readAttributes).optional();

/** `apply_attr(to(structs, mods(fns)), default(inline))` */
export const Directive = struct({
  to: argumentList(readSelectors),
  default: Attributes.alias("as_default"),
  override: Attributes.alias("as_override"),
})
  .oneOf("default", "override")
  .named(DIRECTIVE);
