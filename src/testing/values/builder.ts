import fc from "fast-check";
import type { Field, Plan } from "../../codec/plan/plan.js";
import { keysInAnySyntax } from "../../codec/read/hints.js";
import { type Codec, setOwn } from "../../codec/schema/codec.js";
import { lengthRange } from "../../codec/schema/samples.js";
import { type AnySchema, Schema } from "../../codec/schema/schema.js";
import { type Shape, writtenShape } from "../../codec/schema/shape.js";
import { difference } from "../../codec/write/difference.js";
import { coreMessages } from "../../diagnostics/messages/core.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { Syntax } from "../../grammars/syntax.js";
import { steadyDefault } from "../defaults.js";
import { accepts, reread } from "../parts.js";
import type { ArbitraryOptions } from "./arbitrary.js";
import { mostlyCarried } from "./carried.js";
import { listsOf } from "./lengths.js";
import { Moods, orElse } from "./mood.js";
import { converted, keeping, withinChecks } from "./refine.js";
import { mend, obeys } from "./rules.js";
import { anyOf, scalarValues, type Values } from "./samples.js";
import { standardValues } from "./standard.js";
import { type Alphabet, awkward } from "./text.js";

const USUAL_DEPTH = 3;
const GREATEST_DEPTH = 12;
const MOST_ECHOED = 4;
const NO_KEY = (_key: string): boolean => false;

const below = (path: string, step: string | number): string => (path === "" ? `${step}` : `${path}.${step}`);

/** Derives the generator of one schema. */
export class ValueBuilder {
  /** The keys that strings echo. */
  private readonly keys: readonly string[];
  private readonly alphabet: Alphabet;
  private readonly moods = new Moods();
  private readonly paths = new Set<string>();
  /** The schemas under way. One that meets itself again takes its first path, so overrides hold at every depth. */
  private readonly ancestors = new Map<Codec, string>();
  /** How many `lazy` schemas are under way, and how many may be. */
  private depth = 0;
  private deepest = USUAL_DEPTH;
  /** The keys that a record cannot have, since it is flattened among other fields. */
  private isTaken = NO_KEY;
  private readonly overrides: ReadonlyMap<string, fc.Arbitrary<unknown>>;
  /** If given, most values are ones that it carries. */
  private readonly syntax: Syntax | undefined;

  constructor(
    private readonly schema: AnySchema,
    { overrides = {}, syntax }: ArbitraryOptions,
    alphabet?: Alphabet,
  ) {
    this.overrides = new Map(Object.entries(overrides));
    this.syntax = syntax;
    this.keys = keysInAnySyntax(schema)
      .flatMap(({ key }) => key || [])
      .slice(0, MOST_ECHOED);
    this.alphabet = alphabet ?? awkward(this.keys);
  }

  /** With a `crowd`, long texts and lists are shorter by that factor. */
  root(crowd = 1): fc.Arbitrary<unknown> {
    let values = this.of(this.schema, "");
    while (!values && this.deepest++ < GREATEST_DEPTH) values = this.of(this.schema, "");
    if (!values) throw new TypeError("the schema has no finite value: each one holds another");
    for (const path of this.overrides.keys()) {
      if (this.paths.has(path)) continue;
      const help = suggest(path, [...this.paths].filter(Boolean), coreMessages);
      throw new TypeError(`the override \`${path}\` names no field${help ? `: ${help}` : ""}`);
    }
    return this.moods.over(this.schema.meta.optional ? orElse(values, () => undefined) : values, crowd);
  }

  private of(schema: AnySchema, path: string): Values {
    this.paths.add(path);
    const override = this.overrides.get(path);
    if (override) return override;
    const { codec } = schema;
    const isFirst = !this.ancestors.has(codec);
    if (isFirst) this.ancestors.set(codec, path);
    const values = this.ofShape(schema, codec.shape, path);
    if (isFirst) this.ancestors.delete(codec);
    const { nullable, alone } = schema.meta;
    const checked = values && withinChecks(schema, values, path);
    const valid = nullable ? orElse(checked, () => null) : checked;
    return alone ? orElse(valid, () => alone()) : valid;
  }

  private ofShape(schema: AnySchema, shape: Shape, path: string): Values {
    const items = below(path, "*");
    switch (shape.kind) {
      case "struct":
        return this.struct(shape.plan, path);
      case "tuple":
        return this.tuple(shape.plan, path);
      case "list":
        return this.several(schema, this.carried(shape.item, this.of(shape.item, items)));
      case "record":
        return this.record(schema, shape.value, items);
      case "entries": {
        const isName = shape.key.codec.shape.kind === "string" && Object.keys(shape.key.meta).length === 0;
        const key = this.of(shape.key, below(items, 0));
        const value = this.of(shape.value, below(items, 1));
        const named = isName && !this.overrides.has(below(items, 0)) ? this.alphabet.key() : key;
        return this.several(schema, named && value && fc.tuple(named, value));
      }
      case "variants":
        return anyOf(
          Array.from(shape.payloads, ([tag, payload]) => this.variant(tag, payload, path, tag === shape.other)),
        );
      case "union":
        return this.union(schema, shape.members, path);
      case "lazy":
        return this.lazy(shape.resolve(), path);
      case "via": {
        const inner = this.of(shape.inner, path);
        return inner && converted(inner, path, shape.decode);
      }
      case "standard":
        return standardValues(shape.schema, path, this.alphabet, this.moods);
      default:
        return this.scalar(schema, path);
    }
  }

