// A lost quote, bracket, sign or separator can cause several errors, and hide others. So near such an error the search
// tries a few small repairs, and keeps the one after which the text reads best. That gives one diagnostic in place of
// all that the slip caused, and uncovers the mistakes that it had hidden.
import { memoized } from "../../../ast/memo.js";
import { type Diagnostic, isError, remedy } from "../../../diagnostics/diagnostic.js";
import { spliced } from "../../../diagnostics/fixes.js";
import { conclude, type Result, salvage, success } from "../../../diagnostics/result.js";
import { settingsOf } from "../../../diagnostics/settings.js";
import { foldName } from "../../../diagnostics/suggest.js";
import type { SyntaxReader } from "../../../grammars/syntax.js";
import { readDirectly } from "../../direct/index.js";
import { keysInAnySyntax } from "../../read/hints.js";
import type { MappingOptions } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { concealIn } from "../../secrets/conceal.js";
import { transcriptIn } from "../../secrets/transcript.js";
import { roundsFor } from "./candidates.js";
import { REACH, stuckKey } from "./scene.js";
import { marksOf } from "./tokens.js";
import { areRivalMarks, entriesIn, judge, type Mapped, movedBack, type Trial, verdict } from "./trial.js";

type Options = (MappingOptions & { start?: number | undefined }) | undefined;

/** The work that a search may do, beyond that of one more reading. A unit is about what one entry takes to read. */
const BUDGET = 4096;
/** Text with more mistakes than this has not merely slipped. */
const MOST_MISTAKES = 100;

const workOf = (text: string, { result, findings }: Mapped): number =>
  16 + text.length / 16 + entriesIn(findings?.root) + (findings?.retracted ?? 0) + 4 * result.diagnostics.length;

/** The names of a schema's keys and of each part of a dotted one, folded. */
const keysOf = memoized((schema: AnySchema): ReadonlySet<string> => {
  const names = keysInAnySyntax(schema).flatMap(({ key, aliases }) => (key ? [key, ...aliases] : []));
  return new Set(names.flatMap((name) => [name, ...name.split(".")]).map(foldName));
});

/** A failed result, with each slip of punctuation reported once, and with its repair. `map` is the plain way to read. */
export function repaired<T>(
  first: Mapped<T>,
  schema: AnySchema,
  original: string,
  syntax: SyntaxReader,
  options: Options,
  map: (schema: AnySchema, text: string, options: Options) => Mapped,
): Result<T> {
  const { result } = first;
  const isHopeless = ({ diagnostics }: Result<unknown>): boolean =>
    diagnostics.length > MOST_MISTAKES || diagnostics.some(({ code }) => code === "limit");
  if (!syntax.description || isHopeless(result)) return result;
  const settings = settingsOf(options);
  const keys = keysOf(schema);
  const ground = { marks: marksOf(syntax.description), keys, say: settings.messages, start: options?.start ?? 0 };
  // Warnings weigh less than errors in the search, so they become errors only at the end.
  const lenient = options?.strict ? { ...options, strict: false } : options;
  let budget = BUDGET + workOf(original, first);

  /** Whether punctuation could be behind a diagnostic. `force:maybe` needs no search. */
  function isSuspect(diagnostic: Diagnostic, text: string): boolean {
    const { code, start, end } = diagnostic;
    // A key that the caller chose to be warned of stays a warning.
    if (code === "unknown-field" && options?.unknown === "warn") return false;
    if (!isError(diagnostic)) return diagnostic.fix !== undefined;
    // The parser has read the whole token, and knows how to spell it.
    const [change] = code === "syntax" && end - start > 1 ? (diagnostic.fix ?? []) : [];
    if (change?.start === start && change.end === end) return false;
    if (code === "syntax" || code === "unexpected-argument") return true;
    const typed = text.slice(start, end);
    if (code !== "invalid-value" && code !== "unknown-field") return false;
    return /[^\w.+-]/.test(typed) || (code === "unknown-field" && stuckKey(typed, keys) !== undefined);
  }

  /** The repairs that cure a diagnostic, and whether the budget was enough to try all. */
  function trialsFor(suspect: Diagnostic, text: string, before: Mapped): [Trial[], isWhole: boolean] {
    const trials: Trial[] = [];
    const tried = new Set([text]);
    // The text around the error is cut into tokens. One line is little.
    if (!ground.marks.isMultiline) budget -= Math.min(text.length, 2 * REACH) / 4;
    for (const round of roundsFor(suspect, text, ground)) {
      for (const repair of round) {
        if (budget <= 0) return [trials, false];
        const changed = spliced(text, repair.changes);
        if (tried.has(changed)) continue;
        tried.add(changed);
        // Only a tree shows which of several repairs keeps the most keys.
        const value = round.length + trials.length > 1 ? undefined : readDirectly(schema, changed, syntax, lenient);
        const after =
          value === undefined ? map(schema, changed, lenient) : { result: success(value), findings: undefined };
        budget -= workOf(changed, after);
        const outcome = isHopeless(after.result) ? undefined : judge(repair, text, before, after, keys);
        if (outcome?.cured.includes(suspect)) trials.push({ repair, round, text: changed, after, ...outcome });
      }
      if (trials.some(({ isSure, after }) => isSure && after.result.ok)) break;
    }
    return [trials, true];
  }

  /** The diagnostics to report for a text, or nothing if no repair helps. */
  function diagnose(text: string, mapped: Mapped): Diagnostic[] | undefined {
    for (const suspect of mapped.result.ok ? [] : mapped.result.diagnostics) {
      const chosen = budget > 0 && isSuspect(suspect, text) && verdict(...trialsFor(suspect, text, mapped));
      if (!chosen) continue;
      const { best, found } = chosen;
      const rest = diagnose(best.text, best.after) ?? best.after.result.diagnostics;
      // A fix that is found only after a guess is no surer than that guess.
      const isSure = ({ start }: Diagnostic, fix: Diagnostic["fix"]): boolean =>
        (!found.guess || mapped.result.diagnostics.some((old) => old.start === start && old.fix)) &&
        !fix?.some((own) => best.repair.changes.some((change) => areRivalMarks(own, change)));
      const others = rest.map((each) => movedBack(each, best.repair));
      return [found, ...others.map(({ fix, ...each }) => ({ ...each, ...remedy(fix, isSure(each, fix)) }))];
    }
    return undefined;
  }

  const found = diagnose(original, lenient === options ? first : map(schema, original, lenient));
  if (!found) return result;
  const shown = transcriptIn(options) ? concealIn(schema, original, { ...options, syntax }, found) : found;
  return conclude(salvage(result), shown, settings);
}
