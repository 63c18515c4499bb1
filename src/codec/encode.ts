import type { GroupNode, Value } from "../ast/nodes.js";
import { isError, type Path } from "../diagnostics/diagnostic.js";
import type { Result } from "../diagnostics/result.js";
import { salvage } from "../diagnostics/result.js";
import type { Limits } from "../diagnostics/settings.js";
import { command } from "../grammars/command/grammar.js";
import { PrintError, type Syntax, type Traits } from "../grammars/syntax.js";
import { decodeAlong, fromAst } from "./decode.js";
import { hintsAfter } from "./read/hints.js";
import type { AnySchema, Infer } from "./schema/schema.js";
import { discreetly } from "./secrets/values.js";
import { difference } from "./write/difference.js";
import { writeRoot } from "./write/root.js";
import { TreeWriter } from "./write/tree-writer.js";
import { EncodeError, WRITE_MODES, type WriteMode, type Writer } from "./write/writer.js";

/** Options of `encode`. */
export interface EncodeOptions {
  /** Default: `command`. */
  syntax?: Syntax | undefined;
  /** Wraps brackets that are wider than this. Default: one line. */
  width?: number | undefined;
  /** The limits under which the text must decode. */
  limits?: Limits | undefined;
  /** The `locale` under which the text must decode. Numbers get its decimal mark. */
  locale?: string | undefined;
}

/** One way out of a tree, and back. */
export interface Outlet<Out> {
  name: string;
  traits: Traits;
  locale?: string | undefined;
  emit(root: GroupNode, writer: Writer): Out;
  readBack(out: Out): Result<unknown, unknown>;
}

/** A spelling that reads back to its value, with so many warnings. */
interface Proven<Out> {
  out: Out;
  warnings: number;
}

/** Writes a value in the first spelling that is proven to read back the same, if possible without a warning. */
export function writeProven<Out>(schema: AnySchema, value: unknown, outlet: Outlet<Out>): Out {
  return discreetly(schema, () => firstProven(schema, value, outlet));
}

function firstProven<Out>(schema: AnySchema, value: unknown, outlet: Outlet<Out>): Out {
  function attempt(mode: WriteMode, places?: Map<Value, Path>): Proven<Out> {
    const writer = new TreeWriter(outlet.traits, mode, places);
    writer.locale = outlet.locale;
    try {
      const root = writeRoot(schema, value, writer);
      const out = outlet.emit(root, writer);
      const read = outlet.readBack(out);
      prove(value, read, outlet.name);
      const warnings = read.diagnostics.length;
      return (warnings > 0 && beyondDoubt(root, writer, warnings)) || { out, warnings };
    } catch (thrown) {
      if (!(thrown instanceof PrintError)) throw thrown;
      throw new EncodeError(places?.get(thrown.node) ?? [], `${outlet.name} cannot carry it: ${thrown.message}`);
    }
  }
  /** Text without quotes may get a warning that it was meant otherwise, which would fail it under `strict`. */
  function beyondDoubt(root: GroupNode, writer: Writer, warnings: number): Proven<Out> | undefined {
    try {
      const out = outlet.emit(inQuotes(root) as GroupNode, writer);
      const read = outlet.readBack(out);
      const left = read.diagnostics.length;
      return read.ok && left < warnings && !difference(value, read.value) ? { out, warnings: left } : undefined;
    } catch (thrown) {
      if (thrown instanceof PrintError) return undefined;
      throw thrown;
    }
  }
  let doubtful: Proven<Out> | undefined;
  for (const mode of WRITE_MODES) {
    try {
      const proven = attempt(mode);
      if (proven.warnings === 0) return proven.out;
      doubtful ??= proven;
    } catch (thrown) {
      if (!(thrown instanceof EncodeError)) throw thrown;
    }
  }
  // If all failed, once more, keeping track of each node's field, so that the error can name it.
  return (doubtful ?? attempt("usual", new Map())).out;
}

function inQuotes(node: Value): Value {
  if (node.kind === "list") return { ...node, items: node.items.map(inQuotes) };
  if (node.kind === "group")
    return { ...node, entries: node.entries.map((entry) => ({ ...entry, value: inQuotes(entry.value) })) };
  return node.kind === "string" ? { ...node, quoted: true } : node;
}

export function prove(value: unknown, result: Result<unknown, unknown>, name: string): void {
  const differs = difference(value, salvage(result));
  if (result.ok) {
    if (differs) throw new EncodeError(differs, `${name} cannot carry it: it would read back as another value`);
    return;
  }
  const { code, path, message } = result.diagnostics.find(isError) ?? { code: "", path: [], message: "" };
  if (code === "rule") throw new EncodeError(path, message);
  throw new EncodeError(
    code === "syntax" || path.length === 0 ? (differs ?? path) : path,
    `${name} cannot carry it: ${message}`,
  );
}

/**
 * Prints a value as text that `decode` reads back to the same value. If there is no such text, it throws
 * an `EncodeError` that names the field.
 *
 * @example
 * encode(Deploy, { service: "web", replicas: 3 }); // DEPLOY("web", replicas:3)
 */
export function encode<S extends AnySchema>(schema: S, value: Infer<S>, options: EncodeOptions = {}): string {
  const { syntax = command, width, limits, locale } = options;
  return writeProven(schema, value, {
    name: `the ${syntax.name} syntax`,
    traits: syntax.traits,
    locale,
    emit: (root, writer) => syntax.print(root, { width, hints: hintsAfter(schema, syntax.traits, writer) }),
    readBack: (text) => decodeAlong(schema, text, { syntax, limits, locale }, undefined),
  });
}

/**
 * The tree that `encode` would print. Its spans are all 0.
 *
 * @example
 * command.print(toAst(Deploy, value), { width: 40 });
 */
export function toAst<S extends AnySchema>(
  schema: S,
  value: Infer<S>,
  { syntax = command }: Pick<EncodeOptions, "syntax"> = {},
): GroupNode {
  return writeProven(schema, value, {
    name: `the ${syntax.name} syntax`,
    traits: syntax.traits,
    emit: (root) => root,
    readBack: (root) => fromAst(schema, root, { syntax }),
  });
}
