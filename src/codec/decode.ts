import type { GroupNode, Value } from "../ast/nodes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { conclude, failure, type Result, salvage, stackExhausted, success } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import { commandReader } from "../grammars/command/grammar.js";
import type { Syntax, SyntaxReader } from "../grammars/syntax.js";
import { advisorFor } from "./advice/index.js";
import { repaired } from "./advice/repair/index.js";
import type { Mapped } from "./advice/repair/trial.js";
// Each kind of schema declares its own shape. This lets a compile that starts anywhere see them all.
import type {} from "./builders.js";
import { readDirectly } from "./direct/index.js";
import { lastPass } from "./read/hints.js";
import { type Follower, type MappingOptions, Reader } from "./read/reader.js";
import { allDiagnostics, readRoot } from "./read/root.js";
import { Failed, partOf } from "./schema/codec.js";
import { checkSchema } from "./schema/requirements.js";
import type { AnySchema, Infer } from "./schema/schema.js";
import { concealed } from "./secrets/conceal.js";
import { guarded } from "./secrets/transcript.js";

type Trail = Follower & { begin(tree: GroupNode): void };

/** Options of `decode`. */
export interface DecodeOptions<Input = string> extends MappingOptions {
  /** Default: `command`. */
  syntax?: Syntax<Input> | undefined;
  /** The offset to start at. Spans still count from the start of the whole text. */
  start?: number | undefined;
  /** With `false`, a text with mistakes is read only once: there is no search for lost punctuation. Default: `true`. */
  repair?: boolean | undefined;
}

/**
 * Reads text into a typed value, or reports every mistake in it. Bad input never throws.
 *
 * @example
 * const result = decode(Deploy, 'DEPLOY("web", replicas:3)');
 * if (result.ok) deploy(result.value);
 */
export function decode<S extends AnySchema, Input = string>(
  schema: S,
  input: NoInfer<Input>,
  options?: DecodeOptions<Input>,
): Result<Infer<S>> {
  checkSchema(schema);
  const plain = readPlain(schema, input, options);
  if (plain !== undefined) return success(plain as Infer<S>);
  options = guarded(schema, options);
  const first = mapText(schema, input, options);
  if (first.result.ok || typeof input !== "string" || options?.repair === false) return first.result;
  return repaired(
    first,
    schema,
    input,
    (options?.syntax ?? commandReader) as SyntaxReader,
    options as DecodeOptions,
    mapText,
  );
}

/** `decode` with no search for a repair. It can leave a trail of where each part of the value stands. */
export function decodeAlong<S extends AnySchema, Input>(
  schema: S,
  input: Input,
  options: DecodeOptions<Input> | undefined,
  trail: Trail | undefined,
): Result<Infer<S>> {
  checkSchema(schema);
  const plain = trail ? undefined : readPlain(schema, input, options);
  return plain === undefined
    ? mapText(schema, input, guarded(schema, options), trail).result
    : success(plain as Infer<S>);
}

/** The value of a text that the direct reader is sure of. */
function readPlain<Input>(schema: AnySchema, input: Input, options: DecodeOptions<Input> | undefined): unknown {
  return typeof input === "string" ? readDirectly(schema, input, options?.syntax ?? commandReader, options) : undefined;
}

/** Reads a text by way of its tree. */
function mapText<S extends AnySchema, Input>(
  schema: S,
  input: Input,
  options: DecodeOptions<Input> | undefined,
  trail?: Trail,
): Mapped<Infer<S>> {
  const syntax = options?.syntax ?? (commandReader as unknown as SyntaxReader<Input>);
  if (typeof input !== "string" && !Array.isArray(input))
    throw new TypeError(`decode() takes text, not ${typeof input}`);
  const { traits } = syntax;
  const settings = settingsOf(options);
  return lastPass(schema, traits, (hints) => {
    const parsed = syntax.parse(input, {
      hints,
      start: options?.start,
      unknown: options?.unknown,
      limits: options?.limits,
      messages: options?.messages,
    });
    const root = salvage(parsed);
    // Past a limit the tree is cut short, and what it lacks is no mistake of the text's.
    if (!root || (!parsed.ok && parsed.diagnostics.some(({ code }) => code === "limit"))) {
      const source = typeof input === "string" ? input : input.join(" ");
      const result: Result<Infer<S>> = concealed(failure(...parsed.diagnostics), schema, {
        root,
        source,
        traits,
        options,
      });
      return { result, findings: undefined };
    }
    const reader = new Reader(root, traits, input, settings, options);
    reader.advisor = advisorFor(syntax.description);
    reader.trail = trail;
    trail?.begin(root);
    return { result: mapTree<Infer<S>>(schema, reader, parsed.diagnostics), findings: reader };
  });
}

/** Reads the reader's root. `earlier` are the diagnostics of its parse. */
export function mapTree<T>(schema: AnySchema, reader: Reader, earlier: readonly Diagnostic[]): Result<T> {
  const { found, settings } = reader;
  reader.advisor ??= advisorFor();
  let value: unknown;
  try {
    value = readRoot(schema, reader);
  } catch (thrown) {
    return stackExhausted(thrown, settings);
  }
  if (found.length === 0 && earlier.length === 0 && !(value instanceof Failed)) return success(value as T);
  return concealed(conclude(partOf(value), allDiagnostics(value, reader, earlier), settings), schema, reader);
}

/** Options of `fromAst`. */
export interface FromAstOptions extends MappingOptions {
  /** The syntax that made the tree. Default: `command`. */
  syntax?: Syntax<never> | undefined;
  /** The text that it was parsed from. With it, `tokens` fields keep their exact spelling. */
  source?: string | undefined;
}

/**
 * Like `decode`, for a tree that is already parsed, or any node of one. Its error nodes are reported too.
 *
 * @example
 * const tree = command.parse(text);
 * if (tree.ok && tree.value.name === "DEPLOY") fromAst(Deploy, tree.value);
 */
export function fromAst<S extends AnySchema>(schema: S, node: Value, options?: FromAstOptions): Result<Infer<S>> {
  checkSchema(schema);
  options = guarded(schema, options);
  const { traits, description } = options?.syntax ?? commandReader;
  const reader = new Reader(node, traits, options?.source, settingsOf(options), options);
  reader.advisor = advisorFor(description);
  return mapTree(schema, reader, diagnosticsOf(node));
}

export function diagnosticsOf(root: Value): Diagnostic[] {
  const found = new Set<Diagnostic>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "error") found.add(node.diagnostic);
    else if (node.kind === "word") for (const warning of node.warnings ?? []) found.add(warning);
    else if (node.kind === "list") for (const item of node.items) pending.push(item);
    else if (node.kind === "group")
      for (const { key, value } of node.entries) pending.push(value, ...(key ? [key] : []));
  }
  return [...found];
}
