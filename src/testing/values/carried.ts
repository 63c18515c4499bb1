import fc from "fast-check";
import { string, struct } from "../../codec/builders.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Complaints } from "../sift.js";
import { Steered } from "../steered.js";
import { tripOf } from "../trip.js";
import { redraw } from "./mood.js";

const MOST_DRAWS = 8;
const PART = "zqpartz";

/** Whether the syntax has a text that reads back as this value. */
export const carries = (syntax: Syntax, schema: AnySchema, value: unknown): boolean =>
  !tripOf(schema, value, syntax).refusal;

export const uncarried = ({ name }: Syntax, whose = "this schema"): Complaints<unknown> => ({
  // Each try prints a value and reads it back, and its parts have had several tries already.
  patience: 500,
  none: () => `the ${name} syntax cannot carry the values of ${whose}`,
  trivial: () => `the ${name} syntax can carry only trivial values of ${whose}`,
});

/**
 * The values of one field or item, drawn again a few times if the syntax cannot carry them. A filter on whole values
 * alone would starve on a large schema, since each part is one more chance of a refusal.
 */
export function mostlyCarried(
  values: fc.Arbitrary<unknown>,
  schema: AnySchema,
  syntax: Syntax,
  /** Keys of the whole schema, which a text may be taken for. */
  keys: readonly string[],
): fc.Arbitrary<unknown> {
  const others = Object.fromEntries(keys.map((key) => [key, string().optional()]));
  const holder = struct({ ...others, [PART]: schema.with({ key: PART, aliases: [] }) }).named("holder");
  const isCarried = (part: unknown): boolean => carries(syntax, holder, part === undefined ? {} : { [PART]: part });
  let isHopeless: boolean | undefined;
  return new Steered((random, bias) => {
    for (let draws = 1; ; draws++) {
      const drawn = redraw(random, draws, values, bias);
      if (draws === MOST_DRAWS || isHopeless || isCarried(drawn.value)) return drawn;
      // The seed is fixed, so that the answer does not depend on what was generated before.
      isHopeless ??= !fc.sample(values, { seed: 0, numRuns: 40 }).some(isCarried);
      if (isHopeless) return drawn;
    }
  }, values);
}
