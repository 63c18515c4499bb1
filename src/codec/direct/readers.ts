import { type Meta, sizeOf } from "../schema/meta.js";
import type { AnySchema } from "../schema/schema.js";
import { formOf, type Shape } from "../schema/shape.js";
import { END } from "./codes.js";
import type { Cursor, Read, ReadInside } from "./cursor.js";
import { type Parts, recordReader, structReader } from "./fields.js";
import { isPlainName, Names } from "./names.js";
import { scalarReader } from "./scalars.js";
import { listReader, tupleReader, variantsReader } from "./shapes.js";
import { type Brackets, type Dialect, WHOLE_TEXT } from "./tables.js";

/** The modifiers that the direct reader knows. A schema with any other is left to the tree. */
const KNOWN: ReadonlySet<string> = new Set<keyof Meta>([
  ...(["optional", "defaultValue", "nullable", "min", "max", "flag", "key", "aliases", "positional", "name"] as const),
  // These change nothing in the reading of plain, valid text.
  ...(["description", "help", "messages", "secret", "env", "short", "rest", "phrase", "ignoreCase"] as const),
  ...(["fallback", "repeated", "duplicate"] as const),
]);

/** The kinds that it knows. None of them runs any code of the user's. */
const KINDS: ReadonlySet<string> = new Set<Shape["kind"]>([
  ...(["string", "integer", "float", "bool", "enum", "char", "date", "duration", "size", "url"] as const),
  ...(["struct", "record", "list", "tuple", "variants"] as const),
]);

function isKnown({ meta, codec: { shape } }: AnySchema): boolean {
  if (!KINDS.has(shape.kind) || (meta.name !== undefined && shape.kind !== "struct")) return false;
  return Object.entries(meta).every(([key, setting]) => setting === undefined || KNOWN.has(key));
}

/** Adds `min` and `max` to a reader. */
function bounded<R extends Read | ReadInside>(read: R | undefined, { min, max }: Meta): R | undefined {
  if (!read || (min === undefined && max === undefined)) return read;
  return ((cursor: Cursor, brackets: Brackets) => {
    const value = read(cursor, brackets);
    if (value === undefined) return undefined;
    const size = sizeOf(value);
    return (min !== undefined && size < min) || (max !== undefined && size > max) ? undefined : value;
  }) as R;
}

/** Makes something once for each schema. */
function once<T>(make: (schema: AnySchema) => T | undefined): (schema: AnySchema) => T | undefined {
  const made = new WeakMap<AnySchema, T | null>();
  return (schema) => {
    let own = made.get(schema);
    if (own === undefined) {
      own = (isKnown(schema) ? make(schema) : undefined) ?? null;
      made.set(schema, own);
    }
    return own ?? undefined;
  };
}

/** The direct readers of one syntax, each made when its schema is first met. */
export class Readers implements Parts {
  constructor(readonly dialect: Dialect) {}

  /** Reads a whole text. */
  readonly whole = once((schema): Read | undefined => {
    const read = schema.meta.optional || schema.meta.defaultValue ? undefined : this.root(schema);
    if (!read) return undefined;
    return (cursor) => {
      cursor.skipSpace();
      const value = read(cursor);
      return value !== undefined && cursor.skipSpace() === END ? value : undefined;
    };
  });

  /** Reads a value as it stands after a sign, or in a list. */
  readonly value = once((schema): Read | undefined => {
    const isScalar = formOf(schema) === "scalar";
    if (!isScalar && this.dialect.traits.flat) return undefined;
    const read = isScalar ? bounded(scalarReader(schema.codec, this.dialect), schema.meta) : this.container(schema);
    if (!read || !schema.meta.nullable) return read;
    const nothing = new Names([[this.dialect.traits.none ?? "null", true]]);
    return (cursor) => (nothing.take(cursor) ? null : read(cursor));
  });

  /** Reads a value as the arguments of a name: the `(3)` of `Slow(3)`. */
  readonly inside = once((schema): ReadInside | undefined => {
    const form = formOf(schema);
    // A lone `null` between the brackets would stand for the whole value.
    if (form !== "scalar") return form === "list" || schema.meta.nullable ? undefined : this.parts(schema);
    const read = tupleReader([schema], this);
    return read && ((cursor, brackets) => (read(cursor, brackets) as unknown[] | undefined)?.[0]);
  });

  private readonly parts = once(({ codec: { shape }, meta }): ReadInside | undefined => {
    if (shape.kind === "struct") return bounded(structReader(shape.plan, this), meta);
    if (shape.kind === "list") return bounded(listReader(shape.item, this), meta);
    if (shape.kind === "tuple") {
      // In some syntaxes `(a)` is only `a`.
      const items = shape.plan.fields.map(({ schema }) => schema);
      return items.length > 1 && !this.dialect.traits.flat ? bounded(tupleReader(items, this), meta) : undefined;
    }
    const read = shape.kind === "record" ? this.value(shape.value) : undefined;
    return read && bounded(recordReader(read), meta);
  });

  private container(schema: AnySchema): Read | undefined {
    const { shape } = schema.codec;
    if (shape.kind === "variants") return variantsReader(shape.payloads, this);
    const { list, tuple, group, call } = this.dialect;
    const brackets = shape.kind === "list" ? list : shape.kind === "tuple" ? tuple : group;
    const read = this.parts(schema);
    const name = this.nameOf(schema);
    if (!read) return undefined;
    return (cursor) => (name?.take(cursor) ? call && read(cursor, call) : brackets && read(cursor, brackets));
  }

  private root(schema: AnySchema): Read | undefined {
    const { traits, call, list } = this.dialect;
    const form = formOf(schema);
    const isCommand = traits.root === "command";
    if (form === "variants") return isCommand && !schema.meta.nullable ? this.value(schema) : undefined;
    if (form === "list")
      return isCommand && traits.regular && list && !schema.meta.nullable ? this.value(schema) : undefined;
    const read = form === "scalar" ? undefined : this.inside(schema);
    const brackets = call ?? WHOLE_TEXT;
    if (!read || !isCommand) return read && ((cursor) => read(cursor, brackets));
    const name = this.nameOf(schema);
    const takesAnyName = schema.meta.name === undefined;
    return (cursor) => {
      const isNameless = cursor.peek() === brackets.open;
      const fits = isNameless || (takesAnyName ? isPlainName(cursor.name(), this.dialect) : name?.take(cursor));
      return fits ? read(cursor, brackets) : undefined;
    };
  }

  private nameOf({ meta: { name } }: AnySchema): Names<true> | undefined {
    return name !== undefined && isPlainName(name, this.dialect) ? new Names([[name, true]]) : undefined;
  }
}
