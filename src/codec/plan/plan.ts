import type { Entry } from "../../ast/nodes.js";
import { quoted } from "../../diagnostics/escape.js";
import { shortsOf } from "../schema/meta.js";
import { checkSchema } from "../schema/requirements.js";
import type { AnySchema } from "../schema/schema.js";
import { isPacked, writtenCodec, writtenShape } from "../schema/shape.js";
import { FieldIndex } from "./field-index.js";
import { type KeyCase, spellIn, withFormerKey } from "./key-case.js";
import { flattenedTags } from "./tags.js";

export interface Field {
  index: number;
  /** A number in a tuple. */
  property: string | number;
  key: string;
  schema: AnySchema;
}

/** Where the value of a key goes. */
export interface Route {
  field: Field;
  /** The key inside `field`, if that is flattened. */
  inner: string | undefined;
  /** The schema that reads the value in the end. */
  schema: AnySchema;
  isAlias: boolean;
}

/** For each field: nothing, its entry, its entries, or null if a mistake there has been reported. */
export type Given = (Entry | Entry[] | null | undefined)[];

/** A rule between fields. For `requires`, the first property needs the others. */
export type Rule =
  | { kind: "conflicts" | "requires" | "oneOf"; properties: readonly string[] }
  | { kind: "custom"; properties: readonly string[]; predicate(value: never): boolean; message: string };

export interface Definition {
  members: readonly (readonly [property: string | number, schema: AnySchema])[];
  rules: readonly Rule[];
  keyCase?: KeyCase | undefined;
  isTuple?: boolean | undefined;
}

/** What reading and writing need to know of a struct, worked out once. */
export interface Plan extends Definition {
  fields: readonly Field[];
  routes: ReadonlyMap<string, Route>;
  /** The keys that lead straight to a field. */
  keys: FieldIndex;
  positionals: readonly Field[];
  /** The flattened fields that take keys which cannot be listed, longest prefix first. */
  catchAlls: readonly { prefix: string; field: Field }[];
  shorts: ReadonlyMap<string, string>;
  longestKey: number;
  /** The fields whose entries `review` must see. */
  watched: readonly Field[];
}

/** Throws for a definition that could not be read without guessing. */
export function planOf(definition: Definition): Plan {
  const fields = definition.members.map(([property, schema], index): Field => {
    checkSchema(schema, `field ${quoted(`${property}`)}`);
    return {
      index,
      property,
      schema: withFormerKey(schema, definition.keyCase, String(property)),
      key: schema.meta.key ?? spellIn(definition.keyCase, String(property)),
    };
  });
  const routes = new Map<string, Route>();
  const shorts = new Map<string, string>();
  const catchAlls: Plan["catchAlls"][number][] = [];

  function addRoute(key: string, route: Route): void {
    const other = routes.get(key)?.field;
    if (other) throw clash(other.property, route.field.property, `the key ${quoted(key)}`);
    routes.set(key, route);
  }
  function addShort(letter: string, key: string): void {
    const other = shorts.get(letter);
    if (other !== undefined) throw clash(other, key, `the option ${quoted(`-${letter}`)}`);
    shorts.set(letter, key);
  }
  function addCatchAll(prefix: string, field: Field): void {
    const other = catchAlls.find((taken) => taken.prefix === prefix)?.field;
    if (other) throw clash(other.property, field.property, `every key that starts with ${quoted(prefix)}`);
    catchAlls.push({ prefix, field });
  }

  for (const field of fields) {
    const { schema, key } = field;
    const { flatten: prefix, aliases = [], positional } = schema.meta;
    const shape = writtenShape(schema);
    if (prefix === undefined) {
      for (const name of [key, ...aliases]) addRoute(name, { field, inner: undefined, schema, isAlias: name !== key });
      for (const letter of shortsOf(schema.meta)) addShort(letter, key);
      for (const [letter, inner] of nestedPlan(schema)?.shorts ?? []) addShort(letter, `${key}.${inner}`);
    } else if (isPacked(schema) || schema.meta.nullable || schema.meta.alone) {
      throw new TypeError(
        `flattened field ${quoted(key)} has no value of its own, to be split, embedded, null or alone`,
      );
    } else if (positional || (shape.kind === "struct" && shape.plan.positionals.length > 0)) {
      throw new TypeError(`flattened field ${quoted(key)} cannot be positional, nor hold a positional field`);
    } else if (shape.kind === "struct") {
      for (const [inner, route] of shape.plan.routes) addRoute(prefix + inner, { ...route, field, inner });
      for (const [letter, inner] of shape.plan.shorts) addShort(letter, prefix + inner);
      for (const inner of shape.plan.catchAlls) addCatchAll(prefix + inner.prefix, field);
    } else if (shape.kind !== "record") {
      for (const [tag, payload] of flattenedTags(schema)) {
        addRoute(prefix + tag, { field, inner: tag, schema: payload, isAlias: false });
        for (const letter of shortsOf(payload.meta)) addShort(letter, prefix + tag);
      }
    } else {
      addCatchAll(prefix, field);
    }
  }
  checkDottedKeys(routes);

  const positionals = fields.filter(({ schema }) => definition.isTuple || schema.meta.positional);
  checkPlaces(fields, positionals);
  catchAlls.sort((a, b) => b.prefix.length - a.prefix.length);
  const direct = [...routes].filter(([, { inner }]) => inner === undefined);
  const keys = new FieldIndex(new Map(direct.map(([key, { field }]) => [key, field.index])));
  const longestKey = [...routes.keys()].reduce((most, key) => Math.max(most, key.length), 0);
  const takeSource = new Set(
    [...routes.values()].filter(({ schema }) => writtenCodec(schema).takesTokens).map(({ field }) => field),
  );
  const watched = fields.filter((field) => field.schema.meta.deprecated !== undefined || takeSource.has(field));
  // An object that starts with a spread gets a shape of its own, which would slow the reading of every struct.
  const { members, rules, keyCase, isTuple } = definition;
  return {
    members,
    rules,
    keyCase,
    isTuple,
    watched,
    fields,
    routes,
    keys,
    positionals,
    catchAlls,
    shorts,
    longestKey,
  };
}

