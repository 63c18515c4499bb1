import { type Diagnostic, isError, type Path } from "../../diagnostics/diagnostic.js";
import { failure, type Result, salvage, success } from "../../diagnostics/result.js";
import { command } from "../../grammars/command/grammar.js";
import type { Hints } from "../../grammars/hints.js";
import { PrintError, type Syntax } from "../../grammars/syntax.js";
import { type DecodeOptions, decode, decodeAlong } from "../decode.js";
import { encode, prove } from "../encode.js";
import { mayBeAbsent } from "../plan/plan.js";
import type { AnySchema, Infer } from "../schema/schema.js";
import { baseShape, isPacked, writtenShape } from "../schema/shape.js";
import { discreetly } from "../secrets/values.js";
import { isUnchanged } from "../write/difference.js";
import { EncodeError } from "../write/writer.js";
import { type Candidate, candidatesFor, reprintsFor } from "./candidates.js";
import { Comments } from "./comments.js";
import type { Document } from "./document.js";
import { idiomOf } from "./idiom.js";
import { Layout } from "./layout.js";
import { Sites } from "./revision.js";
import { type Part, placeOfPart, Trail } from "./trail.js";
import { valueAt, withDefaults, withValueAt } from "./values.js";

/** Each round puts one more level of nested lists in order. */
const MOST_ROUNDS = 8;

type Step<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : never) : never;

/** The type of the part of a `T` that a path leads to. */
export type ValueAt<T, P extends Path> = P extends readonly [infer Key, ...infer Rest extends Path]
  ? ValueAt<Step<T, Key>, Rest>
  : P extends readonly []
    ? T
    : unknown;

/**
 * Changes, adds or (with `undefined`) removes one value in a text, and keeps its comments, order, layout and quotes.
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
  return discreetly(schema, () => edited(schema, text, path, value, options, MOST_ROUNDS));
}

function edited(
  schema: AnySchema,
  text: string,
  path: Path,
  value: unknown,
  options: DecodeOptions,
  rounds: number,
): Result<string, never> {
  const { syntax = command } = options;
  let hints: Hints | undefined;
  const parse: Syntax["parse"] = (input, parseOptions) => {
    hints = parseOptions?.hints;
    return syntax.parse(input, parseOptions);
  };
  const trail = new Trail(schema);
  const original = decodeAlong(schema, text, { ...options, syntax: { ...syntax, parse } }, trail);
  const errors = original.diagnostics.filter(isError);
  if (!trail.tree || errors.some(({ code }) => code === "syntax" || code === "limit"))
    return failure(...original.diagnostics);

  const reach = reachable(trail, path);
  const before = salvage(original);
  if (value === undefined && !canRemove(trail, path))
    throw new EncodeError(path, "it is required, so it cannot be removed");
  const isAbsent = path.length > 0 && trail.at(path)?.entries.length === 0;
  if (value === undefined && original.ok && (isAbsent || valueAt(before, path) === undefined)) return success(text);
  // A bad value that has fallen back to this one is not this one.
  const isSound =
    original.ok && !original.diagnostics.some(({ code }) => code === "invalid-value" || code === "out-of-range");
  const isGiven = reach === 0 || trail.at(path.slice(0, reach))?.entries.length;
  if (isSound && isGiven && isUnchanged(value, valueAt(before, path))) return success(text);
  const after = withValueAt(before, path, value);

  /** The part that is `depth` steps along the path. */
  function partAt(depth: number): Part {
    const [own, step] = [path.slice(0, depth), path[depth - 1]];
    const parent = step === undefined ? undefined : trail.at(own.slice(0, -1));
    const place = parent && step !== undefined ? placeOfPart(parent, step) : trail.root;
    return {
      path: own,
      place,
      parent,
      before: valueAt(before, own),
      after: depth === path.length ? value : valueAt(after, own),
    };
  }

  let refusal: EncodeError | undefined;
  function refused(thrown: unknown): void {
    if (!(thrown instanceof EncodeError || thrown instanceof PrintError)) throw thrown;
    refusal ??=
      thrown instanceof EncodeError
        ? thrown
        : new EncodeError(path, `the ${syntax.name} syntax cannot carry it: ${thrown.message}`);
  }

  // Rewriting more than the edit asks for would make another mistake vanish, along with what was meant by it.
  const others = errors.filter((found) => path.some((step, at) => found.path[at] !== step));
  const layout = new Layout(text);
  const comments = new Comments(layout, syntax, trail.tree);
  function again(rearranged: string): string {
    const result = edited(schema, rearranged, path, value, options, rounds - 1);
    if (!result.ok) throw new EncodeError(path, "its items cannot stand in that order");
    return result.value;
  }
  const editAgain = rounds > 0 ? again : undefined;
  const document: Document = { layout, sites: new Sites(trail.tree), syntax, hints, comments, editAgain };
  function* candidates(): Generator<Candidate> {
    for (let depth = reach; depth >= (others.length > 0 ? reach : 0); depth--) {
      yield* candidatesFor(partAt(depth), document, refused);
      // A list may have to be rewritten around a changed item, and that keeps the layout of the rest.
      if (typeof path[depth - 1] !== "number") yield* reprintsFor(partAt(depth), document, refused);
    }
    if (others.length === 0) yield () => encodedOver(document, schema, after, options);
  }

  const tried = new Set<string>();
  for (const candidate of withLineEndsOf(layout, candidates())) {
    try {
      const result = candidate();
      if (tried.has(result)) continue;
      tried.add(result);
      const check = new Trail(schema);
      const read = decodeAlong(schema, result, options, check);
      prove(
        read.ok ? withDefaults(after, read.value, trail.root, check.root, path) : after,
        read,
        `the ${syntax.name} syntax`,
      );
      return success(result);
    } catch (thrown) {
      refused(thrown);
    }
  }
  if (others.length > 0) return failure(...others);
  throw refusal;
}

