import { type AnySchema, type StructSchema, s } from "argotkit";
import { discord } from "argotkit/commands";
import fc from "fast-check";
import { z } from "zod";

/** A schema with the source that builds it, so that a failure can be pasted into a test. */
export interface Drawn {
  schema: AnySchema;
  source: string;
}

export const drawn = (source: string, schema: AnySchema): Drawn => ({ schema, source });
export const sources = (all: readonly Drawn[]) => all.map(({ source }) => source).join(", ");
export const schemasOf = (all: readonly Drawn[]) => all.map(({ schema }) => schema);

/** A modifier that the schema refuses, such as a key that clashes, is left off. */
export function modified(base: Drawn, method: keyof StructSchema<unknown>, ...args: unknown[]): Drawn {
  try {
    const schema = Reflect.apply(Reflect.get(base.schema, method), base.schema, args);
    return drawn(`${base.source}.${method}(${args.map((arg) => fc.stringify(arg)).join(", ")})`, schema);
  } catch (thrown) {
    if (thrown instanceof TypeError) return base;
    throw thrown;
  }
}

export const builtIn = (...names: (keyof typeof s)[]) =>
  names.map((name) => drawn(`s.${name}()`, (s[name] as () => AnySchema)()));
export const written = (...builders: (() => AnySchema)[]) =>
  builders.map((build) => drawn(String(build).replace(/^\(\) ?=> ?|__vi\w+\./g, ""), build()));

const COLOURS = ["red", "dark-blue", "two words", "é"];

export const scalar = fc.constantFrom(
  ...builtIn("string", "int", "string", "string", "bool", "char", "bytes", "float", "f32", "bigint", "duration"),
  ...builtIn("u8", "i8", "u16", "i32", "u64", "i128", "date", "url", "tokens"),
  drawn(`s.enum(${JSON.stringify(COLOURS)})`, s.enum(COLOURS)),
  ...written(
    () => s.enum({ ReadOnly: "ro", Yes: "true", Seven: "007" }),
    () => s.string().min(1).max(3),
    () => s.int().min(-5).max(5),
    () => s.float().min(0).max(1),
    () => s.duration().max(60_000),
    () => s.u8().check((n) => n % 2 === 0, "must be even"),
    () => s.standard(z.int().min(0).max(99)),
    () => discord.user(),
    () => s.union([s.int(), s.enum(["auto"])]),
    () => s.union([s.bool(), s.string()]),
    () => s.u8().via({ decode: (n) => `#${n}`, encode: (text) => Number(text.slice(1)) }),
  ),
);
