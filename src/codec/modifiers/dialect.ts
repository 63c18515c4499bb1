import type { Value } from "../../ast/nodes.js";
import { type Direct, type Readers, unchanged } from "../direct/direct.js";
import type { Reader } from "../read/reader.js";
import type { BareSchema } from "../schema/codec.js";
import type { Layer } from "./layer.js";

declare module "../read/dialect.js" {
  // A syntax whose values have types of their own has a say in every value. `schema` reads without modifiers.
  interface Dialect {
    read?(schema: BareSchema, node: Value, reader: Reader): unknown;
    /** Takes the place of a kind's own `direct`. */
    direct?(schema: BareSchema, readers: Readers, asWord: Direct): Direct;
    /** Whether a value's own type is the only one that it can be read as, or the first to try. */
    types?: "binding" | "preferred";
    /** Whether it has no names before brackets. */
    isNameless?: boolean;
    /** A node as the data that it is in this language, where the parser took it for a word or a call. */
    asData?(node: Value, reader: Reader): Value;
  }
}

/** Lets the dialect stand between a kind of schema and its modifiers. */
export const throughDialect: Layer = (schema) => {
  const { read } = schema;
  return {
    direct: unchanged,
    read: (node, reader) => (reader.dialect.read ? reader.dialect.read(schema, node, reader) : read(node, reader)),
  };
};
