import { wordNode } from "../ast/build.js";
import type { Entry } from "../ast/nodes.js";
import { isContainer, textOf } from "../ast/query.js";
import { keysOf } from "../codec/plan/keys.js";
import { flattenedTags } from "../codec/plan/tags.js";
import { type AnySchema, Schema } from "../codec/schema/schema.js";
import { baseShape, formOf } from "../codec/schema/shape.js";
import { struct } from "../codec/shapes/struct.js";
import type { Diagnostic, Path } from "../diagnostics/diagnostic.js";
import { json } from "../syntaxes/json.js";
import { type Layout, OPTIONAL, relaxed, type Setting, startsWith, variableFor } from "./fields.js";
import { inOneText, isJson } from "./one-text.js";

/** How the variables of one source lead to settings. */
export class Environment {
  /** A flat struct, whose keys are the variables and whose properties are the settings' keys. */
  readonly schema: AnySchema;
  readonly exact = new Map<string, { setting: Setting; key: string }>();
  /** The settings that take every variable with some start, with the longest start first. */
  private readonly open: (readonly [start: string, Setting])[] = [];
  /** A struct's own variable may give its fields, as JSON. */
  readonly structs = new Map<string, Setting>();

  constructor(
    private readonly layout: Layout,
    prefix: string,
  ) {
    const fields = layout.settings.flatMap((setting) => {
      if (setting.path.length === 0 && baseShape(setting.schema).kind !== "record")
        throw new TypeError("only a struct or a record can be read from environment variables");
      const names = setting.variables(prefix);
      for (const name of names) this.add(name, setting);
      return names.length > 0 ? [[propertyOf(setting), variableOf(setting, names)]] : [];
    });
    for (const each of layout.structs) {
      const names = each.variables(prefix).filter((name) => !this.exact.has(name) && !this.structs.has(name));
      if (!each.hasKey || names.length === 0) continue;
      for (const name of names) this.structs.set(name, each);
      const schema = relaxed(each.schema).embedded(json);
      fields.push([propertyOf(each), variableOf({ ...each, schema }, names)]);
    }
    this.open.sort(([a], [b]) => b.length - a.length);
    this.schema = struct(Object.fromEntries(fields));
  }

  private add(name: string, setting: Setting): void {
    if (setting.hasKey) this.exact.set(name, { setting, key: name });
    const [start, dotted] = setting.hasKey ? [`${name}_`, `${name}.`] : [name, name];
    for (const key of tagKeysOf(setting.schema)) {
      if (!this.exact.has(start + variableFor(key)))
        this.exact.set(start + variableFor(key), { setting, key: dotted + key });
    }
    if (baseShape(setting.schema).kind === "record") this.open.push([start, setting]);
  }

  /** Where a value of `schema` may hold a setting: under its own variable, or else under that of a struct around it. */
  pathsOf(setting: Setting): Path[] {
    const holders = [
      setting,
      ...this.layout.structs.filter(({ path, hasKey }) => hasKey && startsWith(setting.path, path)),
    ];
    return holders.map((holder) => [propertyOf(holder), ...setting.path.slice(holder.path.length)]);
  }

  /** A diagnostic of `schema`, with its path in the whole value. */
  withSettingPath(diagnostic: Diagnostic): Diagnostic {
    const [property, ...rest] = diagnostic.path;
    const setting = [...this.layout.settings, ...this.layout.structs].find((each) => propertyOf(each) === property);
    return setting ? { ...diagnostic, path: [...setting.path, ...rest] } : diagnostic;
  }

  /** The setting that a variable gives, and the entry as `schema` reads it. */
  route(name: string, entry: Entry): [Setting, Entry] | undefined {
    const own = this.exact.get(name);
    if (own) return [own.setting, own.key === name ? entry : { ...entry, key: wordNode(own.key, entry.key) }];
    const whole = this.structs.get(name);
    if (whole && (isJson(entry.value) || isContainer(entry.value))) return [whole, entry];
    const [start, setting] = this.open.find(([start]) => name.startsWith(start) && name !== start) ?? [];
    if (!setting || start === undefined) return undefined;
    const key = setting.hasKey ? `${start.slice(0, -1)}.${name.slice(start.length)}` : name;
    return [setting, { ...entry, key: wordNode(key, entry.key) }];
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
  const { positional: _p, rest: _r, passThrough: _t, afterDashes: _d, flatten: _f, ...meta } = schema.meta;
  const isOpen = !hasKey && (schema.meta.flatten !== undefined || baseShape(schema).kind === "record");
  const key = isOpen ? { flatten: name } : { key: name, aliases };
  const field = new Schema(schema.codec, { ...meta, ...OPTIONAL, ...key });
  return hasKey ? inOneText(field) : field;
}
