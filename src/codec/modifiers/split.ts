import { groupNode, keyless, listNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import { DEFAULT_TRAITS, type Traits } from "../../grammars/syntax.js";
import { isRepeats, scalarIn } from "../read/arguments.js";
import { entriesOf, itemsOf } from "../read/parts.js";
import { placerOf } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import { type BareSchema, BLANK, Failed } from "../schema/codec.js";
import { formOf } from "../schema/outline.js";
import type { Layer } from "./layer.js";

/** Marks have set the parts apart, so they are not joined or dealt out as the words of a chat message are. */
export const PARTS: Traits = { ...DEFAULT_TRAITS, flat: false, positional: true, bareFlags: true };

/** `["a","b"]`, as other programs take a list from the environment. */
const IN_BRACKETS = /^\[[^[\]]*\]$/;

const sizeOf = (tree: Value): number =>
  (tree.kind === "list" ? tree.items : tree.kind === "group" ? tree.entries : []).length;

/** `split`: the value is one text with a mark between its parts. Its usual forms are read too. */
export const split: Layer = (outer) => {
  const { split: mark } = outer.meta;
  if (mark === undefined) return undefined;
  const schema: BareSchema = { ...outer, meta: {} };

  const unpack = (node: Value, reader: Reader): Value => {
    const own = scalarIn(node, reader);
    const text = reader.isNone(own) ? undefined : textOf(own);
    if (text === undefined) return node;
    const place = placerOf(own, text, reader.source);
    const span = place({ start: 0, end: text.length });
    const form = formOf(schema);
    const { maxItems } = reader.settings;
    if (form === "fields") return groupNode(undefined, entriesOf(text, mark, place, maxItems), span);
    const items = itemsOf(text, mark, form !== "tuple", place, maxItems);
    if (items.length > 1 && IN_BRACKETS.test(text)) {
      const { bracketsInSplit, writeSplit } = reader.messages;
      reader.add(asWarning(errorAt("invalid-value", span, bracketsInSplit, writeSplit(mark))));
    }
    return form === "tuple" ? groupNode(undefined, items.map(keyless), span) : listNode(items, span);
  };

  return {
    read(node, reader) {
      const given = isRepeats(node) ? node.items : [node];
      const trees = given.map((each) => unpack(each, reader));
      if (trees.every((tree, at) => tree === given[at])) return schema.read(node, reader);
      const { maxItems, messages } = reader.settings;
      if (trees.reduce((sum, tree) => sum + sizeOf(tree), 0) > maxItems)
        return reader.report("limit", node, messages.tooManyItems(maxItems));
      const inner = reader.inside(reader.root, PARTS, reader.source);
      const value = schema.read(isRepeats(node) ? { ...node, items: trees } : (trees[0] as Value), inner);
      if (value instanceof Failed && textOf(node) === "") return BLANK;
      reader.addAll(inner.found);
      return value;
    },
  };
};
