import type { AnySchema } from "../codec/schema/schema.js";
import { concealIn, withoutSecrets } from "../codec/secrets/conceal.js";
import { holdsSecret, namesIn } from "../codec/secrets/names.js";
import { secretsFor, secretsIn } from "../codec/secrets/values.js";
import type { Diagnostic, Path } from "../diagnostics/diagnostic.js";
import type { Expansion } from "./expansion.js";
import type { Setting } from "./fields.js";
import { type Given, type Reading, startsWith } from "./reading.js";

const isAround = (outer: Path, inner: Path): boolean => outer.length < inner.length && startsWith(inner, outer);

/**
 * Rules and references carry text from one source into a diagnostic about another, where no single reading could
 * know it for a secret.
 */
export function concealAll(
  found: readonly Diagnostic[],
  schema: AnySchema,
  readings: readonly Reading[],
  chosen: ReadonlyMap<Setting, Given>,
  expansion: Expansion | undefined,
): readonly Diagnostic[] {
  if (found.length === 0 || readings.length === 0 || !holdsSecret(schema)) return found;
  const isHarmless = (name: string): boolean => readings.some((each) => namesIn(each.schema).of(name) === "public");
  const filledIn = [...(expansion?.used ?? [])].flatMap(([name, text]) => (isHarmless(name) ? [] : text));
  const given = [...chosen].flatMap(([setting, { value }]) => secretsIn(setting.schema, value));

  return readings.flatMap(({ source, schema: own }) => {
    const here = found.filter((each) => each.source === source.name).map(({ hidden: _, ...each }) => each);
    return concealIn(own, source.input, source, here).map((each) => {
      const isOfWhole = each.code === "rule" || [...chosen.keys()].some(({ path }) => isAround(each.path, path));
      const texts = [...(isOfWhole ? given : []), ...(source.expands ? filledIn : [])];
      return each.code === "missing-field" ? each : withoutSecrets(each, secretsFor(schema, texts), []);
    });
  });
}
