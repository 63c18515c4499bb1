import { type KeyInfo, keysOf } from "../codec/plan/keys.js";
import { mayBeAbsent } from "../codec/plan/plan.js";
import type { Meta } from "../codec/schema/meta.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape, hasParts, isPacked } from "../codec/schema/shape.js";
import { holdsSecret } from "../codec/secrets/names.js";
import type { Path } from "../diagnostics/diagnostic.js";

/** One argument of a command, as help, completion and slash commands need it. */
export interface Parameter extends KeyInfo {
  /** The schema of one value: a list's item, or else `schema` itself. */
  item: AnySchema;
  repeats: boolean;
  positional: boolean;
  /** Whether it has keys of its own, which cannot be listed. */
  open: boolean;
  /** Whether any of it must not be shown, because it is a secret, holds one, or is a part of one. */
  secret: boolean;
  /** This and `group` may come from a struct around it. */
  hidden: boolean;
  group: string | undefined;
}

/** What modifiers have said of a field and of each struct around it, innermost first. */
function metasAlong(schema: AnySchema, [first, ...others]: Path): Meta[] {
  const shape = baseShape(schema);
  const field = "plan" in shape ? shape.plan.fields.find(({ property }) => property === first) : undefined;
  return [...(field ? metasAlong(field.schema, others) : []), schema.meta];
}

export function parameterOf(root: AnySchema, info: KeyInfo, positional: boolean): Parameter {
  const shape = baseShape(info.schema);
  const item = shape.kind === "list" ? shape.item : info.schema;
  const mayBeScalar = ["union", "standard"].includes(baseShape(item).kind) || isPlainChoice(item);
  const open = hasParts(item) && !mayBeScalar && !isPacked(item) && !isPacked(info.schema);
  const metas = [info.schema.meta, ...metasAlong(root, info.path)];
  const secret = holdsSecret(info.schema) || metas.some((meta) => meta.secret);
  const hidden = metas.some(({ help }) => help?.hidden);
  const group = metas.find(({ help }) => help?.group !== undefined)?.help?.group;
  return { ...info, item, repeats: shape.kind === "list", positional, open, secret, hidden, group };
}

function isPlainChoice(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  return shape.kind === "variants" && [...shape.payloads.values()].every((payload) => payload === null);
}

/** With `flat`, the keys of nested structs take their place. A schema without fields is one nameless parameter. */
export function parametersOf(schema: AnySchema, flat: boolean): Parameter[] {
  const shape = baseShape(schema);
  if (shape.kind !== "struct" && shape.kind !== "tuple") {
    return [parameterOf(schema, { key: "", aliases: [], path: [], schema, required: !mayBeAbsent(schema) }, true)];
  }
  const { plan } = shape;
  const keys = keysOf(plan);
  const isLeaf = ({ key }: KeyInfo): boolean => !keys.some((other) => other.key.startsWith(`${key}.`));
  const isPositional = ({ key }: KeyInfo): boolean => plan.positionals.some((field) => field.key === key);
  return keys
    .filter((info) => (flat ? baseShape(info.schema).kind !== "struct" || isLeaf(info) : plan.routes.has(info.key)))
    .map((info) => parameterOf(schema, info, isPositional(info)));
}

export const isShown = ({ hidden }: Parameter): boolean => !hidden;

/** Whether it is a flag that `--no-` turns off. */
export const hasNegation = ({ schema }: Parameter): boolean =>
  schema.meta.flag === true && baseShape(schema).kind === "bool";

export const isOnByDefault = (parameter: Parameter): boolean =>
  hasNegation(parameter) && parameter.schema.meta.defaultValue?.() === true;

/** The words that a schema takes, if it takes nothing else. */
export function choicesOf(schema: AnySchema): string[] {
  const shape = baseShape(schema);
  if (shape.kind === "enum") return shape.members.map(({ spelling }) => spelling);
  return shape.kind === "variants" ? [...shape.payloads.keys()] : [];
}

/** What `min` and `max` say of the value as it is written, before any conversion. */
export function boundsOf(schema: AnySchema): [min: number | bigint | undefined, max: number | bigint | undefined] {
  const { shape } = schema.codec;
  return shape.kind === "via" ? boundsOf(shape.inner) : [schema.meta.min, schema.meta.max];
}
