import fc from "fast-check";
import * as s from "../../codec/builders.js";
import { isPlainObject } from "../../codec/schema/codec.js";
import { type AnySchema, Schema } from "../../codec/schema/schema.js";
import type { StructSchema } from "../../codec/shapes/struct.js";

/** A value with the source text that makes it, so that a failure can be pasted into a test. */
export class Code<T = unknown> {
  constructor(
    readonly source: string,
    readonly value: T,
    /** The schemas that it was made from, which are what it shrinks to in the end. */
    readonly parts: readonly Drawn[] = [],
  ) {}
}

/** A random schema. */
export type Drawn = Code<AnySchema>;

function unwrapped(argument: unknown): unknown {
  if (argument instanceof Code) return argument.value;
  if (Array.isArray(argument)) return argument.map(unwrapped);
  if (!isPlainObject(argument)) return argument;
  return Object.fromEntries(Object.entries(argument).map(([key, part]) => [key, unwrapped(part)]));
}

function sourceOf(argument: unknown): string {
  if (argument instanceof Code) return argument.source;
  if (Array.isArray(argument)) return `[${argument.map(sourceOf).join(", ")}]`;
  if (!isPlainObject(argument)) return fc.stringify(argument);
  const keyOf = (key: string): string => (key === "__proto__" ? `["${key}"]` : /^\w+$/.test(key) ? key : `"${key}"`);
  const members = Object.entries(argument).map(([key, part]) => `${keyOf(key)}: ${sourceOf(part)}`);
  return `{ ${members.join(", ")} }`;
}

function schemasIn(argument: unknown): Drawn[] {
  if (argument instanceof Code) return argument.value instanceof Schema ? [argument] : [];
  return Array.isArray(argument) || isPlainObject(argument) ? Object.values(argument).flatMap(schemasIn) : [];
}

const listed = (args: readonly unknown[]): string => args.map(sourceOf).join(", ");

/** Calls one of the builders in `s`. Its arguments may hold `Code` at any depth. */
export function build(name: keyof typeof s, ...args: unknown[]): Drawn {
  const schema: AnySchema = Reflect.apply(Reflect.get(s, name), undefined, args.map(unwrapped));
  return new Code(`s.${name}(${listed(args)})`, schema, schemasIn(args));
}

/** What `make` gives, unless the definition is refused, as it is for keys that clash. */
export function ifAllowed(make: () => Drawn): Drawn | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof TypeError) return undefined;
    throw thrown;
  }
}

export type Modifier = keyof StructSchema<unknown>;

/** A modifier that the schema refuses is left off. */
export function modified(base: Drawn, method: Modifier, ...args: unknown[]): Drawn {
  const apply = (): AnySchema => Reflect.apply(Reflect.get(base.value, method), base.value, args.map(unwrapped));
  return ifAllowed(() => new Code(`${base.source}.${method}(${listed(args)})`, apply(), [base])) ?? base;
}

/** Every schema inside one, alone and as a struct's only field, the shortest first. */
export function insidesOf(whole: Drawn): Drawn[] {
  const below = ({ parts }: Drawn): Drawn[] => parts.flatMap((part) => [part, ...below(part)]);
  const all = below(whole).flatMap((part) => [
    part.value.meta.flatten === undefined ? part : whole,
    ifAllowed(() => build("struct", { a: part })) ?? whole,
  ]);
  return [...new Map(all.map((each) => [each.source, each])).values()]
    .filter(({ source }) => source.length < whole.source.length)
    .sort((a, b) => a.source.length - b.source.length);
}

/** Mostly nothing, which is also what it shrinks to. */
export const rarely = <T>(values: fc.Arbitrary<T>, oneIn: number): fc.Arbitrary<T | undefined> =>
  fc.oneof({ withCrossShrink: true }, { arbitrary: fc.constant(undefined), weight: oneIn - 1 }, values);
