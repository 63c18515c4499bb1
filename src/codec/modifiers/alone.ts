import { boolNode, wordNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { type Arguments, impliedTrue, isImplied, isRepeats, type Repeats } from "../read/arguments.js";
import type { Reader } from "../read/reader.js";
import { difference } from "../write/difference.js";
import { EncodeError } from "../write/writer.js";
import type { Layer } from "./layer.js";
import { unlike } from "./nullable.js";

/** `alone`: the value of a key that stands with none. Where that value is `true`, so is an unquoted `true`. */
export const alone: Layer = ({ meta, read, write }) => {
  const { alone: supply } = meta;
  if (!supply) return undefined;
  const isTrue = (): boolean => supply() === true;
  return {
    read(given, reader) {
      const node = isRepeats(given) ? withValues(given, reader) : given;
      const saysTrue = node.kind === "bool" ? node.value : node.kind === "word" && node.text === "true";
      return hasNoValue(node, reader) || (saysTrue && isTrue()) ? supply(reader.outermost(node)) : read(node, reader);
    },
    write(value, writer) {
      const { hasBareWords } = writer.dialect;
      if (difference(value, supply())) {
        const node = write(value, writer);
        if (isTrue()) return unlike("true", node);
        // These syntaxes print a true as its key alone, which here means another value.
        return hasBareWords && node.kind === "bool" && node.value ? wordNode("true") : node;
      }
      if (!writer.explicit && (writer.dialect.hasBareFlags || hasBareWords)) return impliedTrue();
      if (isTrue()) return boolNode(true);
      const { length } = writer.path;
      try {
        return write(value, writer);
      } catch (thrown) {
        if (!(thrown instanceof EncodeError)) throw thrown;
        writer.path.length = length;
        return impliedTrue();
      }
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
