import type { Span } from "../../ast/nodes.js";
import { decode } from "../../codec/decode.js";
import { spannedValues } from "../../codec/write/difference.js";
import type { Result } from "../../diagnostics/result.js";
import { hasForm } from "../capacity.js";
import { tripOf } from "../trip.js";
import { isPlain, mustCarry } from "./limits.js";
import type { Refusals } from "./refusals.js";
import { isSame } from "./same.js";
import { Broken, brief, errorsOf, type Law } from "./trial.js";

export function expectValue(result: Result<unknown>, value: unknown, text: unknown): true {
  if (!result.ok) throw new Broken("a valid text is refused", { value, text, errors: brief(errorsOf(result)) });
  if (!isSame(result.value, value)) throw new Broken("a text is misread", { value, text, read: result.value });
  return true;
}

/** A value is printed as text that reads back the same, or else is refused for a reason that the syntax has given. */
export const roundTrip =
  (refusals: Refusals): Law =>
  ({ schema, syntax, carries, sample: { value, rolls } }) => {
    const root = { schema, value };
    const trip = tripOf(schema, value, syntax, rolls.length % 3 === 1 ? 20 : undefined);
    if (isPlain(root, syntax) && !trip.lacksQuotes) refusals.note(value, trip);
    const { text, refusal, isDeclined } = trip;
    if (!refusal) return expectValue(decode(schema, text ?? "", { syntax }), value, text);
    const isAllowed = carries ? !mustCarry(carries, syntax, root) : isDeclined || !hasForm(root, syntax);
    if (isAllowed || trip.lacksQuotes) return true;
    const how = `a value is ${isDeclined ? "refused" : "not printed as it is read"}`;
    throw new Broken(how, { value, ...(text !== undefined && { text }), reason: refusal.message });
  };

function spansIn(value: unknown): (Span & { value: unknown })[] {
  if (typeof value !== "object" || value === null) return [];
  const own = spannedValues.has(value) ? [value as Span & { value: unknown }] : [];
  return [...own, ...Object.values(value).flatMap(spansIn)];
}

/**
 * Every other way to write a value reads the same, and with no warning if the value is plain. A `spanned` number
 * points at its own digits.
 */
export const spellings: Law = ({ schema, syntax, sample, text }) => {
  if (text === undefined) return false;
  const result = decode(schema, text, { syntax });
  expectValue(result, sample.value, text);
  const doubts = result.diagnostics.filter(({ code }) => code !== "deprecated");
  if (doubts.length > 0 && sample.isOrdinary && isPlain({ schema, value: sample.value }, syntax))
    throw new Broken("an ordinary text gets a warning", { text, reason: doubts[0]?.message });
  for (const { value, start, end } of spansIn(result.ok && result.value)) {
    // A default has no place in the text.
    const isAstray = end > text.length || (end > 0 && typeof value === "number" && !/\d/.test(text.slice(start, end)));
    if (isAstray) throw new Broken("a spanned value is misplaced", { text, value, start, end });
  }
  return true;
};
