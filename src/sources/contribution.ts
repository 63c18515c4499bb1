import { NOWHERE } from "../ast/build.js";
import type { Entry, GroupNode, Span } from "../ast/nodes.js";
import { decodeAlong } from "../codec/decode.js";
import { Trail } from "../codec/edit/trail.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { getOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { type Diagnostic, isError, type Path } from "../diagnostics/diagnostic.js";
import { covers } from "../diagnostics/redact.js";
import { type Result, salvage } from "../diagnostics/result.js";
import type { ParseOptions } from "../grammars/syntax.js";
import { Environment, nameIn } from "./environment.js";
import type { Expansion } from "./expansion.js";
import { type Layout, relaxed, replaceSettings, type Setting, startsWith } from "./fields.js";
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

/** What one source gives of the settings that no earlier source has given. */
export class Contribution {
  readonly given = new Map<Setting, Given>();
  diagnostics: Diagnostic[] = [];
  /** What this source alone is read with. */
  readonly schema: AnySchema;
  /** This and `warnings` are from the latest parse. */
  variables: Variables | undefined;
  private warnings: Diagnostic[] = [];
  private readonly environment: Environment | undefined;

  constructor(
    readonly source: OpenSource,
    private readonly layout: Layout,
    private readonly isTaken: (setting: Setting) => boolean,
    private readonly expansion: Expansion | undefined,
    private readonly options: MappingOptions,
  ) {
    this.environment = source.prefix === undefined ? undefined : new Environment(layout, source.prefix);
    const schema = this.environment?.schema ?? relaxed(layout.schema, source.syntax.traits.positional);
    this.schema = source.splitsValues ? replaceSettings(schema, inOneText) : schema;
  }

  read(): this {
    const { source, schema, environment } = this;
    const { settings } = this.layout;
    const parse = (input: OpenSource["input"], options?: ParseOptions): Result<GroupNode, GroupNode> =>
      this.prepared(source.syntax.parse(input, options));
    const trail = new Trail(schema);
    // Warnings become errors only once it is known which of them count.
    const options = { ...this.options, strict: false, syntax: { ...source.syntax, parse }, start: source.start };
    const result = decodeAlong(schema, source.input, options, trail);

    // Another source may still give an operand.
    const isLacking = ({ code, path }: Diagnostic): boolean =>
      code === "missing-field" && settings.some((each) => each.schema.meta.positional && `${each.path}` === `${path}`);
    this.diagnostics = [...result.diagnostics, ...this.warnings, ...(source.mistakes ?? [])]
      .map((each) => environment?.withSettingPath(each) ?? each)
      .filter((each) => !isLacking(each));
    const valueAt = (path: Path): unknown =>
      path.reduce((part: unknown, step) => (part ? getOwn(part, step) : undefined), salvage(result));
    for (const setting of settings) {
      const path = (environment?.pathsOf(setting) ?? [setting.path]).find((each) => valueAt(each) !== undefined);
      const error = this.diagnostics.find((each) => isError(each) && startsWith(each.path, setting.path));
      // What is read from inside one text leaves no trail of its own.
      const span = (path && (trail.at(path) ?? trail.at(path.slice(0, 1)))?.entries[0]) ?? error ?? NOWHERE;
      if (this.isTaken(setting)) this.drop(setting);
      else if (path || error) this.given.set(setting, { source, span, value: path && valueAt(path), isValid: !error });
    }
    return this;
  }

  /** A value that is overridden is never used, so it is no mistake. Broken syntax may have spoilt other values. */
  drop(setting: Setting): void {
    this.given.delete(setting);
    this.diagnostics = this.diagnostics.filter(
      ({ code, path }) => code === "syntax" || !startsWith(path, setting.path),
    );
  }

  /** The tree with only what is to be read, and with references filled in. */
  private prepared(parsed: Result<GroupNode, GroupNode>): Result<GroupNode, GroupNode> {
    const { source, expansion, environment } = this;
    const root = salvage(parsed);
    if (!root) return parsed;
    const entries = this.entriesIn(root);
    const matters = (found: Diagnostic): boolean => {
      if (isError(found)) return true;
      if (expansion && source.text.slice(found.start, found.end).includes("${")) return false;
      return !environment || covers(entries, found.start);
    };
    const diagnostics = parsed.diagnostics.filter(matters);
    const tree = { ...root, entries };
    return parsed.ok ? { ok: true, value: tree, diagnostics } : { ok: false, partial: tree, diagnostics };
  }

  private entriesIn({ entries }: GroupNode): Entry[] {
    const { source, expansion, environment, layout } = this;
    if (environment) {
      this.variables = new Variables(environment, source, expansion, this.options);
      this.warnings = this.variables.warnings;
      return this.variables.pick(entries, this.isTaken);
    }
    // `$schema` tells an editor how to check the file.
    const isForEditor = (entry: Entry): boolean =>
      nameIn(entry) === "$schema" && !layout.settings.some(({ key }) => key === "$schema");
    this.warnings = [];
    return (source.section?.select(entries) ?? entries)
      .filter((entry) => !isForEditor(entry))
      .map((entry) => expansion?.entry(entry, source, (each) => this.warnings.push(each)) ?? entry);
  }
}
