import { hintsOf } from "../codec/read/hints.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { guarded } from "../codec/secrets/transcript.js";
import { type Diagnostic, isError, type Path } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { conclude, type Result, salvage } from "../diagnostics/result.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { closest } from "../diagnostics/suggest.js";
import { concealAll } from "./concealment.js";
import { type Given, readSource } from "./contribution.js";
import { nameIn } from "./environment.js";
import { type Assignments, Expansion } from "./expansion.js";
import { type Layout, layoutOf, type Setting, startsWith } from "./fields.js";
import { type OpenSource, openAll, type Source } from "./source.js";
import { readWhole } from "./whole.js";

/**
 * Reads one value from several places, such as flags, the environment and a .env file. For each field the first source
 * that gives it wins, and required fields and rules are checked on the whole. Each diagnostic names its `source`.
 *
 * @example
 * const sources = [
 *   { name: "flags", input: process.argv.slice(2), syntax: argv },
 *   { name: "environment", input: process.env, env: true },
 *   { name: ".env", input: readFileSync(".env"), syntax: lines, env: true, expand: true },
 * ];
 * const result = fromSources(Config, sources);
 * if (!result.ok) console.error(formatDiagnostics(sources, result.diagnostics));
 */
export function fromSources<S extends AnySchema>(
  schema: S,
  sources: readonly Source[],
  options: MappingOptions = {},
): Result<Infer<S>> {
  const guardedOptions = guarded(schema, options);
  return readSources(schema, openAll(sources, guardedOptions), guardedOptions);
}

/** `fromSources`, with the options that `guarded` gave. */
export function readSources<T>(schema: AnySchema, parts: readonly OpenSource[], options: MappingOptions): Result<T> {
  const { shape } = schema.codec;
  const layout = layoutOf(shape.kind === "lazy" ? shape.resolve() : schema);
  const sources = parts.filter(({ name }, at) => name !== parts[at - 1]?.name);
  const expansion = sources.some(({ expands }) => expands) ? expansionFor(layout, sources, options) : undefined;

  const chosen = new Map<Setting, Given>();
  const contributions = parts.map((source) => {
    const own = { ...options, unknown: source.unknown ?? options.unknown };
    const contribution = readSource(source, layout, chosen, expansion, own);
    for (const [setting, given] of contribution.given) chosen.set(setting, merged(chosen.get(setting), given));
    return contribution;
  });
  const found = contributions.flatMap(({ source: { name, section, locate }, diagnostics, variables }) => {
    // With no text to point into, only its section tells apart two places for one setting. `locate` completes the key.
    const key = locate && section?.key;
    const all = [...diagnostics, ...(variables?.unclaimed(chosen, expansion) ?? [])];
    return all.map((each): Diagnostic => ({ source: name, ...each, ...(key && { key }) }));
  });

  const whole = readWhole(layout, chosen, sources, options);
  const isExplained = ({ code, path }: Diagnostic): boolean =>
    code === "missing-field" && found.some((other) => explains(other, path, layout.settings));
  const all = [...found, ...whole.diagnostics.filter((each) => !isExplained(each))];
  const passages = contributions.filter(({ source }) => sources.includes(source));
  return inOrder(whole.value, concealAll(all, layout.schema, passages, expansion, options), sources, options);
}

function merged(earlier: Given | undefined, later: Given): Given {
  if (!earlier) return later;
  const value = { ...(later.value as object), ...(earlier.value as object) };
  return { ...earlier, value, isValid: earlier.isValid && later.isValid };
}

/** Whether a missing field was probably given, under a misspelt key or in text that was not read. */
function explains(other: Diagnostic, missing: Path, settings: readonly Setting[]): boolean {
  const { code, path } = other;
  if (!isError(other)) return false;
  // A mistake with no path is of a whole source, unless it is one broken line among others.
  const isOfWhole = code === "limit" || code === "invalid-value" || other.placeless;
  if (path.length > 0 ? code === "limit" || startsWith(missing, path) : isOfWhole) return true;
  const keys = settings.map(({ key }) => key);
  const meant = code === "unknown-field" && closest(path.join("."), keys);
  return settings.some(({ key, path }) => key === meant && startsWith(missing, path));
}

/** A reference may name any key of any source, and a setting's variable also finds it where it has another key. */
function expansionFor(
  { schema, settings }: Layout,
  sources: readonly OpenSource[],
  options: MappingOptions,
): Expansion {
  const prefixes = [...new Set(["", ...sources.flatMap(({ prefix }) => prefix ?? [])])];
  const variables = new Map(settings.map(({ key, variables }) => [key, prefixes.flatMap(variables)]));
  const definitions = new Map<string, Assignments[]>();
  for (const source of sources) {
    const { syntax, input, start, prefix } = source;
    const hints = prefix === undefined ? hintsOf(schema, syntax.traits) : undefined;
    for (const entry of salvage(syntax.parse(input, { ...options, hints, start }))?.entries ?? []) {
      const key = nameIn(entry);
      if (key === undefined) continue;
      for (const name of new Set([key, ...((prefix === undefined && variables.get(key)) || [])])) {
        const known = definitions.get(name) ?? [];
        if (known.at(-1)?.source !== source) known.push({ source, nodes: [] });
        known.at(-1)?.nodes.push(entry.value);
        definitions.set(name, known);
      }
    }
  }
  return new Expansion(definitions, settingsOf(options), withOverrides(sourceMessages, options.messages));
}

/** Diagnostics come source by source, under one limit. While that is applied, each starts at its index. */
function inOrder<T>(
  value: unknown,
  found: readonly Diagnostic[],
  sources: readonly OpenSource[],
  options: MappingOptions,
): Result<T> {
  // A broken variable is reported once, however many values refer to it.
  const unique = new Map(found.map((each) => [[each.source, each.start, each.end, each.message].join(), each]));
  const rank = ({ source }: Diagnostic): number => sources.findIndex(({ name }) => name === source);
  const sorted = [...unique.values()].sort((a, b) => rank(a) - rank(b) || a.start - b.start);
  const movedTo = (each: Diagnostic, start: number) => ({ ...each, start, end: start + each.end - each.start });
  const result = conclude<T, never>(value, sorted.map(movedTo), settingsOf(options));
  const diagnostics = result.diagnostics.map((each) => {
    const original = sorted[each.start] as Diagnostic;
    const source = sources[rank(original)];
    const own = { ...movedTo(each, original.start), ...(source && { source: source.name }) };
    return source?.locate?.(own) ?? own;
  });
  return { ...result, diagnostics };
}
