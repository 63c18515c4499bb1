import { NOWHERE } from "../ast/build.js";
import type { Entry, Span } from "../ast/nodes.js";
import { decodeAlong } from "../codec/decode.js";
import { Trail } from "../codec/edit/trail.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { getOwn, isPlainObject } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { type Diagnostic, isError, type Path } from "../diagnostics/diagnostic.js";
import { covers } from "../diagnostics/redact.js";
import { salvage } from "../diagnostics/result.js";
import { Environment, nameIn } from "./environment.js";
import type { Expansion } from "./expansion.js";
import { type Layout, relaxed, replaceSettings, type Setting, startsWith, tiedTo } from "./fields.js";
import { inOneText } from "./one-text.js";
import type { OpenSource } from "./source.js";
import { Variables } from "./variables.js";

/** What a source says of one setting. */
export interface Given {
  source: OpenSource;
  span: Span;
  /** The value, or what could be read of it. */
  value: unknown;
  isValid: boolean;
}

/** What one source gives of the settings that the stronger ones have left open. */
export interface Contribution {
  source: OpenSource;
  /** What this source alone is read with. */
  schema: AnySchema;
  given: Map<Setting, Given>;
  diagnostics: Diagnostic[];
  variables: Variables | undefined;
}

/** The keys of a record that has no key of its own stand among the other fields, so each may have its own source. */
const isShared = ({ hasKey, schema }: Setting): boolean => !hasKey && baseShape(schema).kind === "record";

export function readSource(
  source: OpenSource,
  layout: Layout,
  stronger: ReadonlyMap<Setting, Given>,
  expansion: Expansion | undefined,
  options: MappingOptions,
): Contribution {
  const { settings } = layout;
  const isTaken = (setting: Setting): boolean =>
    (stronger.has(setting) && !isShared(setting)) ||
    layout.structs.some((outer) => stronger.has(outer) && startsWith(setting.path, outer.path));
  const warnings: Diagnostic[] = [];
  const filled = (entry: Entry): Entry => expansion?.entry(entry, source, warnings) ?? entry;
  const environment = source.prefix === undefined ? undefined : new Environment(layout, source.prefix);
  const variables = environment && new Variables(environment, source, warnings, options);
  const whole = environment?.schema ?? relaxed(layout.schema, source.syntax.traits.positional);
  const schema = source.splitsValues ? replaceSettings(whole, inOneText) : whole;
  const select = (entries: Entry[]): Entry[] =>
    variables?.pick(entries, isTaken, filled) ?? settingsIn(entries, source, layout).map(filled);

  const trail = new Trail(schema);
  // Warnings become errors only once it is known which of them count.
  const reading = { ...options, strict: false, syntax: selecting(source, select), start: source.start };
  const result = decodeAlong(schema, source.input, reading, trail);

  // Another source may still give an operand.
  const isLacking = ({ code, path }: Diagnostic): boolean =>
    code === "missing-field" && settings.some((each) => each.schema.meta.positional && `${each.path}` === `${path}`);
  let diagnostics = [...result.diagnostics, ...warnings, ...(source.mistakes ?? [])]
    .map((each) => environment?.withSettingPath(each) ?? each)
    .filter((each) => !isLacking(each));
  const valueAt = (path: Path): unknown =>
    path.reduce((part: unknown, step) => (part ? getOwn(part, step) : undefined), salvage(result));

  const given = new Map<Setting, Given>();
  // A struct that is null, or stands alone, has no fields to take from this source, and wants none from a weaker one.
  for (const struct of layout.structs) {
    const value = valueAt(struct.path);
    const isOverridden = isTaken(struct) || [...stronger.keys()].some(({ path }) => startsWith(path, struct.path));
    if (struct.hasKey && value !== undefined && !isPlainObject(value) && !isOverridden)
      given.set(struct, { source, span: trail.at(struct.path)?.entries[0] ?? NOWHERE, value, isValid: true });
  }
  for (const setting of settings) {
    const path = (environment?.pathsOf(setting) ?? [setting.path]).find((each) => valueAt(each) !== undefined);
    const value = path && valueAt(path);
    const error = diagnostics.find((each) => isError(each) && startsWith(each.path, setting.path));
    if (isTaken(setting) || ((path || error) && value !== false && isExcluded(layout, setting, stronger))) {
      // A value that is overridden is never used, so it is no mistake. Broken syntax may have spoilt other values.
      diagnostics = diagnostics.filter((each) => each.code === "syntax" || !startsWith(each.path, setting.path));
    } else if (path || error) {
      // What is read from inside one text leaves no trail of its own.
      const span = (path && (trail.at(path) ?? trail.at(path.slice(0, 1)))?.entries[0]) ?? error ?? NOWHERE;
      given.set(setting, { source, span, value, isValid: !error });
    }
  }
  return { source, schema, given, diagnostics, variables };
}

/** Of fields that exclude each other, the one from the stronger source counts. A flag that is off excludes nothing. */
function isExcluded(layout: Layout, setting: Setting, stronger: ReadonlyMap<Setting, Given>): boolean {
  const isInUse = (start: Path): boolean =>
    [...stronger].some(([{ path }, { value }]) => value !== false && startsWith(path, start));
  return tiedTo(layout, setting, "conflicts", "oneOf").some(isInUse);
}

/** `$schema` only tells an editor how to check the file. */
function settingsIn(entries: Entry[], { section }: OpenSource, { settings }: Layout): Entry[] {
  const own = section?.select(entries) ?? entries;
  return settings.some(({ key }) => key === "$schema") ? own : own.filter((entry) => nameIn(entry) !== "$schema");
}

/** The source's syntax, which gives only what is to be read, and only the warnings that still apply to that. */
function selecting({ syntax, text, prefix, expands }: OpenSource, select: (all: Entry[]) => Entry[]): typeof syntax {
  return {
    ...syntax,
    parse(input, options) {
      const parsed = syntax.parse(input, options);
      const root = salvage(parsed);
      if (!root) return parsed;
      const tree = { ...root, entries: select(root.entries) };
      const diagnostics = parsed.diagnostics.filter((found) => {
        if (isError(found)) return true;
        if (expands && text.slice(found.start, found.end).includes("${")) return false;
        return prefix === undefined || covers(tree.entries, found.start);
      });
      return parsed.ok ? { ok: true, value: tree, diagnostics } : { ok: false, partial: tree, diagnostics };
    },
  };
}