/** Each candidate is first tried with the text's own line ends. One that is part of a value must stay as it is. */
function* withLineEndsOf(layout: Layout, candidates: Iterable<Candidate>): Generator<Candidate> {
  for (const candidate of candidates) {
    if (layout.lineBreak !== "\n") yield () => layout.withOwnLineEnds(candidate());
    yield candidate;
  }
}

/** The last resort, which keeps only the text around a command. It must not cost other readers their keys. */
function encodedOver(
  { layout, sites, syntax }: Document,
  schema: AnySchema,
  value: unknown,
  options: DecodeOptions,
): string {
  const text = encode(schema, value, { syntax, limits: options.limits });
  const { start, end } = sites.root;
  const isStranger = ({ code }: Diagnostic): boolean => code === "unknown-field" || code === "syntax";
  const { diagnostics } = decode(schema, layout.text, { ...options, unknown: "error" });
  if (diagnostics.filter(isError).some(isStranger) || (idiomOf(syntax).isAttributes && sites.root.entries.length > 1))
    throw new EncodeError([], "the whole text would be replaced; use `encode` for that");
  return idiomOf(syntax).isCommand ? layout.spliced([{ start, end, text }]) : text;
}

function canRemove(trail: Trail, path: Path): boolean {
  const place = trail.at(path);
  if (!place?.entries.length || trail.at(path.slice(0, -1))?.added) return true;
  return mayBeAbsent(place.schema) || writtenShape(place.schema).kind === "struct";
}

/** How many steps of the path the text has places for. It throws for a field that a struct lacks. */
function reachable(trail: Trail, path: Path): number {
  let place = trail.root;
  for (const [depth, step] of path.entries()) {
    const { schema, entries, container, added, parts } = place;
    const next = parts.get(String(step));
    const isGiven = entries.length > 0 || (depth === 0 && container !== undefined);
    if (!isGiven || schema.codec.converts || isPacked(schema)) return depth;
    if (!next && !added && container?.kind === "group" && baseShape(schema).kind === "struct") {
      throw new EncodeError(path.slice(0, depth + 1), "the schema has no such field");
    }
    if (!next) return added && typeof step === "string" ? depth + 1 : depth;
    place = next;
  }
  return path.length;
}
