import { keyedBy } from "../codec/pairs.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { guarded } from "../codec/secrets/transcript.js";
import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { conclude, type Result } from "../diagnostics/result.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { closest } from "../diagnostics/suggest.js";
import { concealAll } from "./concealment.js";
import { nameIn } from "./environment.js";
import { type Definition, Expansion } from "./expansion.js";
import { type Setting, settingsIn } from "./fields.js";
import { type Given, Reading, startsWith } from "./reading.js";
import { type OpenSource, open, type Source, treeOf } from "./source.js";
import { readWhole } from "./whole.js";

/**
 * Reads one value from several places, such as flags, the environment and a .env file. For each field the first source
 * that gives it wins, and required fields and rules are checked on the whole. Each diagnostic names its `source`.
 *
 * @example
 * const sources = [
 *   { name: "flags", input: process.argv.slice(2), syntax: argv },
 *   { name: "environment", input: process.env, env: true },
 *   { name: ".env", input: readFileSync(".env", "utf8"), syntax: lines, env: true, expand: true },
 * ];
 * const result = fromSources(Config, sources);
 * if (!result.ok) console.error(formatDiagnostics(sources, result.diagnostics));
 */
export function fromSources<S extends AnySchema>(
  schema: S,
  sources: readonly Source[],
  options: MappingOptions = {},
): Result<Infer<S>> {
  const repeated = sources.find(({ name }, at) => sources.findIndex((other) => other.name === name) < at);
  if (repeated) throw new TypeError(`two sources are named "${repeated.name}"`);
  options = guarded(schema, options);
  const opened = sources.filter(({ input }) => input !== undefined).map(open);
  const { shape } = schema.codec;
  const root = shape.kind === "lazy" ? shape.resolve() : schema;
  const settings = settingsIn(root);
  const expansion = opened.some(({ expands }) => expands) ? expansionFor(root, settings, opened, options) : undefined;

  const chosen = new Map<Setting, Given>();
  const found: Diagnostic[] = [];
  const readings = opened.map((source) => {
    const isTaken = (setting: Setting): boolean => chosen.has(setting) && !isShared(setting);
    const own = { ...options, unknown: source.unknown ?? options.unknown };
    const reading = new Reading(source, root, settings, isTaken, source.expands ? expansion : undefined, own).read();
    for (const [setting, given] of reading.given) chosen.set(setting, merged(chosen.get(setting), given));
    for (const diagnostic of reading.diagnostics) found.push({ source: source.name, ...diagnostic });
    return reading;
  });
  for (const each of readings.flatMap((reading) => reading.unclaimed((setting) => chosen.has(setting))))
    found.push(each);

  const whole = readWhole(root, settings, chosen, opened, options);
  const isExplained = ({ code, path }: Diagnostic): boolean =>
    code === "missing-field" && found.some((other) => explains(other, path, settings));
  for (const each of whole.diagnostics.filter((each) => !isExplained(each))) found.push(each);
  return inOrder(whole.value, concealAll(found, root, readings, expansion, options), opened, options);
}

/** The keys of a record that has no key of its own stand among the other fields, so each may have its own source. */
const isShared = ({ hasKey, schema }: Setting): boolean => !hasKey && baseShape(schema).kind === "record";

function merged(earlier: Given | undefined, later: Given): Given {
  if (!earlier) return later;
  const value = { ...(later.value as object), ...(earlier.value as object) };
  return { ...earlier, value, isValid: earlier.isValid && later.isValid };
}

/** Whether a missing field was probably given, under a misspelt key or in text that was not read. */
function explains(other: Diagnostic, missing: Diagnostic["path"], settings: readonly Setting[]): boolean {
  if (!isError(other)) return false;
  if (other.code === "limit" || (other.path.length > 0 && startsWith(missing, other.path))) return true;
  if (other.code !== "unknown-field") return false;
  const meant = closest(
    other.path.join("."),
    settings.map(({ key }) => key),
  );
  return settings.some(({ key, path }) => key === meant && startsWith(missing, path));
}

/** A reference may name any key of any source, and a setting's variable also finds it where it has another key. */
function expansionFor(
  schema: AnySchema,
  settings: readonly Setting[],
  sources: readonly OpenSource[],
  options: MappingOptions,
): Expansion {
  const prefixes = [...new Set(["", ...sources.flatMap(({ prefix }) => prefix ?? [])])];
  const variables = new Map(settings.map(({ key, variables }) => [key, prefixes.flatMap(variables)]));
  const definitions = new Map<string, Definition[]>();
  for (const source of sources) {
    // Within one source the last assignment counts.
    for (const entry of treeOf(source, schema, options)?.entries.toReversed() ?? []) {
      const key = nameIn(entry);
      if (key === undefined) continue;
      for (const name of new Set([key, ...((source.prefix === undefined && variables.get(key)) || [])])) {
        const definition = { source, node: entry.value };
        if (!definitions.get(name)?.push(definition)) definitions.set(name, [definition]);
      }
    }
  }
  return new Expansion(definitions, settingsOf(options), withOverrides(sourceMessages, options.messages));
}

/** Concludes as if the sources were one text, so that diagnostics come source by source, under one limit. */
function inOrder<T>(
  value: unknown,
  found: readonly Diagnostic[],
  sources: readonly OpenSource[],
  options: MappingOptions,
): Result<T> {
  // A broken variable is reported once, however many values refer to it.
  const unique = new Map(found.map((each) => [[each.source, each.start, each.end, each.message].join(), each]));
  let length = 0;
  const placed = sources.map((source) => {
    const offset = length;
    length += source.text.length + 1;
    return { ...source, offset };
  });
  const moved = (each: Diagnostic, by: number): Diagnostic => ({ ...each, start: each.start + by, end: each.end + by });
  const joined = Array.from(unique.values(), (each) =>
    moved(each, placed.find(({ name }) => name === each.source)?.offset ?? 0),
  );
  const result = conclude<T, never>(value, joined, settingsOf(options));
  const diagnostics = result.diagnostics.map((each) => {
    const source = placed.findLast(({ offset }) => offset <= each.start);
    if (!source) return each;
    const own = { ...moved(each, -source.offset), source: source.name };
    return source.pairs ? keyedBy(source.pairs, own) : own;
  });
  return { ...result, diagnostics };
}
