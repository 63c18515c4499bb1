import fc from "fast-check";
import { string, struct } from "../../codec/builders.js";
import { encode } from "../../codec/encode.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { EncodeError } from "../../codec/write/writer.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Complaints } from "../sift.js";
import { redraw } from "./mood.js";

const MOST_DRAWS = 8;
const PART = "zqpartz";

/** Whether the syntax has a text that reads back as this value. */
export function carries(syntax: Syntax, schema: AnySchema, value: unknown): boolean {
  try {
    encode(schema, value, { syntax });
    return true;
  } catch (thrown) {
    if (thrown instanceof EncodeError) return false;
    throw thrown;
  }
}

export const uncarried = ({ name }: Syntax, whose = "this schema"): Complaints<unknown> => ({
  none: () => `the ${name} syntax cannot carry the values of ${whose}`,
  trivial: () => `the ${name} syntax can carry only trivial values of ${whose}`,
});

/**
 * The values of one field or item, drawn again a few times if the syntax cannot carry them. A filter on whole values
 * alone would starve on a large schema, since each part is one more chance of a refusal.
 */
export class MostlyCarried extends fc.Arbitrary<unknown> {
  private readonly holder: AnySchema;
  private isHopeless: boolean | undefined;

  constructor(
    private readonly values: fc.Arbitrary<unknown>,
    schema: AnySchema,
    private readonly syntax: Syntax,
    /** Keys of the whole schema, which a text may be taken for. */
    keys: readonly string[],
  ) {
    super();
    const others = Object.fromEntries(keys.map((key) => [key, string().optional()]));
    this.holder = struct({ ...others, [PART]: schema.with({ key: PART, aliases: [] }) }).named("holder");
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<unknown> {
    for (let draws = 1; ; draws++) {
      const drawn = redraw(random, draws, this.values, bias);
      if (draws === MOST_DRAWS || this.isHopeless || this.isCarried(drawn.value)) return drawn;
      // The seed is fixed, so that the answer does not depend on what was generated before.
      this.isHopeless ??= !fc.sample(this.values, { seed: 0, numRuns: 40 }).some((value) => this.isCarried(value));
      if (this.isHopeless) return drawn;
    }
  }

  canShrinkWithoutContext(value: unknown): value is unknown {
    return this.values.canShrinkWithoutContext(value);
  }

  shrink(value: unknown, context: unknown): fc.Stream<fc.Value<unknown>> {
    return this.values.shrink(value, context);
  }

  private isCarried(part: unknown): boolean {
    return carries(this.syntax, this.holder, part === undefined ? {} : { [PART]: part });
  }
}
