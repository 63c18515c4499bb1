import { type AnySchema, s } from "argotkit";
import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import { formOf } from "../../src/codec/core/shape.js";
import { builtIn, type Drawn, drawn, modified, scalar, schemasOf, sources, written } from "./drawn.js";

const boxed = { decode: (inner: unknown) => ({ inner }), encode: ({ inner }: { inner: unknown }) => inner };

// The names in each pool differ in more than letter case and dashes, which `chat` and `argv` ignore.
const PROPERTIES = ["a", "b", "name", "dryRun", "max_size", "type", "x1", "größe", "constructor", "__proto__"];
const RENAMES = ["to", "log-level", "http.port", "KEY", "no-cache"];
const ALIASES = ["n", "also", "old_name"];
const TAGS = ["Go", "stop", "SET_ALL", "dry-fly"];

function withValue(base: Drawn, method: "default" | "fallback", seed: number): Drawn {
  const [value] = fc.sample(arbitrary(base.schema), { seed, numRuns: 1 });
  return modified(base, method, value);
}

/** Mostly nothing, which is also what it shrinks to. */
const rarely = <T>(values: fc.Arbitrary<T>, oneIn: number) =>
  fc.oneof({ withCrossShrink: true }, { arbitrary: fc.constant(undefined), weight: oneIn - 1 }, values);

function field(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  const choices = fc.record({
    base: fc.oneof({ arbitrary: inner, weight: 7 }, fc.constantFrom(...builtIn("flag"))),
    absence: rarely(fc.constantFrom("optional", "default", "optional", "default", "fallback"), 2),
    seed: fc.noShrink(fc.nat()),
    place: rarely(fc.constantFrom("positional", "positional", "rest"), 3),
    prefix: rarely(fc.constantFrom("", "p_", "p."), 2),
    rename: rarely(fc.constantFrom(...RENAMES), 7),
    alias: rarely(fc.constantFrom(...ALIASES), 6),
    short: rarely(fc.constantFrom(..."fvq"), 6),
  });
  return choices.map(({ base, absence, seed, place, prefix, rename, alias, short }) => {
    let result = base;
    if (absence === "optional") result = modified(result, absence);
    else if (absence && !base.schema.meta.flag) result = withValue(result, absence, seed);
    const flattened = prefix === undefined ? result : modified(result, "flatten", { prefix });
    if (flattened !== result) return flattened;
    if (place && !base.schema.meta.flag)
      result = modified(result, place === "rest" && !isText(base) ? "positional" : place);
    if (rename) result = modified(result, "rename", rename);
    if (alias) result = modified(result, "alias", alias);
    return short ? modified(result, "short", short) : result;
  });
}

const isText = ({ source }: Drawn) => /^s\.(?:string\(\)|list\(s\.string\(\)\))/.test(source);

/** Fields that cannot stand beside the earlier ones are left out. */
function structOf(members: readonly (readonly [string, Drawn])[]): Drawn {
  const kept: (readonly [string, Drawn])[] = [];
  let schema = s.struct({});
  for (const member of members) {
    try {
      schema = s.struct(Object.fromEntries([...kept, member].map(([name, { schema }]) => [name, schema])));
      kept.push(member);
    } catch (thrown) {
      if (!(thrown instanceof TypeError)) throw thrown;
    }
  }
  const fields = kept.map(([name, { source }]) => `${name === "__proto__" ? `["${name}"]` : name}: ${source}`);
  return drawn(`s.struct({ ${fields.join(", ")} })`, schema);
}

function withRule(base: Drawn, kind: "conflicts" | "requires" | "oneOf" | "rule"): Drawn {
  const { shape } = base.schema.codec;
  const fields = shape.kind === "struct" ? shape.plan.fields : [];
  const [first, second] = fields
    .filter(({ schema }) => schema.meta.optional || schema.meta.flag)
    .map(({ property }) => property);
  if (first === undefined || second === undefined) return base;
  if (kind !== "rule") return modified(base, kind, first, second);
  const differ = (value: object) => new Set(Object.values(value)).size !== 1 || !Object.values(value).includes(true);
  return modified(
    base,
    kind,
    fields.map(({ property }) => property),
    differ,
    "not all may be on",
  );
}

function struct(inner: fc.Arbitrary<Drawn>, maxLength: number): fc.Arbitrary<Drawn> {
  const member = fc.tuple(fc.constantFrom(...PROPERTIES), field(inner));
  const members = fc.uniqueArray(member, { maxLength, selector: ([name]) => name });
  const keyCase = rarely(
    fc.constantFrom("snake_case", "kebab-case", "camelCase", "PascalCase", "SCREAMING_SNAKE_CASE"),
    6,
  );
  const rule = rarely(fc.constantFrom("conflicts", "requires", "oneOf", "rule"), 3);
  return fc.tuple(members, keyCase, rule).map(([all, keyCase, rule]) => {
    const plain = rule ? withRule(structOf(all), rule) : structOf(all);
    return keyCase ? modified(plain, "keyCase", keyCase) : plain;
  });
}

function tuple(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  return fc.tuple(fc.array(inner, { minLength: 1, maxLength: 3 }), rarely(scalar, 4)).map(([required, last]) => {
    const items = last ? [...required, modified(last, "optional")] : required;
    try {
      return drawn(`s.tuple([${sources(items)}])`, s.tuple(schemasOf(items)));
    } catch (thrown) {
      // Two of its structs may have the same short letter.
      if (thrown instanceof TypeError) return items[0] as Drawn;
      throw thrown;
    }
  });
}

