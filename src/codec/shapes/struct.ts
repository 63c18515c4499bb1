import { quoted } from "../../diagnostics/escape.js";
import { directStruct } from "../direct/fields.js";
import { hintsOfPlan } from "../plan/hints.js";
import type { KeyCase } from "../plan/key-case.js";
import { type Definition, type Plan, planOf, type Rule } from "../plan/plan.js";
import { readFields } from "../read/fields.js";
import { refuseGroup } from "../read/groups.js";
import type { Codec } from "../schema/codec.js";
import { type AnySchema, Schema } from "../schema/schema.js";

declare module "../schema/codec.js" {
  interface Shapes {
    struct: { plan: Plan };
  }
}

declare module "../read/dialect.js" {
  interface Dialect {
    /** Takes the place of `readFields` for a struct, which it may then read in more ways than one. */
    readStruct?: typeof readFields;
  }
}

type Fields = Readonly<Record<string, AnySchema>>;
type IsOptional<S extends AnySchema> = S["~types"]["optional"];
type Plain<T> = { [K in keyof T]: T[K] } & {};

/** The value of a struct. Editors show it as a plain object type. */
export type StructValue<F extends Fields> = Plain<
  { -readonly [K in keyof F as IsOptional<F[K]> extends true ? never : K]: F[K]["~types"]["value"] } & {
    -readonly [K in keyof F as IsOptional<F[K]> extends true ? K : never]?: F[K]["~types"]["value"];
  }
>;

export function structCodec(definition: Definition): Codec {
  const plan = planOf(definition);
  const codec: Codec = {
    shape: { kind: "struct", plan },
    ...hintsOfPlan(plan),
    form: () => "fields",
    keylessParts: () => plan.positionals.map(({ schema }) => schema),
    expected: (messages) => messages.aGroup,
    read: (node, reader) =>
      node.kind === "group" ? (reader.dialect.readStruct ?? readFields)(plan, node, reader) : refuseGroup(node, reader),
    write: (value, writer) => writer.struct(plan, value),
    direct: (readers) => directStruct(plan, readers),
    mapChildren: (change) => structCodec(withChildren(definition, change)),
    flattened: () => codec,
  };
  return codec;
}

export function withChildren(definition: Definition, change: (child: AnySchema) => AnySchema): Definition {
  return { ...definition, members: definition.members.map(([property, schema]) => [property, change(schema)]) };
}

/** A schema for named fields. Only its own methods can add rules, so call them before `optional` or `default`. */
export class StructSchema<out T> extends Schema<T> {
  /** At most one of these fields may be given. A bool that is false counts as not given. */
  conflicts<K extends keyof T & string>(...fields: [K, K, ...K[]]): this {
    return withRule(this, { kind: "conflicts", properties: fields });
  }

  /** If the first field is given, the others must be too. */
  requires<K extends keyof T & string>(field: K, ...needed: [K, ...K[]]): this {
    return withRule(this, { kind: "requires", properties: [field, ...needed] });
  }

  /** Exactly one of these fields must be given. */
  oneOf<K extends keyof T & string>(...fields: [K, K, ...K[]]): this {
    return withRule(this, { kind: "oneOf", properties: fields });
  }

  /**
   * A rule of your own. It runs when the fields that it names are valid, whatever else failed.
   *
   * @example
   * s.struct({ min: s.int(), max: s.int() }).rule(["min", "max"], ({ min, max }) => min <= max, "min is above max");
   */
  rule<K extends keyof T & string>(
    fields: readonly K[],
    predicate: (value: Pick<T, K>) => boolean,
    message: string,
  ): this {
    return withRule(this, { kind: "custom", properties: fields, predicate, message });
  }

  /** Spells all keys by a convention, in nested structs too, but for renamed ones and those with their own. */
  keyCase(keyCase: KeyCase): this {
    return this.with({}, inCase(planIn(this), keyCase));
  }
}

function planIn({ codec }: AnySchema): Plan {
  return (codec.shape as { plan: Plan }).plan;
}

function withRule<S extends AnySchema>(schema: S, rule: Rule): S {
  const plan = planIn(schema);
  const stranger = rule.properties.find((name) => !plan.fields.some(({ property }) => property === name));
  if (stranger !== undefined) throw new TypeError(`a rule names ${quoted(stranger)}, which is not a field`);
  return schema.with({}, structCodec({ ...plan, rules: [...plan.rules, rule] }));
}

function inCase(plan: Plan, keyCase: KeyCase, done = new WeakMap<AnySchema, AnySchema>()): Codec {
  // A recursive schema meets itself again, and must get the same copy.
  function change(child: AnySchema): AnySchema {
    const { shape, mapChildren } = child.codec;
    if (!mapChildren || (shape.kind === "struct" && shape.plan.keyCase)) return child;
    const changed =
      done.get(child) ??
      child.with({}, shape.kind === "struct" ? inCase(shape.plan, keyCase, done) : mapChildren(change));
    done.set(child, changed);
    return changed;
  }
  return structCodec({ ...withChildren(plan, change), keyCase });
}

/**
 * Named fields. It throws if two of them would take the same key.
 *
 * @example
 * const Deploy = s.struct({ service: s.string().positional(), replicas: s.u8().default(1) }).named("DEPLOY");
 */
export function struct<F extends Fields>(fields: F): StructSchema<StructValue<F>> {
  return new StructSchema(structCodec({ members: Object.entries(fields), rules: [] }));
}
