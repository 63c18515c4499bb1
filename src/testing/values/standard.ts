import type { StandardSchemaV1 } from "@standard-schema/spec";
import fc from "fast-check";
import { bigint, bool, date, float, int, url } from "../../codec/builders.js";
import { targetOf } from "../../codec/json-schema/keywords.js";
import { getOwn, type JsonSchema } from "../../codec/schema/codec.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { isTrivial, sift, wholeOf } from "../sift.js";
import { listsOf } from "./lengths.js";
import { type Moods, orElse } from "./mood.js";
import { textsMatching } from "./patterns.js";
import { complaintsOf } from "./refine.js";
import { anyOf, choices, scalarValues, type Values } from "./samples.js";
import { type Constraints, constraintsOf } from "./standard-constraints.js";
import type { Alphabet } from "./text.js";

/** For the formats that come with no pattern, or with one that gives nothing like the real thing. */
const FORMATS = new Map<string | undefined, RegExp>([
  ["email", /^[a-zA-Z][a-z0-9+_]{0,8}(?:\.[a-z]{1,4})?@[a-z]{1,8}\.(?:org|example|co\.uk)$/],
  ["uuid", /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
  ["date-time", /^20\d\d-(?:0[1-9]|1[0-2])-[0-2][1-8]T[01]\d:[0-5]\d:[0-5]\dZ$/],
]);

const KINDS = new Map<unknown, () => AnySchema>(
  Object.entries({ bigint, date, integer: int, number: float, boolean: bool }),
);

/** How often a part may be inside itself. */
const MOST_NESTED = 2;
const UNBOUNDED = Number.POSITIVE_INFINITY;

/** The constraints of several parts as those of one. The patterns stay apart, since each must hold. */
function merged(parts: readonly Constraints[]): Constraints {
  const properties = Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties ?? {})));
  return Object.assign({}, ...parts, { properties, required: parts.flatMap(({ required = [] }) => required) });
}

/** Derives the inputs to offer a library's schema. */
class Inputs {
  private readonly open: Constraints[] = [];

  constructor(
    private readonly root: Constraints,
    private readonly path: string,
    private readonly alphabet: Alphabet,
    private readonly moods: Moods,
  ) {}

  of(...given: Constraints[]): Values {
    const { length } = this.open;
    const parts = given.flatMap((part) => this.opened(part));
    const at = parts.findIndex((part) => part.anyOf ?? part.oneOf ?? Array.isArray(part.type));
    const { anyOf: some, oneOf: one, ...rest } = parts[at] ?? {};
    const members = some ?? one ?? [rest.type ?? []].flat().map((type) => ({ type }));
    const shared = parts.toSpliced(at, 1, some || one ? rest : { ...rest, type: "" });
    const values = at < 0 ? this.plain(parts) : anyOf(members.map((member) => this.of(...shared, member)));
    this.open.length = length;
    return values;
  }

  /** All that must hold of a value, through references and intersections. */
  private opened(whole: Constraints): Constraints[] {
    const { $ref, lazy, allOf = [], ...own } = whole;
    const parts = [own, ...allOf.flatMap((part) => this.opened(part))];
    if ($ref === undefined && !lazy) return parts;
    if (this.open.filter((outer) => outer === whole).length >= MOST_NESTED) return [{ not: {} }];
    this.open.push(whole);
    return [...parts, ...this.opened(lazy?.() ?? targetOf(String($ref), this.root as JsonSchema) ?? {})];
  }

  private plain(parts: readonly Constraints[]): Values {
    const all = merged(parts);
    if (all.not && Object.keys(all.not).length === 0) return undefined;
    if ("const" in all || all.enum) return choices(all.enum ?? [all.const]);
    if (all.type === "null") return fc.constant(null);
    if (all.type === "array") return this.array(all);
    if (all.type === "object") return this.object(all);
    const patterns = parts.flatMap(({ pattern }) => pattern ?? []);
    return this.moods.echoing(this.scalar(all, patterns), [all.type, all.format, ...patterns].join());
  }

