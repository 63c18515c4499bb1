import { stringNode } from "../ast/build.js";
import { fromAst } from "../codec/decode.js";
import { dialectOf } from "../codec/read/dialect.js";
import { baseShape, formOf, hasParts, type Shape } from "../codec/schema/shape.js";
import { difference } from "../codec/write/difference.js";
import { isIdentifier } from "../codec/write/writer.js";
import type { Syntax, Traits } from "../grammars/syntax.js";
import { isDefault } from "./defaults.js";
import { isAlone, outerName, type Part, partsOf, spelledOut, type Typed, written } from "./parts.js";

const isScalar = ({ kind }: Shape): boolean => !["struct", "tuple", "list", "record", "entries"].includes(kind);

/** Whether it shows in flat text. A collection does if each of its items does. */
function leavesPair(typed: Typed): boolean {
  if (typed.value === undefined) return false;
  const { shape, value } = written(typed);
  if (shape.kind === "bytes") return isText(value as Uint8Array);
  const parts = partsOf(shape, value);
  // The tag of a flattened variant is a key, which shows only with its payload.
  if (typed.schema.meta.flatten !== undefined && shape.kind === "variants") return parts.every(leavesPair);
  if (typed.schema.meta.flatten !== undefined && shape.kind === "list")
    return (
      parts.length > 0 &&
      parts.flatMap(partsIn).every((payload) => isScalar(written(payload).shape) && leavesPair(payload))
    );
  if (shape.kind === "struct" || shape.kind === "tuple") {
    const unseen = parts.filter((part) => !leavesPair(part));
    return unseen.length < parts.length && unseen.every(isImplied);
  }
  return isScalar(shape) || (parts.length > 0 && parts.every(leavesPair));
}

/** Whether a field that is left out reads as this value. */
export function isImplied(part: Typed): boolean {
  const { meta } = part.schema;
  if (part.value === undefined) return true;
  if (meta.optional || meta.defaultValue || meta.fallback) return isDefault(part.schema, part.value);
  const { shape, value, inUnion } = written(part);
  const isFilled = !inUnion && (shape.kind === "struct" || meta.flatten !== undefined);
  return isFilled && partsOf(shape, value).every((inner) => shape.kind === "struct" && isImplied(inner));
}

/** Empty text counts as absent, so no bytes at all are no text. */
function isText(bytes: Uint8Array): boolean {
  return (
    bytes.length > 0 &&
    !difference(bytes, new TextEncoder().encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes)))
  );
}

/** Whether a flattened field has any key to write between brackets. */
function leavesKey(typed: Typed): boolean {
  const { shape, value } = written(typed);
  if (shape.kind === "variants") return true;
  return partsOf(shape, value).some(
    (part) => part.value !== undefined && (part.schema.meta.flatten === undefined || leavesKey(part)),
  );
}

/** Whether a field is written as its key and nothing more, so that no limit on values holds for it. */
export function isLoneKey(part: Part, { flat, positional, bareFlags }: Traits, atRoot: boolean): boolean {
  const { field } = part;
  if (typeof field?.property !== "string" || !isAlone(part)) return false;
  return (flat && positional) || (bareFlags && atRoot && isIdentifier(field.key));
}

function partFits(shape: Shape, part: Part, traits: Traits, isTop: boolean): boolean {
  if (part.value === undefined) return true;
  // Between brackets, a default is written out like any other value.
  const isLeftOut = traits.flat || (part.schema.meta.flatten !== undefined && !leavesKey(part));
  if (part.field && isLeftOut && isImplied(part)) return true;
  if (!fits(part, traits, isTop)) return false;
  if (!traits.flat) return part.schema.meta.flatten === undefined || leavesKey(part);
  if (shape.kind === "entries") return isScalar(written(part).shape) && partsIn(part).length === 0;
  if (shape.kind === "record" && String(part.steps[0]).includes(".") && hasParts(part.schema)) return false;
  return shape.kind === "variants" || leavesPair(part);
}

function partsIn(typed: Typed): Part[] {
  const { shape, value } = written(typed);
  return partsOf(shape, value);
}

