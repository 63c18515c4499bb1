import fc from "fast-check";
import { decode } from "../codec/decode.js";
import { reasonOf } from "../codec/schema/codec.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { difference } from "../codec/write/difference.js";
import { escapeControls } from "../diagnostics/escape.js";
import { command } from "../grammars/command/grammar.js";
import type { Syntax } from "../grammars/syntax.js";
import { hasForm } from "./capacity.js";
import { sift, wholeOf } from "./sift.js";
import type { TextOptions } from "./texts/arbitraries.js";
import { tripOf } from "./trip.js";
import { arbitrary } from "./values/arbitrary.js";
import { uncarried } from "./values/carried.js";

/** Options of `assertRoundTrip` and `findAmbiguities`. */
export interface RoundTripOptions<T = unknown> extends TextOptions<T> {
  /** Repeats an earlier run. Default: fast-check's, which is fresh each time, but 0 in `findAmbiguities`. */
  seed?: number | undefined;
  /** How many values to try. Default: fast-check's, which is 100, but 500 in `findAmbiguities`. */
  numRuns?: number | undefined;
}

/** A report's lines for a value that does not come back, or "beyond" for one past the syntax's stated limits. */
function reportOn(schema: AnySchema, value: unknown, syntax: Syntax, locale?: string): string[] | "beyond" {
  try {
    if (!hasForm({ schema, value }, syntax)) return "beyond";
    const { text, refusal, isDeclined } = tripOf(schema, value, syntax, undefined, locale);
    if (!refusal) return [];
    if (isDeclined) return "beyond";
    const reason = `error:  ${refusal.message}`;
    if (text === undefined) return [reason];
    const back = decode(schema, text, { syntax, locale });
    const misread = back.ok && difference(value, back.value) ? [`reads:  ${fc.stringify(back.value)}`] : [];
    return [`text:   ${escapeControls(text)}`, ...misread, reason];
  } catch (thrown) {
    // A conversion or a printer of the user's may throw anything.
    return [`error:  ${reasonOf(thrown)}`];
  }
}

/**
 * Throws unless every generated value is printed as text that reads back the same. The error shows the shrunk
 * value and its text. Values past the syntax's documented limits are skipped.
 *
 * @example
 * test("Deploy round-trips", () => assertRoundTrip(Deploy, { syntax: chat }));
 */
export function assertRoundTrip<S extends AnySchema>(schema: S, options: RoundTripOptions<Infer<S>> = {}): void {
  const { syntax = command, overrides, locale, seed, numRuns } = options;
  const trips = sift(
    // The syntax is not passed on, since the values that it fails to carry are the ones to find.
    arbitrary(schema, { overrides }).map((value) => ({ value, trip: reportOn(schema, value, syntax, locale) })),
    ({ trip }) => trip !== "beyond",
    { ...uncarried(syntax), patience: undefined, filled: ({ value }) => wholeOf(value) },
  );
  const run = fc.check(
    fc.property(trips, ({ trip }) => trip.length === 0),
    { ...(seed !== undefined && { seed }), ...(numRuns !== undefined && { numRuns }) },
  );
  if (!run.failed) return;
  if (!run.counterexample) throw new Error(fc.defaultReportMessage(run));
  const [{ value, trip }] = run.counterexample;
  const lines = [`value:  ${escapeControls(fc.stringify(value))}`, ...trip, `replay: { seed: ${run.seed} }`];
  throw new Error([`a value does not survive the ${syntax.name} syntax`, ...lines].join("\n  "));
}
