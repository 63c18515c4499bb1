import { BLANK, type Codec, FAILED, Failed, reasonOf } from "./codec.js";
import { placeOf } from "./occurrences.js";
import type { AnySchema } from "./schema.js";

export interface Conversion {
  decode(inner: unknown): unknown;
  encode(outer: unknown): unknown;
  /** Takes the place of `decode` for a value that has a place in the text. */
  locate?(inner: unknown, start: number, end: number): unknown;
}

/** A schema seen through a conversion. An exception from `decode` is a mistake in the input. */
export function viaCodec(inner: AnySchema, conversion: Conversion): Codec {
  return {
    shape: {
      kind: "via",
      inner,
      decode: (value) => conversion.decode(value),
      encode: (value) => conversion.encode(value),
    },
    expected: (messages) => inner.codec.expected(messages),
    read(given, reader) {
      const value = inner.read(given, reader);
      if (value instanceof Failed) return value === BLANK ? BLANK : FAILED;
      const node = placeOf(inner, given, reader);
      try {
        return conversion.locate ? conversion.locate(value, node.start, node.end) : conversion.decode(value);
      } catch (thrown) {
        return reader.report(
          "invalid-value",
          node,
          reader.messages.invalidValue(reader.describe(node), reasonOf(thrown)),
        );
      }
    },
    write(value, writer) {
      let converted: unknown;
      try {
        converted = conversion.encode(value);
      } catch (thrown) {
        writer.refuse(reasonOf(thrown));
      }
      return inner.write(converted, writer);
    },
    absent() {
      const own = inner.codec.absent?.();
      return own?.value === undefined ? own : { value: conversion.decode(own.value) };
    },
    mapChildren: (change) => viaCodec(change(inner), conversion),
  };
}

/** The objects that `spanned()` made. Their offsets are no part of the value when two are compared. */
export const spannedValues = new WeakSet<object>();

function locate(value: unknown, start = 0, end = 0): object {
  const located = { value, start, end };
  spannedValues.add(located);
  return located;
}

export const keepingSpan: Conversion = {
  locate,
  decode: locate,
  encode: (outer) => (outer as { value: unknown }).value,
};
