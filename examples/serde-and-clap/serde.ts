// The `#[serde(…)]` attribute, as it stands on a type, on a variant and on a field.
import { type Schema, s } from "argotkit";

/** serde wants every value in quotes, paths and types too. */
const text = s.string().quoted();
const convention = s
  .enum([
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
  ])
  .quoted();

/** `rename = "a"` for both directions, or `rename(serialize = "a", deserialize = "b")`. */
const eachWay = <T>(value: Schema<T>) =>
  s.union([s.struct({ serialize: value.optional(), deserialize: value.optional() }), value]).optional();

/** `default` alone, or `default = "make_one"`. */
const textOrAlone = text.alone(true).optional();

export const SerdeType = s
  .struct({
    rename: eachWay(text),
    rename_all: eachWay(convention),
    rename_all_fields: eachWay(convention),
    bound: eachWay(text),
    default: textOrAlone,
    deny_unknown_fields: s.flag(),
    tag: text.optional(),
    content: text.optional(),
    untagged: s.flag(),
    transparent: s.flag(),
    remote: text.optional(),
    from: text.optional(),
    try_from: text.optional(),
    into: text.optional(),
    crate: text.optional(),
    expecting: text.optional(),
    field_identifier: s.flag(),
    variant_identifier: s.flag(),
  })
  .conflicts("tag", "untagged")
  .conflicts("from", "try_from")
  .requires("content", "tag")
  .named("serde");

const ofAnyMember = {
  rename: eachWay(text),
  alias: s.list(text).repeated().default([]),
  bound: eachWay(text),
  borrow: textOrAlone,
  skip: s.flag(),
  skip_serializing: s.flag(),
  skip_deserializing: s.flag(),
  with: text.optional(),
  serialize_with: text.optional(),
  deserialize_with: text.optional(),
};

export const SerdeVariant = s
  .struct({ ...ofAnyMember, rename_all: eachWay(convention), other: s.flag(), untagged: s.flag() })
  .named("serde");

export const SerdeField = s
  .struct({
    ...ofAnyMember,
    default: textOrAlone,
    flatten: s.flag(),
    skip_serializing_if: text.optional(),
    getter: text.optional(),
  })
  .named("serde");
