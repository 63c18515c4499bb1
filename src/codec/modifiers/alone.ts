import type { Value } from "../../ast/nodes.js";
import { type Arguments, isImplied, isRepeats, type Repeats } from "../read/arguments.js";
import type { Reader } from "../read/reader.js";
import type { Layer } from "./layer.js";

/** `alone`: the value of a key that stands with none. Where that value is `true`, so is an unquoted `true`. */
export const alone: Layer = ({ meta, read }) => {
  const { alone: supply } = meta;
  if (!supply) return undefined;
  return {
    read(given, reader) {
      const node = isRepeats(given) ? withValues(given, reader) : given;
      const saysTrue = node.kind === "bool" ? node.value : node.kind === "word" && node.text === "true";
      return hasNoValue(node, reader) || (saysTrue && supply() === true)
        ? supply(reader.outermost(node))
        : read(node, reader);
    },
  };
};

/** Where a list's key is given with values too, its lone uses add nothing. */
function withValues(repeats: Repeats, reader: Reader): Value {
  const items = repeats.items.filter((item) => !hasNoValue(item, reader));
  return items.length > 0 ? { ...repeats, items } : (repeats.items[0] as Value);
}

/** A grammar gives `--color` the value true, at the place of the key. A variant's lone tag has no brackets. */
function hasNoValue(node: Value, { source }: Reader): boolean {
  if (node.kind === "group") return (node as Arguments).called === true && !node.bracket && node.entries.length === 0;
  if (node.kind !== "bool" || !node.value) return false;
  const { start, end } = node;
  if (isImplied(node)) return true;
  return source === undefined
    ? end > start && end - start !== "true".length
    : source.slice(start, end).toLowerCase() !== "true";
}
