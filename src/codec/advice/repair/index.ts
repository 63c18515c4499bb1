import { memoized } from "../../../ast/memo.js";
import { changesOf, type Diagnostic, isError } from "../../../diagnostics/diagnostic.js";
import { conclude, type Result, salvage } from "../../../diagnostics/result.js";
import { settingsOf } from "../../../diagnostics/settings.js";
import type { SyntaxReader } from "../../../grammars/syntax.js";
import type { DecodeOptions } from "../../decode.js";
import { readDirectly } from "../../direct/index.js";
import { hintsOf } from "../../read/hints.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { concealIn } from "../../secrets/conceal.js";
import { type Attempt, Search } from "./search.js";
import { marksOf } from "./tokens.js";

/** A text as it was read by way of its tree. There is no reader if there was no tree. */
export interface Mapped<T = unknown> {
  result: Result<T>;
  findings: Reader | undefined;
}

/** Text with more mistakes than this has not merely slipped. */
const MOST_MISTAKES = 100;

/** Each key as it may be written, and each part of a dotted one. */
const writtenKeys = memoized((traits: SyntaxReader["traits"]) =>
  memoized((schema: AnySchema): ReadonlySet<string> => {
    const names = hintsOf(schema, traits).keys.flatMap(({ key, aliases }) => (key ? [key, ...aliases] : []));
    return new Set(names.flatMap((key) => [key, traits.spellKey(key).replace(/^-+/, ""), ...key.split(".")]));
  }),
);

/** Whether punctuation could be behind an error. `force:maybe` needs no search. */
function mayBeSlip(diagnostic: Diagnostic, text: string, unknown: DecodeOptions["unknown"]): boolean {
  const { code, start, end } = diagnostic;
  // A key that the caller chose to be warned of stays a warning.
  if (code === "unknown-field" && unknown === "warn") return false;
  if (!isError(diagnostic)) return changesOf(diagnostic) !== undefined;
  // The parser has read the whole token, and knows how to spell it.
  const [change] = code === "syntax" && end - start > 1 ? (diagnostic.fix ?? []) : [];
  if (change?.start === start && change.end === end) return false;
  if (code === "syntax" || code === "unexpected-argument") return true;
  return (code === "invalid-value" || code === "unknown-field") && /[^\w.+-]/.test(text.slice(start, end));
}

function attemptOf(text: string, { result, findings }: Mapped): Attempt {
  const refusals = findings?.retracted ?? 0;
  return { text, diagnostics: result.diagnostics, value: salvage(result), root: findings?.root, refusals };
}

/** A failed result, with each slip of punctuation reported once, and with its repair. */
export function repaired<T>(
  first: Mapped<T>,
  schema: AnySchema,
  text: string,
  syntax: SyntaxReader,
  options: DecodeOptions | undefined,
  map: (schema: AnySchema, text: string, options: DecodeOptions | undefined) => Mapped,
): Result<T> {
  const { result } = first;
  const { description } = syntax;
  const isSuspect = (each: Diagnostic, within: string): boolean => mayBeSlip(each, within, options?.unknown);
  const isHopeless =
    result.diagnostics.length > MOST_MISTAKES || result.diagnostics.some(({ code }) => code === "limit");
  if (!description || isHopeless || !result.diagnostics.some((each) => isSuspect(each, text))) return result;

  // Warnings weigh less than errors in the search, so they become errors only at the end.
  const lenient = options?.strict ? { ...options, strict: false } : options;
  function attempt(changed: string, needsTree: boolean): Attempt {
    const value = needsTree ? undefined : readDirectly(schema, changed, syntax, lenient);
    if (value === undefined) return attemptOf(changed, map(schema, changed, lenient));
    return { text: changed, diagnostics: [], value, root: undefined, refusals: 0 };
  }
  const settings = settingsOf(options);
  const start = options?.start ?? 0;
  const keys = writtenKeys(syntax.traits)(schema);
  const ground = { marks: marksOf(description), keys, say: settings.messages, start, isSuspect, attempt };
  const original = lenient === options ? attemptOf(text, first) : attempt(text, true);
  const found = new Search(ground, original).diagnose(original);
  if (found === original.diagnostics) return result;
  return conclude(salvage(result), concealIn(schema, text, { ...options, syntax }, found), settings);
}