/** Throws where two fields would want the same words. */
function checkPlaces(fields: readonly Field[], positionals: readonly Field[]): void {
  const early = positionals.slice(0, -1).find(({ schema }) => schema.meta.rest || schema.meta.passThrough);
  const role = early?.schema.meta.rest ? "rest" : "passThrough";
  if (early) throw new TypeError(`${role} field ${quoted(early.key)} must be the last positional field`);
  const lone = positionals.find(({ schema }) => schema.meta.alone);
  if (lone) throw new TypeError(`positional field ${quoted(lone.key)} has no key to stand alone`);
  const takesAll = positionals.find(({ schema }) => schema.meta.passThrough);
  const [list] = positionals.filter((field) => field !== takesAll && writtenShape(field.schema).kind === "list");
  if (takesAll && list) throw clash(list.property, takesAll.property, "every word that is left");
  const [first, second = takesAll] = fields.filter(({ schema }) => schema.meta.afterDashes);
  if (first && second) throw clash(first.property, second.property, "the words after `--`");
  if (first?.schema.meta.positional) throw new TypeError(`afterDashes field ${quoted(first.key)} cannot be positional`);
  const gathers = fields.find(
    ({ schema }) =>
      schema.meta.duplicate && !isPacked(schema) && /^(?:list|record|entries|struct)$/.test(writtenShape(schema).kind),
  );
  if (gathers)
    throw new TypeError(`field ${quoted(gathers.key)} gathers its repeats; put duplicate() on the values in it`);
}

/** A key `a.b` would hide the field `b` of a nested struct `a`. */
function checkDottedKeys(routes: ReadonlyMap<string, Route>): void {
  for (const [key, route] of routes) {
    for (let dot = key.indexOf("."); dot >= 0; dot = key.indexOf(".", dot + 1)) {
      const outer = routes.get(key.slice(0, dot));
      const shape = outer && writtenShape(outer.schema);
      if (outer && shape?.kind === "struct" && shape.plan.routes.has(key.slice(dot + 1))) {
        throw clash(outer.field.property, route.field.property, `the key ${quoted(key)}`);
      }
    }
  }
}

function clash(first: string | number, second: string | number, what: string): TypeError {
  return new TypeError(`fields ${quoted(`${first}`)} and ${quoted(`${second}`)} both take ${what}`);
}

/** The plan of a struct whose keys stand beneath its parent's, and not inside one text. */
export function nestedPlan(schema: AnySchema): Plan | undefined {
  const shape = writtenShape(schema);
  return shape.kind === "struct" && !isPacked(schema) ? shape.plan : undefined;
}

/** Whether leaving the field out is no mistake. */
export function mayBeAbsent(schema: AnySchema): boolean {
  const { meta, codec } = schema;
  return Boolean(meta.optional || meta.defaultValue || meta.fallback || codec.absent?.());
}