/** Free text has no key, so a positional field before it that is absent takes it if it can read it. */
function losesFreeText(parts: readonly Part[]): boolean {
  const positionals = parts.filter(({ schema }) => schema.meta.positional);
  const last = positionals.pop();
  const text = last?.schema.meta.rest && last.value !== undefined ? written(last).value : undefined;
  if (typeof text !== "string") return false;
  return positionals.some(({ schema, value }) => {
    const isOpen = isImplied({ schema, value }) && (formOf(schema) === "list" || !leavesPair({ schema, value }));
    const shape = baseShape(schema);
    // A value that fails a check is still of its kind.
    const kind = (shape.kind === "list" ? shape.item : schema).with({ checks: undefined });
    const { diagnostics } = fromAst(kind, stringNode(text));
    return isOpen && (text === "" || diagnostics.every(({ code }) => code === "out-of-range"));
  });
}

/** Free text that looks like an option needs `--` before it, and would then be another field's. */
function lacksDashes(parts: readonly Part[]): boolean {
  const isDashed = (part: Part): boolean =>
    part.schema.meta.rest === true && formOf(part.schema) === "scalar" && String(written(part).value).startsWith("-");
  const given = parts.filter(({ value }) => value !== undefined);
  return parts.some(({ schema }) => schema.meta.afterDashes) && given.some(isDashed);
}

/** Whether it is made of letters and digits, in parts that are not empty. No mark can then be in the way. */
function isSimple(typed: Typed): boolean {
  const { shape, value, packed } = written(typed);
  if (packed) return false;
  const parts = partsOf(shape, value);
  if (!isScalar(shape)) return parts.length > 0 && parts.every(isSimplePart);
  return shape.kind !== "variants" && (typeof value === "string" ? /^\w+$/.test(value) : typeof value !== "object");
}

const isSimplePart = (part: Part): boolean =>
  /^\w+$/.test(String(part.steps[0])) && part.value !== undefined && isScalar(written(part).shape) && isSimple(part);

function fits(typed: Typed, traits: Traits, isTop: boolean): boolean {
  const { shape, value, packed } = written(typed);
  // What else one text can hold depends on its marks, so nothing is promised of it.
  if (packed) return isSimple(packed);
  // Where a key cannot stand alone, that value must be one of the field's own.
  if (isAlone(typed) && !spelledOut(typed)) return typed.value === true;
  if (shape.kind === "bytes") return !(traits.flat || traits.values === "json") || isText(value as Uint8Array);
  // Flat text has no hints for a name that is not listed, and such an attribute is someone else's.
  const isUnlisted = shape.kind === "variants" && Object.hasOwn(value as object, "name");
  if (isUnlisted && (traits.flat || (isTop && traits.root === "attributes"))) return false;
  const parts = partsOf(shape, value);
  if (traits.flat && traits.positional && isTop && losesFreeText(parts)) return false;
  if (dialectOf(traits).hasOptions && isTop && lacksDashes(parts)) return false;
  const isCommand = isTop && shape.kind === "variants" && traits.positional;
  return parts.every((part) => isLoneKey(part, traits, isTop) || partFits(shape, part, traits, isCommand));
}

/** Whether a list in it cannot be written by repeating a key: it is empty, or has no key of its own. */
function needsListBrackets(typed: Typed & Partial<Part>): boolean {
  if (typed.value === undefined) return false;
  const hasKey = typeof typed.field?.property === "string" && typed.schema.meta.flatten === undefined;
  const parts = partsIn(typed);
  return (written(typed).shape.kind === "list" && (!hasKey || parts.length === 0)) || parts.some(needsListBrackets);
}

/** What is known of a syntax without running it. */
export type Facts = Pick<Syntax, "traits" | "description">;

/**
 * Whether a syntax has a form for the value. This follows the documented limits, and never
 * asks `encode`. Which characters a key or a text may hold is for the printer to say.
 */
export function hasForm(root: Typed, { traits, description }: Facts): boolean {
  const { schema, value } = root;
  if (value === undefined) return traits.root !== "command" && traits.values !== "json";
  if (!traits.flat && description && !description.brackets?.list && needsListBrackets(root)) return false;
  // With no positional values, a lone scalar or tag has no key to stand under.
  const { shape } = written(root);
  if (traits.flat && !traits.positional && isScalar(shape) && !partsIn(root).some(leavesPair)) return false;
  const isUnnamed = traits.root === "arguments" || (traits.root === "attributes" && outerName(schema) === undefined);
  // An optional root with nothing in it is absent.
  const shows = traits.flat ? leavesPair : (typed: Typed) => isScalar(written(typed).shape) || leavesKey(typed);
  if (schema.meta.optional && isUnnamed && !shows(root)) return false;
  return fits(root, traits, true);
}