function variants(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  const variant = fc.tuple(fc.constantFrom(...TAGS), fc.option(inner, { freq: 3 }));
  return fc.uniqueArray(variant, { minLength: 1, maxLength: 3, selector: ([tag]) => tag }).map((all) => {
    const source = all.map(([tag, payload]) => `"${tag}": ${payload?.source ?? null}`).join(", ");
    const payloads = Object.fromEntries(all.map(([tag, payload]) => [tag, payload?.schema ?? null]));
    return drawn(`s.variants({ ${source} })`, s.variants(payloads));
  });
}

function list(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  return fc.tuple(inner, rarely(fc.constantFrom("min", "max"), 3)).map(([item, bound]) => {
    const plain = drawn(`s.list(${item.source})`, s.list(item.schema));
    return bound ? modified(plain, bound, bound === "min" ? 1 : 2) : plain;
  });
}

const record = (inner: fc.Arbitrary<Drawn>) =>
  inner.map(({ source, schema }) => drawn(`s.record(${source})`, s.record(schema)));

function entries(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  return fc
    .tuple(fc.constantFrom(...builtIn("string", "u8", "i8", "bool")), inner)
    .map(([key, value]) => drawn(`s.entries(${sources([key, value])})`, s.entries(key.schema, value.schema)));
}

/** Each member has a key of its own, so that no text fits two. */
function union(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  return fc.tuple(scalar, inner).map(([first, second]) => {
    const members = [
      structOf([["left", first]]),
      structOf([
        ["kind", builtIn("u8")[0] as Drawn],
        ["right", second],
      ]),
    ];
    return drawn(`s.union([${sources(members)}])`, s.union(schemasOf(members)));
  });
}

const RECURSIVE: Record<string, (leaf: AnySchema, self: AnySchema) => AnySchema> = {
  "s.struct({ leaf, kids: s.list(self).default([]) })": (leaf, self) =>
    s.struct({ leaf, kids: s.list(self).default([]) }),
  "s.struct({ leaf, next: self.optional() })": (leaf, self) => s.struct({ leaf, next: self.optional() }),
  "s.variants({ Leaf: leaf, Not: self, Both: s.tuple([self, self]) })": (leaf, self) =>
    s.variants({ Leaf: leaf, Not: self, Both: s.tuple([self, self]) }),
};

/** A schema that holds itself. */
export function knot(leaf: AnySchema, build: (leaf: AnySchema, self: AnySchema) => AnySchema): AnySchema {
  const whole: AnySchema = build(
    leaf,
    s.lazy(() => whole as never),
  );
  return whole;
}

const recursive = fc
  .tuple(scalar, fc.constantFrom(...Object.entries(RECURSIVE)))
  .map(([leaf, [source, build]]) => drawn(`knot(${leaf.source}, (leaf, self) => ${source})`, knot(leaf.schema, build)));

const named = (inner: fc.Arbitrary<Drawn>, name: string, oneIn: number) =>
  fc
    .tuple(inner, rarely(fc.constant(name), oneIn))
    .map(([base, name]) => (name ? modified(base, "named", name) : base));

function nested(depth: number): fc.Arbitrary<Drawn> {
  if (depth === 0) return scalar;
  const inner = nested(depth - 1);
  const via = inner.map(({ source, schema }) => drawn(`${source}.via(boxed)`, schema.via(boxed)));
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: scalar, weight: 16 },
    { arbitrary: list(inner), weight: 4 },
    { arbitrary: named(struct(inner, 3), "item", 5), weight: 4 },
    { arbitrary: record(inner), weight: 2 },
    { arbitrary: variants(inner), weight: 2 },
    ...[tuple(inner), entries(inner), union(inner), via, recursive],
  );
}

/** A chat command or a program: positional values, then free text, with options and flags. */
const typed = fc
  .tuple(
    fc.array(fc.tuple(fc.oneof(scalar, scalar, list(scalar)), fc.boolean()), { maxLength: 2 }),
    fc.array(field(scalar), { maxLength: 2 }),
    fc.constantFrom(
      ...written(
        () => s.string().rest(),
        () => s.string().rest().optional(),
        () => s.list(s.string()).rest().default([]),
      ),
    ),
  )
  .map(([leading, options, rest]) =>
    structOf([
      ...leading.map(([base, isOptional], at): [string, Drawn] => [
        at === 0 ? "user" : "days",
        modified(isOptional ? modified(base, "optional") : base, "positional"),
      ]),
      ...options.map((option, at): [string, Drawn] => [at === 0 ? "silent" : "dryRun", option]),
      ["reason", rest],
    ]),
  );

const inner = nested(2);
const command = struct(inner, 6);

const root = fc.oneof(
  { withCrossShrink: true },
  { arbitrary: command, weight: 14 },
  { arbitrary: struct(scalar, 6), weight: 6 },
  { arbitrary: variants(fc.oneof(struct(inner, 4), typed, inner)), weight: 3 },
  { arbitrary: typed, weight: 4 },
  ...[tuple(inner), record(inner), inner],
);

/** Schemas of every built-in kind, with every modifier that changes how text is read. */
export const schemas: fc.Arbitrary<Drawn> = fc
  .tuple(root, fc.boolean(), rarely(fc.constant(true), 20))
  .map(([base, isNamed, isOptional]) => {
    const whole = isNamed && formOf(base.schema) !== "variants" ? modified(base, "named", "cmd") : base;
    return isOptional ? modified(whole, "optional") : whole;
  });
