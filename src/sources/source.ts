import { groupNode, keyless, NOWHERE, wordNode } from "../ast/build.js";
import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import { isInstance } from "../ast/realms.js";
import { diagnosticsOf } from "../codec/decode.js";
import { keyedBy, type PairSource, treeOfPairs } from "../codec/pairs.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { treeOfValue, VALUE_TRAITS, withoutPlace } from "../codec/value.js";
import { type Diagnostic, errorAt, formatPath } from "../diagnostics/diagnostic.js";
import { decodeBytes, invalidBytesIn, withInvalidBytesShown } from "../diagnostics/encodings.js";
import { encodingMessages } from "../diagnostics/messages/encodings.js";
import { success } from "../diagnostics/result.js";
import { settingsOf, withOverrides } from "../diagnostics/settings.js";
import { DEFAULT_TRAITS, type Syntax, type Traits } from "../grammars/syntax.js";

interface SourceOptions {
  /** What diagnostics call it, such as the name of a file. No two sources may have the same. */
  name: string;
  /** Reads its keys as environment variables: `DB_HOST` for `db.host`. A string is a prefix for them, such as `"APP_"`. */
  env?: boolean | string | undefined;
  /** Fills in `${NAME}` and `${NAME:-default}` from all the sources, except in single quotes. */
  expand?: boolean | undefined;
  /** What to do with this source's unknown keys, whatever the option of that name says. */
  unknown?: MappingOptions["unknown"];
  /** The offset to start at, as in `decode`. */
  start?: number | undefined;
  /** The encoding of bytes that have no byte-order mark, such as `"windows-1252"`. Default: UTF-8. */
  encoding?: string | undefined;
}

/** One place that `fromSources` reads: text or bytes in a syntax, pairs, or a parsed object. With no `input`, it gives nothing. */
export type Source = SourceOptions &
  (
    | { input: string | Uint8Array | undefined; syntax: Syntax }
    | { input: readonly string[] | undefined; syntax: Syntax<readonly string[]> }
    | { input: PairSource | object | null | undefined; syntax?: undefined }
  );

type Input = string | readonly string[];

/** What a source holds. Where there is no text to parse, its syntax only hands over a tree. */
interface Content {
  input: Input;
  syntax: Syntax<Input>;
  /** Set where the caller has no text for spans to point into. It says in another way where a mistake is. */
  locate?(diagnostic: Diagnostic): Diagnostic;
  /** What went wrong before there was anything to parse. */
  mistakes?: readonly Diagnostic[];
}

/** A source in the one form that the rest of this folder works with. */
export interface OpenSource extends Content {
  name: string;
  /** The text that spans point into. */
  text: string;
  start: number | undefined;
  unknown: MappingOptions["unknown"];
  /** Set for environment variables. It may be empty. */
  prefix: string | undefined;
  expands: boolean;
  /** Set where only a part of it is to be read. Its sections may be listed one after another, under the one name. */
  section?: { key: string; select(entries: Entry[]): Entry[] };
  /** Whether a list, tuple or record is one text, as it is in a variable. */
  splitsValues?: boolean;
}

function handOver(root: GroupNode, traits: Traits): Syntax<Input> {
  return { name: "pairs", traits, parse: () => success(root), print: () => "" };
}

function unreadable(mistakes: readonly Diagnostic[]): Content {
  return {
    input: "",
    syntax: handOver(groupNode(undefined, []), DEFAULT_TRAITS),
    mistakes: mistakes.map((each) => ({ ...each, placeless: true })),
  };
}

function ofText(input: Input, syntax: Syntax<Input>): Content {
  // JSON has no empty document, but a file of settings may hold nothing yet, or only comments.
  const isEmpty = syntax.traits.values === "json" && /^\s*(?:\/|$)/.test(`${input}`) && syntax.parse(`${input}\n{}`).ok;
  return isEmpty ? { ...unreadable([]), input } : { input, syntax };
}

