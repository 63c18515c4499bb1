import type { Plan } from "../codec/plan/plan.js";
import { shortsOf } from "../codec/schema/meta.js";
import { type AnySchema, Schema } from "../codec/schema/schema.js";
import { structCodec } from "../codec/shapes/struct.js";
import { quoted } from "../diagnostics/escape.js";

/** The fields of a struct that no `via` has converted. Only such a struct can be joined with another. */
function planIn({ codec: { shape } }: AnySchema, command: string): Plan {
  if (shape.kind === "struct") return shape.plan;
  throw new TypeError(`command ${quoted(command)} has or inherits globals, so they and its args must be structs`);
}

function withoutLetters(schema: AnySchema, letters: ReadonlyMap<string, string>): AnySchema {
  const { codec } = schema;
  const { short: _, moreShorts: __, ...others } = schema.meta;
  const own = shortsOf(schema.meta);
  const kept = own.filter((letter) => !letters.has(letter));
  if (kept.length < own.length) return kept.reduce((field, letter) => field.short(letter), new Schema(codec, others));
  const inner = codec.shape.kind === "struct" && codec.mapChildren?.((child) => withoutLetters(child, letters));
  return inner ? schema.with({}, inner) : schema;
}

/**
 * One struct with a command's own fields and the globals around it, so that a single decoding checks them all.
 * Where both have the same short option, the command keeps it. It throws if both have the same long one.
 */
export function withGlobals(own: AnySchema, globals: AnySchema, command: string): AnySchema {
  const [inner, outer] = [planIn(own, command), planIn(globals, command)];
  const clash = inner.fields.find(({ property }) => outer.fields.some((other) => other.property === property));
  if (clash) throw new TypeError(`command ${quoted(command)} has the field ${quoted(clash.key)}, and so has a global`);
  if (outer.positionals.length > 0) throw new TypeError(`the globals of ${quoted(command)} cannot be positional`);

  const fields = [
    ...inner.fields,
    ...outer.fields.map((field) => ({ ...field, schema: withoutLetters(field.schema, inner.shorts) })),
  ];
  const codec = structCodec({
    members: fields.map(({ property, key, schema }) => [property, schema.rename(key)]),
    rules: [...inner.rules, ...outer.rules],
  });
  const checks = [...(own.meta.checks ?? []), ...(globals.meta.checks ?? [])];
  return own.with({ checks: checks.length > 0 ? checks : undefined, optional: false, defaultValue: undefined }, codec);
}
