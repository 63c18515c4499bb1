import { isError, type Path } from "../../diagnostics/diagnostic.js";
import { failure, type Result, salvage, success } from "../../diagnostics/result.js";
import { command } from "../../grammars/command/grammar.js";
import { PrintError } from "../../grammars/syntax.js";
import { getOwn, setOwn } from "../core/codec.js";
import type { AnySchema, Infer } from "../core/schema.js";
import { baseShape, writtenShape } from "../core/shape.js";
import { EncodeError } from "../core/writer.js";
import { type DecodeOptions, decodeAlong } from "../decode.js";
import { prove } from "../encode.js";
import { discreetly } from "../secrets/values.js";
import { mayBeAbsent } from "../struct/plan.js";
import { Editor, placeOfPart } from "./editor.js";
import { applySplices } from "./splices.js";
import { type Place, Trail } from "./trail.js";

type Step<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : never) : never;

/** The type of the part of a `T` that a path leads to. */
export type ValueAt<T, P extends Path> = P extends readonly [infer Key, ...infer Rest extends Path]
  ? ValueAt<Step<T, Key>, Rest>
  : P extends readonly []
    ? T
    : unknown;

function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((part, step) => (typeof part === "object" && part ? getOwn(part, step) : undefined), value);
}

function withValueAt(whole: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const part = withValueAt(valueAt(whole, [step]), rest, value);
  if (typeof step === "number")
    return (Array.isArray(whole) ? whole : []).toSpliced(step, 1, ...(part === undefined ? [] : [part]));
  const copy = { ...(whole as object) };
  setOwn(copy, step, part);
  return copy;
}

/** Defaults may differ from one reading to the next, so parts that neither text gives are not compared. */
function withDefaults(
  expected: unknown,
  found: unknown,
  before: Place | undefined,
  after: Place,
  target: Path | undefined,
): unknown {
  let result = expected;
  for (const [name, place] of after.parts) {
    const step = Array.isArray(expected) ? Number(name) : name;
    const rest = target?.[0] === step ? target.slice(1) : undefined;
    const [earlier, wanted, actual] = [before?.parts.get(name), valueAt(expected, [step]), valueAt(found, [step])];
    const wasLeftOut =
      wanted === undefined || (rest === undefined && target?.length !== 0 && earlier?.entries.length === 0);
    if (place.entries.length === 0 && wasLeftOut) result = withValueAt(result, [step], actual);
    else if (place.parts.size > 0 && wanted !== undefined) {
      result = withValueAt(
        result,
        [step],
        withDefaults(wanted, actual, earlier, place, target?.length === 0 ? target : rest),
      );
    }
  }
  return result;
}

/**
 * Changes, adds or (with `undefined`) removes one value in a text, and keeps its comments, order and layout.
 * It gives the text's diagnostics if a mistake would remain, and throws an `EncodeError` for a value that
 * cannot be written.
 *
 * @example
 * edit(Env, "PORT=80 # public\n", ["PORT"], 8080, { syntax: lines }); // PORT=8080 # public
 */
export function edit<S extends AnySchema, const P extends Path>(
  schema: S,
  text: string,
  path: P,
  value: NoInfer<[ValueAt<Infer<S>, P>] extends [never] ? never : ValueAt<Infer<S>, P> | undefined>,
  options: Omit<DecodeOptions, "start"> = {},
): Result<string, never> {
  return discreetly(schema, withValueAt(undefined, path, value), () => edited(schema, text, path, value, options));
}

function edited(
  schema: AnySchema,
  text: string,
  path: Path,
  value: unknown,
  options: DecodeOptions,
): Result<string, never> {
  const { syntax = command } = options;
  const trail = new Trail(schema);
  const original = decodeAlong(schema, text, options, trail);
  const { tree } = trail;
  const errors = original.diagnostics.filter(isError);
  if (!tree || errors.some(({ code }) => code === "syntax" || code === "limit"))
    return failure(...original.diagnostics);
  const reach = reachable(trail, path);
  const place = trail.at(path);
  if (
    value === undefined &&
    place?.entries.length &&
    !mayBeAbsent(place.schema) &&
    !trail.at(path.slice(0, -1))?.added
  ) {
    if (writtenShape(place.schema).kind !== "struct")
      throw new EncodeError(path, "it is required, so it cannot be removed");
  }
  const before = salvage(original);
  const isAbsent = place ? path.length > 0 && place.entries.length === 0 : valueAt(before, path) === undefined;
  if (value === undefined && isAbsent && original.ok) return success(text);
  const after = withValueAt(before, path, value);
  const isBeside = (found: Path): boolean => path.some((step, at) => found[at] !== step);

  /** Edits the part `depth` steps along the path. */
  function attempt(depth: number, root: NonNullable<Trail["tree"]>): Result<string, never> {
    const [own, step] = [path.slice(0, depth), path[depth - 1]];
    const parent = step === undefined ? undefined : trail.at(own.slice(0, -1));
    const part = parent && step !== undefined ? placeOfPart(parent, step) : trail.root;
    const editor = new Editor(schema, syntax, text, root, after);
    editor.change(own, part, parent, valueAt(before, own), depth === path.length ? value : valueAt(after, own));
    const edited = applySplices(text, editor.finish());
    const check = new Trail(schema);
    const result = decodeAlong(schema, edited, options, check);
    const expected = result.ok ? withDefaults(after, result.value, trail.root, check.root, path) : after;
    prove(expected, result, `the ${syntax.name} syntax`);
    return success(edited);
  }

  let refusal: EncodeError | undefined;
  for (let depth = reach; depth >= 0; depth--) {
    try {
      return attempt(depth, tree);
    } catch (thrown) {
      if (!(thrown instanceof EncodeError || thrown instanceof PrintError)) throw thrown;
      refusal ??= thrown instanceof EncodeError ? thrown : new EncodeError(path, thrown.message);
    }
    // A list may have to be rewritten around a changed item. Anything larger would lose its comments.
    if (typeof path[depth - 1] !== "number") break;
  }
  const remaining = errors.filter((found) => isBeside(found.path));
  if (remaining.length > 0) return failure(...remaining);
  throw refusal;
}

/** How many steps of the path the text has places for. It throws for a field that a struct lacks. */
function reachable(trail: Trail, path: Path): number {
  let place = trail.root;
  for (const [depth, step] of path.entries()) {
    const next = place.parts.get(String(step));
    const isGiven = place.entries.length > 0 || (depth === 0 && place.container !== undefined);
    if (!isGiven || place.schema.codec.shape.kind === "via") return depth;
    if (!next && !place.added && place.container?.kind === "group" && baseShape(place.schema).kind === "struct") {
      throw new EncodeError(path.slice(0, depth + 1), "the schema has no such field");
    }
    if (!next) return place.added && typeof step === "string" ? depth + 1 : depth;
    place = next;
  }
  return path.length;
}