function ofBytes(
  bytes: Uint8Array,
  { name, encoding }: Source,
  syntax: Syntax<Input>,
  options: MappingOptions,
): Content {
  const words = withOverrides(encodingMessages, options.messages);
  const decoded = decodeBytes(bytes, encoding);
  if (typeof decoded === "string") {
    const unicode = decoded === "utf-32" ? words.utf32File : words.unmarkedUtf16File;
    const say = decoded === "compressed" ? words.compressedFile : unicode;
    return unreadable([errorAt("encoding", NOWHERE, say(name), words.saveAsUtf8)]);
  }
  const mistake = invalidBytesIn(decoded.text, decoded.encoding, words);
  return { ...ofText(withInvalidBytesShown(decoded.text), syntax), mistakes: mistake ? [mistake] : [] };
}

function ofPairs(pairs: PairSource): Content {
  const { root, words } = treeOfPairs(pairs);
  return { input: words, syntax: handOver(root, DEFAULT_TRAITS), locate: (found) => keyedBy(root, found) };
}

/** In JSON a word has no type of its own, so it is read as whatever its field wants. */
export function untyped(node: Value, { values }: Traits): Value {
  return values === "json" && node.kind === "string" && node.value !== "null" ? wordNode(node.value, node) : node;
}

/** As for pairs, a key stands in for the place. It starts with the section, if there is one. */
function byPath(found: Diagnostic): Diagnostic {
  const { placeless: _, ...rest } = withoutPlace(found);
  const key = [found.key, formatPath(found.path)].filter(Boolean).join(".");
  return found.placeless ? withoutPlace(found) : { ...rest, key };
}

function ofValue(value: unknown, options: MappingOptions): Content {
  const tree = treeOfValue(value, settingsOf(options));
  if (!tree.ok) return unreadable(tree.diagnostics);
  const { root, words } = tree.value;
  const group = root.kind === "group" ? root : groupNode(undefined, [keyless(root)], root);
  // An object with nothing nested may be pairs that another library has parsed, whose text stands for any type.
  const isFlat = group.entries.every((entry) => entry.value.kind !== "group");
  const entries = group.entries.map((each) =>
    isFlat && each.key ? { ...each, value: untyped(each.value, VALUE_TRAITS) } : each,
  );
  const syntax = handOver({ ...group, entries }, VALUE_TRAITS);
  return { input: words, syntax, locate: byPath, mistakes: diagnosticsOf(root) };
}

const isText = (value: unknown): boolean =>
  value === undefined || typeof value === "string" || (Array.isArray(value) && value.length > 0 && value.every(isText));

function contentOf(source: Source, options: MappingOptions): Content {
  const { name, input, syntax, env } = source;
  if (syntax) {
    if (isInstance(input, Uint8Array)) return ofBytes(input, source, syntax as Syntax<Input>, options);
    if (typeof input === "string" || Array.isArray(input)) return ofText(input, syntax as Syntax<Input>);
    throw new TypeError(`the source "${name}" has a syntax, so its input must be text or bytes`);
  }
  const isWords = Array.isArray(input) && input.some((pair) => typeof pair === "string");
  if (typeof input === "string" || isInstance(input, Uint8Array) || isWords)
    throw new TypeError(`the source "${name}" is neither pairs nor an object, so it needs a syntax`);
  return arePairs(input, env !== undefined && env !== false) ? ofPairs(input) : ofValue(input, options);
}

/** Variables are always pairs. Any other object is if it holds nothing but text. */
function arePairs(input: unknown, areVariables: boolean): input is PairSource {
  if (typeof input !== "object" || input === null) return false;
  if (Array.isArray(input)) return input.every(Array.isArray);
  if (areVariables) return true;
  return input instanceof Map
    ? [...input.values()].every(isText)
    : Symbol.iterator in input || Object.values(input).every(isText);
}

/** Opens those that have an input. An empty YAML file is parsed as `null`. */
export function openAll(sources: readonly Source[], options: MappingOptions): OpenSource[] {
  const repeated = sources.find(({ name }, at) => sources.findIndex((other) => other.name === name) < at);
  if (repeated) throw new TypeError(`two sources are named "${repeated.name}"`);
  return sources.flatMap((source) => {
    if (source.input === undefined || source.input === null) return [];
    const { name, start, unknown, env, expand = false } = source;
    const content = contentOf(source, options);
    const text = typeof content.input === "string" ? content.input : content.input.join(" ");
    const prefix = env === true ? "" : env === false ? undefined : env;
    return { ...content, name, text, start, unknown, prefix, expands: expand };
  });
}
