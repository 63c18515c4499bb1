import type { Entry, GroupNode, Span } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { decodeAlong } from "../codec/decode.js";
import { Trail } from "../codec/edit/trail.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { getOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { formOf } from "../codec/schema/shape.js";
import { asWarning, type Diagnostic, errorAt, isError, type Path, withFix } from "../diagnostics/diagnostic.js";
import { sourceMessages } from "../diagnostics/messages/sources.js";
import { covers } from "../diagnostics/redact.js";
import { type Result, salvage } from "../diagnostics/result.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import type { ParseOptions } from "../grammars/syntax.js";
import { Environment, nameIn, propertyOf } from "./environment.js";
import type { Expansion } from "./expansion.js";
import { relaxed, type Setting } from "./fields.js";
import type { OpenSource } from "./source.js";

/** What a source says of one setting. */
export interface Given {
  source: OpenSource;
  span: Span;
  /** The value, or what could be read of it. */
  value: unknown;
  isValid: boolean;
}

export const startsWith = (path: Path, start: Path): boolean => start.every((step, at) => path[at] === step);

/** The reading of one source, for the settings that no earlier source has given. */
export class Reading {
  readonly given = new Map<Setting, Given>();
  readonly diagnostics: Diagnostic[] = [];
  /** What this source alone is read with. */
  readonly schema: AnySchema;
  /** About variables and references, from the latest parse. Some concern entries that decoding never sees. */
  private warnings: Diagnostic[] = [];
  /** The variables that no setting has, and that are no slip for one that has. */
  private strangers = new Map<string, Entry>();
  /** Every variable that the source has, even if it is empty. */
  private names = new Set<string | undefined>();
  private readonly environment: Environment | undefined;

  constructor(
    readonly source: OpenSource,
    whole: AnySchema,
    private readonly settings: readonly Setting[],
    private readonly isTaken: (setting: Setting) => boolean,
    private readonly expansion: Expansion | undefined,
    private readonly options: MappingOptions,
  ) {
    this.environment = source.prefix === undefined ? undefined : new Environment(settings, source.prefix);
    this.schema = this.environment?.schema ?? relaxed(whole);
  }

  read(): this {
    const { source, schema, environment, settings } = this;
    const parse = (input: OpenSource["input"], options?: ParseOptions): Result<GroupNode, GroupNode> =>
      this.prepared(source.syntax.parse(input, options));
    const trail = new Trail(schema);
    // Warnings become errors only once it is known which of them count.
    const options = { ...this.options, strict: false, syntax: { ...source.syntax, parse }, start: source.start };
    const result = decodeAlong(schema, source.input, options, trail);

    const found = [...result.diagnostics, ...this.warnings].map((each) =>
      environment ? this.withSettingPath(each) : each,
    );
    for (const setting of settings.filter((each) => !this.isTaken(each))) {
      const path = environment ? [propertyOf(setting)] : setting.path;
      const value = path.reduce((part: unknown, step) => part && getOwn(part, step), salvage(result));
      const error = found.find((each) => isError(each) && startsWith(each.path, setting.path));
      const span = trail.at(path)?.entries[0] ?? error ?? { start: 0, end: 0 };
      if (value !== undefined || error) this.given.set(setting, { source, span, value, isValid: !error });
    }
    // A value that is overridden is never used, so it is no mistake. Broken syntax may have spoilt other values.
    const isOverridden = ({ code, path }: Diagnostic): boolean =>
      code !== "syntax" && settings.some((setting) => this.isTaken(setting) && startsWith(path, setting.path));
    this.diagnostics.push(...found.filter((each) => !isOverridden(each)));
    return this;
  }

  /** Warns of variables that seem meant for a setting which no source gave. It is called once all have been read. */
  unclaimed(isGiven: (setting: Setting) => boolean): Diagnostic[] {
    const { environment, source } = this;
    return [...this.strangers].flatMap(([name, { key }]) => {
      const meant = environment
        ?.rewordings(name, !source.pairs)
        .find(([variable, setting]) => !isGiven(setting) && !this.names.has(variable));
      if (!key || !meant || this.expansion?.used.has(name)) return [];
      return { ...this.notASetting(name, key, meant[0]), source: source.name };
    });
  }

