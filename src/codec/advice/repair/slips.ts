import type { GroupNode } from "../../../ast/nodes.js";
import { type Diagnostic, isError } from "../../../diagnostics/diagnostic.js";
import { conclude, type Result, salvage } from "../../../diagnostics/result.js";
import { settingsOf } from "../../../diagnostics/settings.js";
import type { Hints } from "../../../grammars/hints.js";
import type { Syntax } from "../../../grammars/syntax.js";
import { hintsOf } from "../../read/hints.js";
import type { MappingOptions } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { concealIn } from "../../secrets/conceal.js";
import { type Reading, Search } from "./search.js";

type Options = MappingOptions & { syntax: Syntax; start?: number | undefined };

/** Text with more mistakes than this has not merely slipped, and each trial reading of it would be slow. */
const MOST_MISTAKES = 100;

const known = new WeakMap<Hints, WeakMap<object, ReadonlySet<string>>>();

/** Each key as it may be written, and each part of a dotted one. */
function writtenKeys(schema: AnySchema, { traits }: Syntax): ReadonlySet<string> {
  const hints = hintsOf(schema, traits);
  const cached = known.get(hints)?.get(traits);
  if (cached) return cached;
  const byTraits = known.get(hints) ?? new WeakMap<object, ReadonlySet<string>>();
  const spellings = (key: string): string[] => [key, traits.spellKey(key).replace(/^-+/, ""), ...key.split(".")];
  const keys = new Set(hints.keys.flatMap(({ key, aliases }) => (key ? [key, ...aliases] : [])).flatMap(spellings));
  known.set(hints, byTraits.set(traits, keys));
  return keys;
}

/** Whether punctuation could be behind an error. `force:maybe` needs no search. */
function mayBeSlip(diagnostic: Diagnostic, text: string, keys: ReadonlySet<string>): boolean {
  const { code, start, end, fix } = diagnostic;
  if (!isError(diagnostic)) return fix !== undefined;
  if (code === "syntax" || code === "unexpected-argument") return true;
  if (code !== "invalid-value" && code !== "unknown-field") return false;
  const typed = text.slice(start, end);
  if (/[^\w.+-]/.test(typed)) return true;
  const written = typed[0] === "-" ? typed.replace(/^-+/, "") : typed;
  for (const key of keys) if (written.startsWith(key)) return true;
  return false;
}

/** A failed result, with its slips of punctuation each reported once and given a fix. `decode` is the plain way to read. */
export function withSlipsFound<T>(
  result: Result<T>,
  schema: AnySchema,
  text: string,
  options: Options,
  decode: (text: string, options: Options) => Result<unknown>,
): Result<T> {
  const { syntax, start = 0 } = options;
  const { description } = syntax;
  const isHopeless =
    result.diagnostics.length > MOST_MISTAKES || result.diagnostics.some(({ code }) => code === "limit");
  if (!description || isHopeless) return result;
  const [first, second] = result.diagnostics;
  // At a lost separator the parser reads on as if it were there, so a search could find nothing more.
  const isSolved = !second && first?.start === first?.end && first?.fix?.[0]?.text === description.separator.trim();
  if (isSolved) return result;
  const keys = writtenKeys(schema, syntax);
  // A key that the caller chose to be warned of stays a warning.
  const isSuspect = (each: Diagnostic, within: string): boolean =>
    mayBeSlip(each, within, keys) && !(options.unknown === "warn" && each.code === "unknown-field");
  if (!result.diagnostics.some((each) => isSuspect(each, text))) return result;

  let root: GroupNode | undefined;
  const parse: Syntax["parse"] = (input, parseOptions) => {
    const parsed = syntax.parse(input, parseOptions);
    root = salvage(parsed);
    return parsed;
  };
  // Warnings weigh less than errors in the search, so they become errors only at the end.
  const lenient = { ...options, syntax: { ...syntax, parse }, strict: false };
  const read = (changed: string): Reading => {
    const read = decode(changed, lenient);
    return { diagnostics: read.diagnostics, value: salvage(read), root };
  };
  const settings = settingsOf(options);
  const found = new Search({ description, start, keys, messages: settings.messages, isSuspect, read }).diagnose(text);
  return found ? conclude(salvage(result), concealIn(schema, text, options, found), settings) : result;
}
