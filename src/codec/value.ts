import { boolNode, entryOf, groupNode, listNode, NOWHERE, stringNode, wordNode } from "../ast/build.js";
import type { Entry, Value } from "../ast/nodes.js";
import { isInstance } from "../ast/realms.js";
import { type Diagnostic, errorAt, withChanges } from "../diagnostics/diagnostic.js";
import { valueWords } from "../diagnostics/messages/values.js";
import { failure, type Result, stackExhausted, success } from "../diagnostics/result.js";
import { type Settings, settingsOf } from "../diagnostics/settings.js";
import { diagnosticsOf, mapTree } from "./decode.js";
import { VALUE_TRAITS } from "./dialects/typed/json.js";
import { spacedOut } from "./pairs.js";
import { type MappingOptions, Reader } from "./read/reader.js";
import { isPlainObject } from "./schema/codec.js";
import { checkSchema } from "./schema/requirements.js";
import type { AnySchema, Infer } from "./schema/schema.js";
import { guarded } from "./secrets/transcript.js";

export { VALUE_TRAITS };

/** A scalar keeps what it was parsed as, for a schema that takes any value. */
const withValue = (node: Value, parsed: unknown): Value => Object.assign(node, { parsed });

const hasJson = (value: object): value is { toJSON(): unknown } => typeof (value as Date).toJSON === "function";

/** A promise, an error or a pattern shows no properties, and would pass for an empty object. */
const holdsData = (value: unknown): value is object =>
  typeof value === "object" &&
  value !== null &&
  (Symbol.iterator in value || Object.keys(value).length > 0 || isPlainObject(value));

/**
 * A value as a tree. As with pairs, its spans point into its keys and scalars joined by spaces. It fails for a value that
 * passes a limit, or holds itself.
 */
export function treeOfValue(whole: unknown, settings: Settings): Result<{ root: Value; words: string[] }, never> {
  const { maxLength, maxDepth, maxItems, messages } = settings;
  const { notData, holdsItself, writeJsonValue } = valueWords(settings);
  const words: string[] = [];
  const next = spacedOut(words);
  const path: (string | number)[] = [];
  const holders = new Set<object>();
  let count = 0;
  /** The first limit that the value passed. Nothing is added after it. */
  let refusal: Diagnostic | undefined;
  const refuse = (message: string): void => {
    refusal ??= { ...errorAt("limit", NOWHERE, message), path: [...path] };
  };

  function nodeOf(value: unknown): Value {
    if (value === null || value === undefined) return wordNode("null", next("null"));
    if (typeof value === "string") return stringNode(value, next(value));
    if (typeof value === "boolean") return boolNode(value, next(`${value}`));
    if (typeof value === "number" || typeof value === "bigint") {
      const text = Object.is(value, -0) ? "-0" : `${value}`;
      return withValue({ kind: "number", text, ...next(text) }, value);
    }
    if (isInstance(value, Uint8Array)) return { kind: "bytes", value, ...next("") };
    // A date or a URL is the text that JSON has for it.
    const json = hasJson(value) ? value.toJSON() : value;
    if (typeof json === "string") return withValue(stringNode(json, next(json)), value);
    if (holdsData(json)) return containerOf(json);
    const span = next("");
    return { kind: "error", text: " ", diagnostic: errorAt("invalid-value", span, notData, writeJsonValue), ...span };
  }

  function containerOf(value: object): Value {
    if (holders.has(value)) refuse(holdsItself);
    if (holders.size >= maxDepth) refuse(messages.tooDeep(maxDepth));
    const isMap = Object.prototype.toString.call(value) === "[object Map]";
    const isList = !isMap && Symbol.iterator in value;
    const { start } = next("");
    const [items, entries]: [Value[], Entry[]] = [[], []];
    holders.add(value);
    for (const member of isList || isMap ? (value as Iterable<unknown>) : Object.entries(value)) {
      if (++count > maxItems) refuse(messages.tooManyItems(maxItems));
      if (refusal) break;
      const [key, item] = isList ? [items.length, member] : (member as [unknown, unknown]);
      path.push(isList ? items.length : String(key));
      if (isList) items.push(nodeOf(item));
      else if (item !== undefined) entries.push(entryOf(nodeOf(String(key)), nodeOf(item)));
      path.pop();
    }
    holders.delete(value);
    const span = { start, end: next("").end };
    return isList ? listNode(items, span) : { ...groupNode(undefined, entries, span), bracket: "{" };
  }

  try {
    const root = nodeOf(whole);
    if (root.end - words.length >= maxLength) refuse(messages.tooLong(maxLength));
    return refusal ? failure(refusal) : success({ root, words });
  } catch (thrown) {
    return stackExhausted(thrown, settings);
  }
}

/** The caller has no text to point into, so only the path says where a mistake is. */
export function withoutPlace({ related: _, hidden: __, ...found }: Diagnostic): Diagnostic {
  return { ...withChanges(found, () => undefined), start: 0, end: 0, placeless: true };
}

/**
 * Reads a value that is already parsed, from JSON, YAML, TOML or a tool call, as the `json` syntax reads its text.
 * Diagnostics have a `path` and empty spans.
 *
 * @example
 * fromValue(s.struct({ wait: s.duration() }), { wait: "2s" }); // { wait: 2000 }
 */
export function fromValue<S extends AnySchema>(schema: S, value: unknown, options?: MappingOptions): Result<Infer<S>> {
  checkSchema(schema);
  options = guarded(schema, options);
  const settings = settingsOf(options);
  const tree = treeOfValue(value, settings);
  if (!tree.ok) return failure(...tree.diagnostics.map(withoutPlace));
  const { root, words } = tree.value;
  const result = mapTree<Infer<S>>(
    schema,
    new Reader(root, VALUE_TRAITS, words, settings, options),
    diagnosticsOf(root),
  );
  return result.diagnostics.length === 0 ? result : { ...result, diagnostics: result.diagnostics.map(withoutPlace) };
}