  private notASetting(name: string, key: Span, meant: string): Diagnostic {
    const message = withOverrides(sourceMessages, this.options.messages).ignoredVariable(name);
    const found = errorAt("unknown-field", key, message, settingsOf(this.options).messages.didYouMean(meant));
    return { ...withFix(asWarning(found), key, meant), path: [name] };
  }

  private withSettingPath(diagnostic: Diagnostic): Diagnostic {
    const [property, ...rest] = diagnostic.path;
    const setting = this.settings.find((each) => propertyOf(each) === property);
    return setting ? { ...diagnostic, path: [...setting.path, ...rest] } : diagnostic;
  }

  /** The tree without other programs' variables, and with references filled in. */
  private prepared(parsed: Result<GroupNode, GroupNode>): Result<GroupNode, GroupNode> {
    const { source, expansion, environment } = this;
    const root = salvage(parsed);
    if (!root || (!expansion && !environment)) return parsed;
    const warnings: Diagnostic[] = [];
    this.warnings = warnings;
    const filled = (entry: Entry): Entry => expansion?.entry(entry, source, (each) => warnings.push(each)) ?? entry;
    const entries = environment ? this.variables(environment, root, filled) : root.entries.map(filled);

    const matters = (found: Diagnostic): boolean => {
      if (isError(found)) return true;
      if (expansion && source.text.slice(found.start, found.end).includes("${")) return false;
      return !environment || covers(entries, found.start);
    };
    const diagnostics = parsed.diagnostics.filter(matters);
    const tree = { ...root, entries };
    return parsed.ok ? { ok: true, value: tree, diagnostics } : { ok: false, partial: tree, diagnostics };
  }

  private variables(environment: Environment, root: GroupNode, filled: (entry: Entry) => Entry): Entry[] {
    const { messages } = settingsOf(this.options);
    const words = withOverrides(sourceMessages, this.options.messages);
    const { warnings } = this;
    const kept = new Set<Entry>();
    const latest = new Map<string, Entry>();
    const set = new Set<Setting>();
    const strangers = new Map<string, Entry>();

    for (const written of root.entries) {
      const name = nameIn(written);
      if (name === undefined) kept.add(written);
      if (name === undefined || textOf(written.value) === "") continue;
      const [setting, routed] = environment.route(name, written) ?? [];
      if (!setting || !routed) strangers.set(name, written);
      if (!setting || !routed || this.isTaken(setting)) continue;
      const entry = filled(routed);
      if (textOf(entry.value) === "") continue;

      // In a shell, and for every reader of .env files, the last assignment counts.
      const hasPolicy = (setting.schema.meta.duplicate ?? this.options.duplicate) !== undefined;
      const earlier = hasPolicy || formOf(setting.schema) === "list" ? undefined : latest.get(name);
      if (earlier) kept.delete(earlier);
      if (earlier?.key && entry.key && textOf(earlier.value) !== textOf(entry.value)) {
        const related = [{ start: earlier.key.start, end: earlier.key.end, message: messages.firstGiven }];
        const found = errorAt("duplicate-field", entry.key, words.variableSetAgain(name));
        warnings.push({ ...asWarning(found), path: [propertyOf(setting)], related });
      }
      kept.add(entry);
      latest.set(name, entry);
      set.add(setting);
    }

    if (this.options.unknown === "ignore") strangers.clear();
    for (const [name, { key }] of strangers) {
      const [meant, setting] = environment.nearMiss(name) ?? [];
      if (!key || !meant || !setting || set.has(setting) || this.expansion?.used.has(name)) continue;
      warnings.push(this.notASetting(name, key, meant));
      strangers.delete(name);
    }
    this.strangers = strangers;
    this.names = new Set(root.entries.map(nameIn));
    return [...kept];
  }
}
