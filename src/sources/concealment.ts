import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { concealIn } from "../codec/secrets/conceal.js";
import { holdsSecret, wordsOf } from "../codec/secrets/names.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Expansion } from "./expansion.js";
import type { OpenSource } from "./source.js";

/**
 * Rules and references carry text from one source into a diagnostic about another, where no single reading could
 * know it for a secret. `options` are those that `guarded` gave for the whole.
 */
export function concealAll(
  found: readonly Diagnostic[],
  schema: AnySchema,
  layers: readonly { source: OpenSource; schema: AnySchema }[],
  expansion: Expansion | undefined,
  options: MappingOptions,
): readonly Diagnostic[] {
  if (found.length === 0 || layers.length === 0 || !holdsSecret(schema)) return found;
  const isHarmless = (name: string): boolean => layers.some((each) => wordsOf(each.schema).of(name) === "public");
  const filledIn = [...(expansion?.used ?? [])].flatMap(([name, text]) => (isHarmless(name) ? [] : text));

  return layers.flatMap(({ source: { name, input, syntax, start, expands }, schema: own }) => {
    const here = found.filter(({ source }) => source === name);
    return concealIn(own, input, { ...options, syntax, start, filledIn: expands ? filledIn : [] }, here);
  });
}
