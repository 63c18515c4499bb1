import fc from "fast-check";
import { lazy } from "../../codec/builders.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { command } from "../../grammars/command/grammar.js";
import { attributeArgs, logfmt } from "../../syntaxes/built-in.js";
import { build, Code, type Drawn, ifAllowed, modified, rarely } from "./drawn.js";
import { structOf } from "./structs.js";

type Schemas = fc.Arbitrary<Drawn>;

const TAGS = ["Go", "stop", "SET_ALL", "dry-fly"];

export function tuples(inner: Schemas, scalar: Schemas): Schemas {
  return fc.tuple(fc.array(inner, { minLength: 1, maxLength: 3 }), rarely(scalar, 4)).map(([required, last]) => {
    const items = last ? [...required, modified(last, "optional")] : required;
    // Two of its structs may have the same short letter.
    return ifAllowed(() => build("tuple", items)) ?? (items[0] as Drawn);
  });
}

export function variants(inner: Schemas): Schemas {
  const variant = fc.tuple(fc.constantFrom(...TAGS), fc.option(inner, { freq: 3 }));
  const listed = fc.uniqueArray(variant, { minLength: 1, maxLength: 3, selector: ([tag]) => tag });
  return fc
    .tuple(listed, rarely(fc.constant(true), 5))
    .map(([all, isOpen]) => build("variants", Object.fromEntries(all), ...(isOpen ? [{ other: all[0]?.[0] }] : [])));
}

export function lists(inner: Schemas): Schemas {
  return fc.tuple(inner, rarely(fc.constantFrom("min", "max"), 3)).map(([item, bound]) => {
    const plain = build("list", item);
    return bound ? modified(plain, bound, bound === "min" ? 1 : 2) : plain;
  });
}

export const records = (inner: Schemas): Schemas => inner.map((value) => build("record", value));

export function entries(inner: Schemas): Schemas {
  return fc
    .tuple(fc.constantFrom("string", "u8", "i8", "bool"), inner)
    .map(([key, value]) => build("entries", build(key), value));
}

/** Each member has a key of its own, so that no text fits two. With `names`, the members are commands. */
export function unions(inner: Schemas, scalar: Schemas, names: readonly string[] = []): Schemas {
  return fc.tuple(scalar, inner).map(([left, right]) => {
    const members = [structOf([["left", left]]), structOf(Object.entries({ kind: build("u8"), right }))];
    return build(
      "union",
      members.map((member, at) => (names[at] ? modified(member, "named", names[at]) : member)),
    );
  });
}

/** Lists, tuples, records and structs that are written as one text, with a mark between their parts or in a syntax. */
export function packed(): Schemas {
  const part = fc.constantFrom(build("string"), build("int"), build("bool"), build("enum", ["red", "two words"]));
  const struct = fc.tuple(part, part).map(([type, src]) => build("struct", { type, src: modified(src, "optional") }));
  const syntaxes = [command, attributeArgs, logfmt].map((syntax) => new Code(syntax.name, syntax));
  return fc.oneof(
    fc
      .tuple(fc.oneof(lists(part), tuples(part, part), records(part), struct), fc.constantFrom(",", ":", " "))
      .map(([base, mark]) => modified(base, "split", mark)),
    fc.tuple(struct, fc.constantFrom(...syntaxes)).map(([base, syntax]) => modified(base, "embedded", syntax)),
  );
}

const boxed = { decode: (inner: unknown) => ({ inner }), encode: (box: { inner: unknown }) => box.inner };

export const converted = (inner: Schemas): Schemas => inner.map((base) => modified(base, "via", boxed));

const RECURSIONS: readonly ((leaf: Drawn, self: Drawn) => Drawn)[] = [
  (leaf, self) => build("struct", { leaf, kids: modified(build("list", self), "default", []) }),
  (leaf, self) => build("struct", { leaf, next: modified(self, "optional") }),
  (leaf, self) => build("variants", { Leaf: leaf, Not: self, Both: build("tuple", [self, self]) }),
  (leaf, self) => build("variants", { Leaf: leaf, "~": self, "&": build("tuple", [self, self]) }),
];

/** Schemas that hold themselves. */
export function recursive(scalar: Schemas): Schemas {
  return fc.tuple(scalar, fc.constantFrom(...RECURSIONS)).map(([leaf, around]) => {
    const self: AnySchema = lazy(() => whole.value as never);
    const whole = around(leaf, new Code("s.lazy(() => self)", self));
    return new Code(`(() => { const self = ${whole.source}; return self; })()`, whole.value, [leaf]);
  });
}
