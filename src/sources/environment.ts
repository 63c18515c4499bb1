import { wordNode } from "../ast/build.js";
import type { Entry } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { keysOf } from "../codec/plan/keys.js";
import { flattenedTags } from "../codec/plan/tags.js";
import { type AnySchema, Schema } from "../codec/schema/schema.js";
import { baseShape, formOf, isPacked } from "../codec/schema/shape.js";
import { Wanted } from "../codec/shapes/standard-types.js";
import { struct } from "../codec/shapes/struct.js";
import { foldName } from "../diagnostics/suggest.js";
import { OPTIONAL, type Setting, variableFor } from "./fields.js";
import { isRewording, isSlip } from "./likeness.js";

/** Variables that systems set themselves, and that are one letter from likely settings such as `paths` and `users`. */
const SYSTEM = /^(?:PATH|HOME|HOST|USER|LANG|MAIL|NAME|SHELL|TERM|TEMP|PAGER|EDITOR|DISPLAY|BROWSER|LINES|COLUMNS)$/i;

/** How the variables of one source lead to settings. */
export class Environment {
  /** A flat struct, whose keys are the variables and whose properties are the settings' keys. */
  readonly schema: AnySchema;
  private readonly exact = new Map<string, { setting: Setting; key: string }>();
  /** The settings that take every variable with some start, with the longest start first. */
  private readonly open: (readonly [start: string, Setting])[] = [];

  constructor(
    settings: readonly Setting[],
    private readonly prefix: string,
  ) {
    const fields = settings.map((setting) => {
      if (setting.path.length === 0 && baseShape(setting.schema).kind !== "record")
        throw new TypeError("only a struct or a record can be read from environment variables");
      const names = setting.variables(prefix);
      for (const name of names) {
        if (setting.hasKey) this.exact.set(name, { setting, key: name });
        const [start, dotted] = setting.hasKey ? [`${name}_`, `${name}.`] : [name, name];
        for (const key of tagKeysOf(setting.schema)) {
          if (!this.exact.has(start + variableFor(key)))
            this.exact.set(start + variableFor(key), { setting, key: dotted + key });
        }
        if (baseShape(setting.schema).kind === "record") this.open.push([start, setting]);
      }
      return [propertyOf(setting), variableOf(setting, names)];
    });
    this.open.sort(([a], [b]) => b.length - a.length);
    this.schema = struct(Object.fromEntries(fields));
  }

  /** The setting that a variable gives, and the entry as `schema` reads it. */
  route(name: string, entry: Entry): [Setting, Entry] | undefined {
    const own = this.exact.get(name);
    if (own) return [own.setting, own.key === name ? entry : { ...entry, key: wordNode(own.key, entry.key) }];
    const [start, setting] = this.open.find(([start]) => name.startsWith(start) && name !== start) ?? [];
    if (!setting || start === undefined) return undefined;
    const key = setting.hasKey ? `${start.slice(0, -1)}.${name.slice(start.length)}` : name;
    return [setting, { ...entry, key: wordNode(key, entry.key) }];
  }

  /** The variable that `name` is one slip from. Real environments are full of names that are two apart. */
  nearMiss(name: string): [variable: string, Setting] | undefined {
    if (SYSTEM.test(name) && name === name.toUpperCase()) return undefined;
    const typed = foldName(name);
    for (const [variable, { setting }] of this.exact) if (isSlip(typed, foldName(variable))) return [variable, setting];
    return undefined;
  }

  /**
   * The variables that `name` is another way to say: `APP_SMTP_PASS` for `APP_SMTP_PASSWORD`. The prefix shows that the
   * name is ours. In a file it may also have been forgotten, while the process's `PORT` is anyone's.
   */
  rewordings(name: string, isInFile: boolean): [variable: string, Setting][] {
    const { prefix } = this;
    if (prefix === "") return [];
    const isMeant = (variable: string): boolean =>
      name.startsWith(prefix)
        ? variable.startsWith(prefix) && isRewording(name.slice(prefix.length), variable.slice(prefix.length))
        : isInFile && variable === prefix + name;
    return [...this.exact].flatMap(([variable, { setting }]) => (isMeant(variable) ? [[variable, setting]] : []));
  }
}

/** A flattened setting may have the empty key, so the path is what tells settings apart. */
export const propertyOf = ({ path }: Setting): string => path.join(".");

export const nameIn = ({ key }: Entry): string | undefined => key && textOf(key);

/** The keys inside a choice of variants: `cap` and `slow.n`. */
function tagKeysOf(schema: AnySchema): string[] {
  if (formOf(schema) === "list" && schema.meta.flatten === undefined) return [];
  return flattenedTags(schema).flatMap(([tag, payload]) => {
    const shape = baseShape(payload);
    return shape.kind === "struct" ? keysOf(shape.plan).map(({ key }) => `${tag}.${key}`) : [tag];
  });
}

function variableOf({ schema, hasKey }: Setting, [name = "", ...aliases]: readonly string[]): AnySchema {
  const {
    short: _,
    moreShorts: _m,
    positional: _p,
    rest: _r,
    passThrough: _t,
    afterDashes: _d,
    flatten: _f,
    ...meta
  } = schema.meta;
  const isOpen = !hasKey && (schema.meta.flatten !== undefined || baseShape(schema).kind === "record");
  const key = isOpen ? { flatten: name } : { key: name, aliases };
  const field = new Schema(schema.codec, { ...meta, ...OPTIONAL, ...key });
  return hasKey && !isPacked(schema) && hasItems(schema) ? field.with({ split: "," }) : field;
}

/** Another library's schema counts if it takes a list and no text. */
function hasItems(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  const wanted = shape.kind === "standard" ? Wanted.of(shape.schema) : undefined;
  return /^(?:list|tuple|record)$/.test(shape.kind) || (wanted?.takes([]) === true && !wanted.takes(""));
}
