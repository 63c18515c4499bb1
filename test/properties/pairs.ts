import { EncodeError, fromPairs, lines, toAst, toPairs } from "argotkit";
import { DEFAULT_TRAITS } from "../../src/grammars/syntax.js";
import { mustCarry } from "../../src/testing/laws/limits.js";
import { mutate } from "../../src/testing/laws/noise.js";
import { expectValue } from "../../src/testing/laws/reading.js";
import type { Subject } from "../../src/testing/laws/runner.js";
import { expectSound } from "../../src/testing/laws/soundness.js";
import { Broken } from "../../src/testing/laws/trial.js";

/** Only quotes, which pairs lack, tell such text from null, or from a key that stands alone. */
const isLikeKeyword = ({ value }) => value.quoted && ["null", "true"].includes(value.value);

function pairsOf(schema, value) {
  try {
    return toPairs(schema, value);
  } catch (thrown) {
    if (!(thrown instanceof EncodeError)) throw thrown;
    if (!mustCarry({}, { traits: DEFAULT_TRAITS }, { schema, value })) return undefined;
    if (toAst(schema, value, { syntax: lines }).entries.some(isLikeKeyword)) return undefined;
    throw new Broken("a value is refused", { value, reason: thrown.message });
  }
}

/** `toPairs` and `fromPairs` have no text of their own, so they get the laws that need none, on query strings. */
export const pairs: Subject = {
  name: "pairs",
  lawsFor(schema, { value, count, mutations, noise }) {
    const options = count === 3 ? ({ unknown: "warn", duplicate: "last" } as const) : {};
    const isSound = (query: string) => expectSound(query, () => fromPairs(schema, new URLSearchParams(query), options));
    return {
      noise: () => isSound(noise),
      roundTrip() {
        const written = pairsOf(schema, value);
        return !written || expectValue(fromPairs(schema, written), value, written);
      },
      mutations() {
        const written = pairsOf(schema, value);
        return written !== undefined && isSound(mutations.reduce(mutate, String(new URLSearchParams(written))));
      },
    };
  },
};
