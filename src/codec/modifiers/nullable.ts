import type { Value } from "../../ast/nodes.js";
import { unchanged } from "../direct/direct.js";
import { Lexicon } from "../direct/lexicon.js";
import { scalarIn } from "../read/arguments.js";
import type { Reader } from "../read/reader.js";
import { BLANK, Failed } from "../schema/codec.js";
import type { Layer } from "./layer.js";

/** A whole text of `[null]` is a list, and no null in brackets. */
const isList = (node: Value, { root }: Reader): boolean =>
  node === root && node.kind === "group" && node.bracket === "[";

/** `nullable`: the syntax's word for nothing, or else `null`, without quotes. */
export const nullable: Layer = ({ meta, read }) => {
  if (!meta.nullable) return undefined;
  return {
    read: (node, reader) =>
      reader.isNull(isList(node, reader) ? node : scalarIn(node, reader)) ? null : read(node, reader),
    direct({ value, finish, isSwitch }, { tables }) {
      const nothing = new Lexicon([[tables.nullWord, true]]);
      // A lone `null` between the brackets of a name would stand for the whole value, so those are left to the tree.
      return {
        value: (cursor) => (nothing.take(cursor) ? null : value?.(cursor)),
        finish: finish && ((taken, cursor) => (taken === null ? null : finish(taken, cursor))),
        isSwitch,
      };
    },
  };
};

/** In a syntax with a word for nothing, that word leaves an optional field out: `units=None`. */
export const optionalNone: Layer = ({ meta, read }) => {
  if (!meta.optional) return undefined;
  return {
    direct: unchanged,
    read(node, reader) {
      if (!reader.isNone(node)) return read(node, reader);
      const mark = reader.found.length;
      const value = read(node, reader);
      if (!(value instanceof Failed)) return value;
      reader.retract(mark);
      return BLANK;
    },
  };
};
