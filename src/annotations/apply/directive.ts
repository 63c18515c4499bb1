import type { Entry } from "../../ast/nodes.js";
import { nameOf, nameSpan } from "../../ast/query.js";
import type { Reader } from "../../codec/read/reader.js";
import { type Codec, FAILED } from "../../codec/schema/codec.js";
import { Schema } from "../../codec/schema/schema.js";
import { struct } from "../../codec/shapes/struct.js";
import { suggest } from "../../diagnostics/suggest.js";
import { type Use, usesOf } from "../uses.js";
import { wordingOf } from "../wording.js";
import { NESTING_SELECTORS, SELECTOR_NAMES, type Selection } from "./selectors.js";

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

function readSelectors(
  entries: Entry[],
  reader: Reader,
  into: Selection = { here: new Set(), within: new Map() },
): Selection {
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
      into.here.add(name);
    } else if (NESTING_SELECTORS.includes(name)) {
      into.within.set(name, readSelectors(value.entries, reader, into.within.get(name)));
    } else {
      reader.report("invalid-value", span, words.cannotNest(name), reader.messages.validChoices(NESTING_SELECTORS));
    }
  }
  return into;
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
