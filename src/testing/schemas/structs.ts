import fc from "fast-check";
import { modestValues } from "../values/arbitrary.js";
import { build, Code, type Drawn, ifAllowed, modified, rarely } from "./drawn.js";

// The names in each pool differ in more than letter case and dashes, which `chat` and `argv` ignore.
const PROPERTIES = ["a", "b", "name", "dryRun", "max_size", "type", "x1", "größe", "constructor", "__proto__"];
const RENAMES = ["to", "log-level", "http.port", "KEY", "no-cache"];
const ALIASES = ["n", "also", "old_name"];
const KEY_CASES = ["snake_case", "kebab-case", "camelCase", "PascalCase", "SCREAMING_SNAKE_CASE"];

export type Member = readonly [property: string, field: Drawn];

/** Calls a modifier with one of the schema's own values. */
function withValue(base: Drawn, method: "default" | "fallback" | "alone", seed: number): Drawn {
  const [value] = fc.sample(modestValues(base.value), { seed, numRuns: 1 });
  return modified(base, method, new Code(fc.stringify(value), value));
}

/** The modifiers that few fields have. Each is left off a kind of schema that it does not suit. */
const EXTRAS: readonly ((base: Drawn, seed: number) => Drawn)[] = [
  ...(["nullable", "quoted", "secret", "repeated", "variadic", "phrase", "deprecated"] as const).map(
    (modifier) => (base: Drawn) => modified(base, modifier),
  ),
  (base) => modified(base, "variadic", { endsWith: [";"] }),
  (base) => modified(base, "alone", true),
  (base, seed) => withValue(base, "alone", seed),
  (base) => modified(base, "duplicate", "last"),
];

const isText = ({ source }: Drawn): boolean => /^s\.(?:string\(\)|list\(s\.string\(\)\))/.test(source);

/** A schema with the modifiers that make sense for a field. */
export function fields(inner: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  const pair = modified(build("tuple", [build("string"), build("int")]), "variadic");
  const options = [
    ...(["flag", "flag", "flag", "count", "count"] as const).map((name) => build(name)),
    pair,
    build("list", pair),
  ];
  const choices = fc.record({
    base: fc.oneof({ arbitrary: inner, weight: 6 }, fc.constantFrom(...options)),
    extra: rarely(fc.constantFrom(...EXTRAS), 3),
    absence: rarely(fc.constantFrom("optional", "default", "optional", "default", "fallback"), 2),
    seed: fc.noShrink(fc.nat()),
    place: rarely(fc.constantFrom("positional", "positional", "rest"), 3),
    prefix: rarely(fc.constantFrom("", "p_", "p."), 2),
    rename: rarely(fc.constantFrom(...RENAMES), 7),
    alias: rarely(fc.constantFrom(...ALIASES), 6),
    short: rarely(fc.constantFrom(..."fvq"), 6),
  });
  return choices.map(({ base, extra, absence, seed, place, prefix, rename, alias, short }) => {
    const flag = base.value.meta.flag || base.value.meta.count;
    let field = extra && !flag ? extra(base, seed) : base;
    if (absence === "optional") field = modified(field, absence);
    else if (absence && !flag) field = withValue(field, absence, seed);
    const flattened = prefix === undefined ? field : modified(field, "flatten", { prefix });
    if (flattened !== field) return flattened;
    if (place && !flag) field = modified(field, place === "rest" && !isText(base) ? "positional" : place);
    if (rename) field = modified(field, "rename", rename);
    if (alias) field = modified(field, "alias", alias);
    return short ? modified(field, "short", short) : field;
  });
}

/** Fields that cannot stand beside the earlier ones are left out. */
export function structOf(members: readonly Member[]): Drawn {
  const kept: Member[] = [];
  let struct = build("struct", {});
  for (const member of members) {
    const larger = ifAllowed(() => build("struct", Object.fromEntries([...kept, member])));
    if (larger) kept.push(member);
    struct = larger ?? struct;
  }
  return struct;
}

function withRule(base: Drawn, kind: "conflicts" | "requires" | "oneOf" | "rule"): Drawn {
  const { shape } = base.value.codec;
  const all = shape.kind === "struct" ? shape.plan.fields : [];
  const [first, second] = all
    .filter(({ schema }) => schema.meta.optional || schema.meta.flag)
    .map(({ property }) => property);
  if (first === undefined || second === undefined) return base;
  if (kind !== "rule") return modified(base, kind, first, second);
  const isSet = (value: object, key: string | number): boolean =>
    Object.hasOwn(value, key) && Boolean(Reflect.get(value, key));
  const isKept = new Code(`(value) => !value.${first} || !value.${second}`, (value: object) => {
    return !isSet(value, first) || !isSet(value, second);
  });
  return modified(base, kind, [first, second], isKept, "give only one of them");
}

export function structs(inner: fc.Arbitrary<Drawn>, maxLength: number): fc.Arbitrary<Drawn> {
  const member = fc.tuple(fc.constantFrom(...PROPERTIES), fields(inner));
  const members = fc.uniqueArray(member, { maxLength, selector: ([name]) => name });
  const rule = rarely(fc.constantFrom("conflicts", "requires", "oneOf", "rule"), 2);
  return fc.tuple(members, rarely(fc.constantFrom(...KEY_CASES), 6), rule).map(([all, keyCase, rule]) => {
    const plain = rule ? withRule(structOf(all), rule) : structOf(all);
    return keyCase ? modified(plain, "keyCase", keyCase) : plain;
  });
}

/** The arguments of a chat command or a program: positional values, then free text, with options and flags. */
export function commandLines(scalar: fc.Arbitrary<Drawn>, list: fc.Arbitrary<Drawn>): fc.Arbitrary<Drawn> {
  const text = modified(build("string"), "rest");
  const words = (["rest", "passThrough", "afterDashes"] as const).map((modifier) =>
    modified(modified(build("list", build("string")), modifier), "default", []),
  );
  words.push(modified(modified(build("list", build("string")), "passThrough", { afterOptions: true }), "default", []));
  return fc
    .tuple(
      fc.array(fc.tuple(fc.oneof(scalar, scalar, list), fc.boolean()), { maxLength: 2 }),
      fc.array(fields(scalar), { maxLength: 2 }),
      fc.constantFrom(text, modified(text, "optional"), modified(text, "phrase"), ...words),
    )
    .map(([leading, options, rest]) =>
      structOf([
        ...leading.map(
          ([base, isOptional], at): Member => [
            at === 0 ? "user" : "days",
            modified(isOptional ? modified(base, "optional") : base, "positional"),
          ],
        ),
        ...options.map((option, at): Member => [at === 0 ? "silent" : "dryRun", option]),
        ["reason", rest],
      ]),
    );
}
