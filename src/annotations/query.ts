import { groupNode, wordNode } from "../ast/build.js";
import type { Entry } from "../ast/nodes.js";
import { nameOf } from "../ast/query.js";
import { fromAst } from "../codec/decode.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { writtenShape } from "../codec/schema/shape.js";
import { asWarning, type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { conclude, type Result, salvage } from "../diagnostics/result.js";
import { type ReportOptions, settingsOf } from "../diagnostics/settings.js";
import { attribute } from "../syntaxes/built-in.js";
import type { Item } from "./item.js";
import { activeIn, type Cfg, type Use, usesNamed, without } from "./uses.js";
import { wordingOf } from "./wording.js";

/** Options of the functions that look for an annotation. */
export interface AnnotationOptions extends MappingOptions {
  /** The build to decide `cfg_attr` for. Without it, attributes inside one are left out, with a warning. */
  cfg?: Cfg | undefined;
}

/** The attributes that a schema reads. A struct with no name reads one for each of its keys. */
export function namesReadBy(schema: AnySchema): string[] {
  const { name, aliases = [] } = schema.meta;
  const shape = writtenShape(schema);
  if (name !== undefined) return [name, ...aliases];
  if (shape.kind === "struct") return [...shape.plan.routes.keys()];
  if (shape.kind === "variants") return [...shape.payloads.keys()];
  if (shape.kind === "union") return shape.members.flatMap(namesReadBy);
  if (shape.kind === "list") return namesReadBy(shape.item);
  if (shape.kind === "lazy") return namesReadBy(shape.resolve());
  throw new TypeError('the schema does not say which attribute it reads: add `.named("…")`');
}

/** `::a::b` is `a::b`, which schemas do not know. */
function plainlyNamed({ name, entry }: Use): Entry {
  const { key, value } = entry;
  if (nameOf(entry) === name) return entry;
  if (key) return { ...entry, key: wordNode(name, key) };
  return { ...entry, value: value.kind === "group" ? { ...value, name } : wordNode(name, value) };
}

export function decodeUses<S extends AnySchema>(
  item: Item,
  uses: readonly Use[],
  schema: S,
  options?: MappingOptions,
): Result<Infer<S>> {
  const entries = uses.map(plainlyNamed);
  const root = groupNode(undefined, entries, { start: item.start, end: item.start });
  return fromAst(schema, root, { ...options, syntax: attribute, source: item.source });
}

/** Warnings for the conditional uses, if there is no `cfg` to decide them. */
export function undecided(uses: readonly Use[], options: AnnotationOptions | undefined): Diagnostic[] {
  const words = wordingOf(settingsOf(options));
  return uses
    .filter(({ conditions }) => conditions.length > 0 && !options?.cfg)
    .map(({ name, entry }) => asWarning(errorAt("conditional", entry, words.conditional(name), words.passCfg)));
}

export function withDiagnostics<T>(
  result: Result<T>,
  further: readonly Diagnostic[],
  options: ReportOptions | undefined,
): Result<T> {
  if (further.length === 0) return result;
  return conclude(salvage(result), [...result.diagnostics, ...further], settingsOf(options));
}

/**
 * Whether an item has an attribute of this name, or one that this schema reads. It need not be valid.
 *
 * @example
 * hasAnnotation(item, "derive");
 * hasAnnotation(item, "serde", { cfg: { feature: ["json"] } });
 */
export function hasAnnotation(
  item: Item,
  wanted: string | AnySchema,
  options?: Pick<AnnotationOptions, "cfg">,
): boolean {
  const names = typeof wanted === "string" ? [wanted] : namesReadBy(wanted);
  return activeIn(usesNamed(item.attributes, names), options?.cfg).length > 0;
}

/**
 * Decodes the attributes that a schema names, merging repeated ones. Their absence is an error unless the
 * schema is `optional()` or has a default. Diagnostics point into `item.source`.
 *
 * @example
 * getAnnotation(field, s.struct({ width: s.u8() }).named("column").optional());
 */
export function getAnnotation<S extends AnySchema>(
  item: Item,
  schema: S,
  options?: AnnotationOptions,
): Result<Infer<S>> {
  const uses = usesNamed(item.attributes, namesReadBy(schema));
  const active = activeIn(uses, options?.cfg);
  return withDiagnostics(decodeUses(item, active, schema, options), undecided(uses, options), options);
}

/**
 * Like `getAnnotation`, and also takes the attributes that it read, valid or not, out of `item.attributes`.
 *
 * @example
 * takeAnnotation(field, Column);
 * hasAnnotation(field, Column); // false
 */
export function takeAnnotation<S extends AnySchema>(
  item: Item,
  schema: S,
  options?: AnnotationOptions,
): Result<Infer<S>> {
  const result = getAnnotation(item, schema, options);
  const taken = activeIn(usesNamed(item.attributes, namesReadBy(schema)), options?.cfg);
  const left = without(item.attributes.splice(0), new Set(taken.map(({ entry }) => entry)));
  for (const entry of left) item.attributes.push(entry);
  return result;
}
