import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import type { BareSchema } from "../schema/codec.js";
import type { Failed } from "./failed.js";
import type { Reader } from "./reader.js";

/** Picks a schema's own entries out of a root that holds those of other owners too, as an item's attributes do. */
export interface Picker {
  /** Reads the entries that have one of a `named` schema's names. */
  readNamed(schema: BareSchema, names: readonly string[], root: GroupNode, reader: Reader): unknown;
  /** The entries that have one of these tags, each as a key with its arguments. If there is none, that is reported. */
  tagged(tags: readonly string[], root: GroupNode, reader: Reader): Entry[] | Failed;
  /** The values that are items of a list. */
  items(item: BareSchema, root: GroupNode): Value[];
}

declare module "./dialect.js" {
  interface Dialect {
    picker?: Picker;
  }
}

/** The picker, where this node is a root that needs one. */
export const pickerAt = (node: Value, { root, dialect }: Reader): Picker | undefined =>
  node === root ? dialect.picker : undefined;