  /** Scalars are of one kind if they expect the same, such as "an integer" or "a user". */
  private scalar(schema: AnySchema, path: string): Values {
    const { codec, meta } = schema;
    const values = scalarValues(schema, path, this.alphabet);
    const samples = codec.samples?.(meta);
    const bare = new Schema(codec);
    // Each place gets a copy of its own, as it does from `decode`.
    const adopt = (echo: unknown): unknown =>
      (samples?.from === "values" ? samples.values : [reread(bare, echo)]).find((own) => !difference(echo, own));
    return this.moods.echoing(values, codec.expected(coreMessages), adopt);
  }

  private union(schema: AnySchema, members: readonly AnySchema[], path: string): Values {
    const values = anyOf(members.map((member) => this.of(member, path)));
    if (!values || this.alphabet.mayMislead) return values;
    // An earlier member may read a value's text as something else, as an integer does "007".
    return keeping(values, path, (value) => !difference(value, reread(schema, value) ?? value));
  }

  private lazy(schema: AnySchema, path: string): Values {
    if (this.depth === this.deepest) return undefined;
    this.depth++;
    const values = this.of(schema, this.ancestors.get(schema.codec) ?? path);
    this.depth--;
    return values;
  }

  private carried(schema: AnySchema, values: Values): Values {
    // A flattened field has no text of its own, only that of its parts.
    if (!values || !this.syntax || schema.meta.flatten !== undefined) return values;
    return mostlyCarried(values, schema, this.syntax, this.keys);
  }

  /** A field's values, among them its default, and undefined if it is optional. */
  private field(schema: AnySchema, path: string): Values {
    const values = this.of(schema, path);
    if (values && this.overrides.has(path)) return values;
    if (schema.meta.optional) return orElse(values, () => undefined);
    const steady = takesOtherKeys(schema) ? undefined : steadyDefault(schema);
    if (!steady || !accepts(schema, steady.value)) return values;
    return orElse(values, () => steadyDefault(schema)?.value);
  }

  private fields(plan: Plan, path: string): fc.Arbitrary<unknown[]> | undefined {
    const { isTaken } = this;
    const each = plan.fields.map((field) => {
      const prefix = field.schema.meta.flatten;
      this.isTaken =
        prefix === undefined ? NO_KEY : (key) => goesElsewhere(plan, field, prefix + key) || isTaken(prefix + key);
      return this.carried(field.schema, this.field(field.schema, below(path, field.property)));
    });
    this.isTaken = isTaken;
    return each.every((values) => values !== undefined) ? fc.tuple(...each) : undefined;
  }

  private struct(plan: Plan, path: string): Values {
    const { fields, rules } = plan;
    const objectOf = (values: unknown[]): Record<string, unknown> => {
      const object = {};
      for (const { index, property } of fields) {
        const value = values[index];
        if (value !== undefined) setOwn(object, property, value);
      }
      return object;
    };
    const rows = this.fields(plan, path);
    if (!rows || rules.length === 0) return rows?.map(objectOf);
    const mended = fc.tuple(rows, fc.nat(63)).map(([values, pick]) => mend(plan, objectOf(values), pick));
    return keeping(mended, path, (value) => rules.every((rule) => obeys(plan, rule, value)));
  }

  private tuple(plan: Plan, path: string): Values {
    return this.fields(plan, path)?.map((items) =>
      items.includes(undefined) ? items.slice(0, items.indexOf(undefined)) : items,
    );
  }

  private variant(tag: string, payload: AnySchema | null, path: string, isOpen: boolean): Values {
    // The tags of flattened variants are keys, and only listed keys reach them.
    const names = isOpen && this.isTaken === NO_KEY ? [{}, { name: "unlisted" }, { name: "WHATEVER2" }] : [{}];
    const values = payload ? this.field(payload, below(path, tag)) : fc.constant(undefined);
    return (
      values &&
      fc
        .tuple(values, fc.constantFrom(...names))
        .map(([value, name]) => ({ tag, ...(value !== undefined && { value }), ...name }))
    );
  }

  private several<T>({ meta }: AnySchema, item: fc.Arbitrary<T> | undefined): fc.Arbitrary<T[]> | undefined {
    const lengths = lengthRange(meta);
    if (!item) return lengths.min === 0 ? fc.tuple().map(() => []) : undefined;
    return listsOf(item, lengths, this.depth > 0);
  }

  private record(schema: AnySchema, item: AnySchema, path: string): Values {
    const { isTaken } = this;
    this.isTaken = NO_KEY;
    const value = this.carried(item, this.of(item, path));
    const key = this.alphabet.key().map((name) => (isTaken(name) ? `x_${name}` : name));
    return this.several(schema, value && fc.tuple(key, value))?.map((all) => {
      const object = {};
      for (const [at, [key, item]] of all.entries())
        setOwn(object, Object.hasOwn(object, key) ? `${key}_${at}` : key, item);
      return object;
    });
  }
}

/** Whether a key is read as another field's than this flattened one's. */
function goesElsewhere({ routes, catchAlls }: Plan, field: Field, key: string): boolean {
  const isListed = [...routes.keys()].some((listed) => key === listed || key.startsWith(`${listed}.`));
  return isListed || catchAlls.find(({ prefix }) => key.startsWith(prefix))?.field !== field;
}

/** Whether it is flattened with keys of any name. Its default's keys may be those of other fields. */
function takesOtherKeys(schema: AnySchema): boolean {
  const shape = writtenShape(schema);
  return schema.meta.flatten !== undefined && (shape.kind !== "struct" || shape.plan.catchAlls.length > 0);
}
