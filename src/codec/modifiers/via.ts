import { NOWHERE } from "../../ast/build.js";
import type { Span } from "../../ast/nodes.js";
import { followedBy } from "../direct/direct.js";
import { placeOf } from "../read/occurrences.js";
import { BLANK, type Codec, FAILED, Failed, reasonOf, type Shapes } from "../schema/codec.js";
import { sameOutline } from "../schema/outline.js";
import { spannedValues } from "../write/difference.js";

export interface Conversion {
  decode(inner: unknown): unknown;
  encode(outer: unknown): unknown;
  /** Takes the place of `decode` for a value that has a place in the text. */
  locate?(inner: unknown, place: Span): unknown;
}

/** A schema seen through a conversion. An exception from `decode` is a mistake in the input. */
export function viaCodec(inner: Shapes["via"]["inner"], conversion: Conversion): Codec {
  const { flattened, ignoringCase } = inner.codec;
  const around = (codec: Codec): Codec => viaCodec(inner.with({}, codec), conversion);
  return {
    ...sameOutline(() => inner),
    shape: { kind: "via", inner, decode: conversion.decode, encode: conversion.encode },
    converts: inner,
    ...(flattened && { flattened: () => around(flattened()) }),
    ...(ignoringCase && { ignoringCase: () => around(ignoringCase()) }),
    expected: (messages) => inner.codec.expected(messages),
    read(given, reader) {
      const value = inner.read(given, reader);
      if (value instanceof Failed) return value === BLANK ? BLANK : FAILED;
      const node = placeOf(inner, given, reader);
      try {
        return conversion.locate ? conversion.locate(value, reader.outermost(node)) : conversion.decode(value);
      } catch (thrown) {
        return reader.report(
          "invalid-value",
          node,
          reader.messages.invalidValue(reader.describe(node), reader.messages.translate(reasonOf(thrown))),
        );
      }
    },
    direct(readers, asWord) {
      const convert = (value: unknown): unknown => {
        try {
          return conversion.decode(value);
        } catch {
          return FAILED;
        }
      };
      // Only a node knows its place.
      return conversion.locate ? asWord : followedBy(readers.of(inner), convert, true);
    },
    write(value, writer) {
      let converted: unknown;
      try {
        converted = conversion.encode(value);
      } catch (thrown) {
        writer.refuse(reasonOf(thrown));
      }
      return writer.write(inner, converted);
    },
    absent() {
      const own = inner.codec.absent?.();
      return own?.value === undefined ? own : { value: conversion.decode(own.value) };
    },
    mapChildren: (change) => viaCodec(change(inner), conversion),
  };
}

function locate(value: unknown, { start, end }: Span = NOWHERE): object {
  const located = { value, start, end };
  spannedValues.add(located);
  return located;
}

export const keepingSpan: Conversion = {
  locate,
  decode: (value) => locate(value),
  encode: (outer) => (outer as { value: unknown }).value,
};
