import { directList } from "../direct/shapes.js";
import { readList } from "../read/items.js";
import type { Codec } from "../schema/codec.js";
import { openAt } from "../schema/outline.js";
import { checkSchema } from "../schema/requirements.js";
import { type AnySchema, type Infer, Schema } from "../schema/schema.js";
import { formOf, hasParts, isPacked } from "../schema/shape.js";

declare module "../schema/codec.js" {
  interface Shapes {
    list: { item: AnySchema };
  }
  interface Codec<T> {
    /** What `flatten()` makes of a list of these. */
    flattenedInList?(list: Codec, item: AnySchema): Codec;
  }
}

function listCodec(item: AnySchema): Codec {
  const itemsHaveParts = (depth: number): boolean =>
    (formOf(item) === "list" && !isPacked(item)) || hasParts(item, depth + 1);
  const { flattenedInList } = item.codec;
  const codec: Codec = {
    shape: { kind: "list", item },
    form: () => "list",
    keylessParts: () => [item],
    hasParts: itemsHaveParts,
    keyHints: ({ takesText }) => (itemsHaveParts(0) || !takesText ? [openAt("")] : []),
    expected: (messages) => messages.aList,
    read: (node, reader) => readList(item, node, reader),
    write: (value, writer) => writer.list(item, value),
    direct: (readers) => directList(item, readers),
    mapChildren: (change) => listCodec(change(item)),
    ...(flattenedInList && { flattened: () => flattenedInList(codec, item) }),
  };
  return codec;
}

/**
 * Any number of values, read from `k:[a, b]`, `k(a, b)`, a repeated key or a single value.
 *
 * @example
 * s.list(s.string()).default([]);
 */
export function list<Item extends AnySchema>(item: Item): Schema<Infer<Item>[]> {
  checkSchema(item, "a list's item");
  return new Schema(listCodec(item));
}
