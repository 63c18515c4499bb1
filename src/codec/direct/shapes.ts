import { isDigit } from "../../ast/text.js";
import type { AnySchema } from "../schema/schema.js";
import { CLOSED, type Cursor, ITEM, type Read, type ReadInside } from "./cursor.js";
import type { Parts } from "./fields.js";
import { isPlainName, Names } from "./names.js";

const SPACE = 32;

/** `1,500` in a list may be one number, of which the tree warns. */
function mayBeThousands({ codes, at }: Cursor): boolean {
  if ((codes[at - 1] as number) <= SPACE) return false;
  let end = at;
  while (isDigit(codes[end] as number)) end++;
  return end - at === 3;
}

export function listReader(item: AnySchema, parts: Parts): ReadInside | undefined {
  const read = parts.value(item);
  if (!read) return undefined;
  const isNumeric = /^(?:integer|float|size)$/.test(item.codec.shape.kind);
  return (cursor, brackets) => {
    const values: unknown[] = [];
    let step = cursor.open(brackets);
    for (; step === ITEM; step = cursor.next(brackets)) {
      const value = isNumeric && values.length > 0 && mayBeThousands(cursor) ? undefined : read(cursor);
      if (value === undefined) return undefined;
      values.push(value);
    }
    return step === CLOSED ? values : undefined;
  };
}

/** Exactly one value for each schema, none with a key. */
export function tupleReader(items: readonly AnySchema[], parts: Parts): ReadInside | undefined {
  const reads = items.flatMap((item) => parts.value(item) ?? []);
  if (reads.length < items.length) return undefined;
  return (cursor, brackets) => {
    const values: unknown[] = [];
    let step = cursor.open(brackets);
    for (const read of reads) {
      const value = step === ITEM ? read(cursor) : undefined;
      if (value === undefined) return undefined;
      values.push(value);
      step = cursor.next(brackets);
    }
    return step === CLOSED ? values : undefined;
  };
}

/** `Stop`, `Stop()` or `Go(speed:3)`. A tag whose payload is not served is left to the tree. */
export function variantsReader(payloads: ReadonlyMap<string, AnySchema | null>, parts: Parts): Read {
  const { call } = parts.dialect;
  const variant = (tag: string, payload: AnySchema | null): Read => {
    if (payload === null) {
      return (cursor) => (!call || cursor.peek() !== call.open || cursor.open(call) === CLOSED ? { tag } : undefined);
    }
    const read = parts.inside(payload);
    return (cursor) => {
      const value = call && read?.(cursor, call);
      return value === undefined ? undefined : { tag, value };
    };
  };
  const plain = [...payloads].filter(([tag]) => isPlainName(tag, parts.dialect));
  const tags = new Names(plain.map(([tag, payload]) => [tag, variant(tag, payload)]));
  return (cursor) => tags.take(cursor)?.(cursor);
}