  /** A scalar of our own kinds stands in for the library's, so that it is drawn in the same way. */
  private scalar(all: Constraints, patterns: readonly (string | RegExp)[]): fc.Arbitrary<unknown> {
    const { type, format, multipleOf: step, minLength = 0, maxLength = UNBOUNDED } = all;
    const bounds = [all.minimum ?? all.exclusiveMinimum, all.maximum ?? all.exclusiveMaximum];
    const [min, max] = bounds.map((bound) =>
      bound === undefined ? bound : type === "bigint" ? BigInt(bound as string) : Number(bound) / (step ?? 1),
    );
    const kind = step ? int : KINDS.get(type);
    const values = kind && scalarValues(kind().with({ min, max }), this.path, this.alphabet);
    // Rounding undoes the error in such as 3 * 0.1.
    if (values) return step ? values.map((count) => Number((Number(count) * step).toPrecision(15))) : values;
    if (format === "uri") return scalarValues(url(), this.path, this.alphabet).map(String);
    // The JSON form of a pattern has lost its flags.
    const expressions = [FORMATS.get(format) ?? [], patterns]
      .flat()
      .map((each) => (typeof each === "string" ? new RegExp(each, /\\[pu]\{/i.test(each) ? "u" : "") : each));
    const lengths = { min: minLength, max: maxLength };
    const texts = expressions.length > 0 ? textsMatching(expressions, lengths, this.path) : this.alphabet.text(lengths);
    if (type === "string") return texts;
    // It does not say what it takes.
    return fc.oneof(
      texts,
      fc.integer({ min: -1000, max: 1000 }),
      fc.boolean(),
      fc.record({ a: texts }, { noNullPrototype: true }),
    );
  }

  private array(all: Constraints): Values {
    const { prefixItems = [], items = prefixItems.length === 0, minItems = 0, maxItems = UNBOUNDED } = all;
    const first = prefixItems.map((item) => this.of(item));
    const item = items === false ? undefined : this.of(items === true ? {} : items);
    const lengths = { min: Math.max(0, minItems - first.length), max: maxItems - first.length };
    if (!first.every((values) => values !== undefined) || (!item && lengths.min > 0)) return undefined;
    const more = item ? listsOf(item, lengths, this.open.length > 0) : fc.constant([]);
    return fc.tuple(fc.tuple(...first), more).map(([start, rest]) => [...start, ...rest]);
  }

  private object(all: Constraints): Values {
    const { properties = {}, required = [], propertyNames, patternProperties = {}, additionalProperties } = all;
    const other = typeof additionalProperties === "object" ? additionalProperties : undefined;
    const names = [...new Set([...Object.keys(properties), ...required])];
    const fields = names.map((name) => {
      const values = this.of(getOwn(properties, name) ?? other ?? {});
      const pairs = values?.map((value) => [[name, value]]);
      return required.includes(name) ? pairs : orElse(pairs, () => []);
    });
    const pairOf = (key: Constraints | undefined, value: Constraints): Values => {
      const [keys, values] = [key ? this.of({ type: "string" }, key) : this.alphabet.key(), this.of(value)];
      // Libraries drop this key unseen, so a record of only that would pass for one that is not empty.
      return (
        keys &&
        values &&
        fc.tuple(
          keys.map((name) => (name === "__proto__" ? "proto" : name)),
          values,
        )
      );
    };
    const pair = anyOf([
      other && pairOf(propertyNames, other),
      ...Object.entries(patternProperties).map(([pattern, value]) => pairOf({ pattern }, value)),
    ]);
    const others = pair ? [listsOf(pair, { min: 0, max: UNBOUNDED }, this.open.length > 0)] : [];
    if (!fields.every((values) => values !== undefined)) return undefined;
    return fc.tuple(...fields, ...others).map((pairs) => Object.fromEntries(pairs.flat() as [string, unknown][]));
  }
}

/** What a Standard Schema gives for the inputs that it accepts. */
export function standardValues(schema: StandardSchemaV1, path: string, alphabet: Alphabet, moods: Moods): Values {
  const root = constraintsOf(schema);
  const inputs = new Inputs(root, path, alphabet, moods).of(root);
  const fields = Object.keys(root.properties ?? {});
  const tried = (inputs ?? fc.constant(undefined)).map((input) => {
    try {
      const result = schema["~standard"].validate(input);
      return { input, outputs: "value" in result && !result.issues ? [result.value] : [] };
    } catch {
      return { input, outputs: [] };
    }
  });
  const kept = sift(tried, ({ outputs }) => outputs.length > 0, {
    ...complaintsOf(path),
    filled: ({ input }) => [...wholeOf(input), ...fields.filter((key) => !isTrivial(getOwn(Object(input), key)))],
  });
  return kept.map(({ outputs }) => outputs[0]);
}
