import { boolNode, entryOf, groupNode, listNode, stringNode, wordNode } from "../ast/build.js";
import type { Entry, Span, Value } from "../ast/nodes.js";
import { isInstance } from "../ast/realms.js";
import { type Diagnostic, errorAt, withChanges } from "../diagnostics/diagnostic.js";
import { failure, type Result, stackExhausted, success } from "../diagnostics/result.js";
import { type Settings, settingsOf } from "../diagnostics/settings.js";
import { JSON_TRAITS } from "../grammars/json/words.js";
import { diagnosticsOf, mapTree } from "./decode.js";
import { jsonValues } from "./dialects/typed/json.js";
import { speaking } from "./read/dialect.js";
import { type MappingOptions, Reader } from "./read/reader.js";
import { checkSchema } from "./schema/requirements.js";
import type { AnySchema, Infer } from "./schema/schema.js";
import { guarded } from "./secrets/transcript.js";

/** The traits to read a parsed value with. */
export const { traits: VALUE_TRAITS } = speaking([jsonValues], { traits: JSON_TRAITS });

/** A value as a tree. As with pairs, its spans point into its keys and scalars joined by spaces. */
export interface ValueTree {
  root: Value;
  words: string[];
}

/** The state of turning one value into a tree. */
class Planter {
  readonly words: string[] = [];
  /** The first limit that the value passed. Nothing is added after it. */
  refusal: Diagnostic | undefined = undefined;
  private readonly path: (string | number)[] = [];
  private readonly holders = new Set<object>();
  private end = -1;
  private items = 0;

  constructor(private readonly settings: Settings) {}

  nodeOf(value: unknown): Value {
    if (value === null || value === undefined) return wordNode("null", this.next("null"));
    if (typeof value === "string") return stringNode(value, this.next(value));
    if (typeof value === "boolean") return boolNode(value, this.next(`${value}`));
    if (typeof value === "number" || typeof value === "bigint") {
      const text = Object.is(value, -0) ? "-0" : `${value}`;
      return withValue({ kind: "number", text, ...this.next(text) }, value);
    }
    if (isInstance(value, Uint8Array)) return { kind: "bytes", value, ...this.next("") };
    // A date or a URL is the text that JSON has for it.
    const text = (value as { toJSON?(): unknown }).toJSON?.();
    if (typeof text === "string") return withValue(stringNode(text, this.next(text)), value);
    if (typeof value === "object" && text !== null) return this.containerOf(value);
    const { messages } = this.settings;
    const span = this.next("");
    const diagnostic = errorAt("invalid-value", span, messages.notData, messages.writeJsonValue);
    return { kind: "error", text: " ", diagnostic, ...span };
  }

  private containerOf(value: object): Value {
    const { holders, settings } = this;
    if (holders.has(value)) this.refuse(settings.messages.holdsItself);
    if (holders.size >= settings.maxDepth) this.refuse(settings.messages.tooDeep(settings.maxDepth));
    const isMap = Object.prototype.toString.call(value) === "[object Map]";
    const isList = !isMap && Symbol.iterator in value;
    const { start } = this.next(isList ? "[" : "{");
    const [items, entries]: [Value[], Entry[]] = [[], []];
    holders.add(value);
    for (const member of isList || isMap ? (value as Iterable<unknown>) : Object.entries(value)) {
      if (++this.items > settings.maxItems) this.refuse(settings.messages.tooManyItems(settings.maxItems));
      if (this.refusal) break;
      const [key, item] = isList ? [items.length, member] : (member as [unknown, unknown]);
      this.path.push(isList ? items.length : String(key));
      if (isList) items.push(this.nodeOf(item));
      else if (item !== undefined) entries.push(entryOf(this.nodeOf(String(key)), this.nodeOf(item)));
      this.path.pop();
    }
    holders.delete(value);
    const span = { start, end: this.next(isList ? "]" : "}").end };
    return isList ? listNode(items, span) : { ...groupNode(undefined, entries, span), bracket: "{" };
  }

  private next(word: string): Span {
    const { maxLength, messages } = this.settings;
    const start = this.end + 1;
    this.words.push(word);
    this.end = start + word.length;
    if (this.end - this.words.length >= maxLength) this.refuse(messages.tooLong(maxLength));
    return { start, end: this.end };
  }

  private refuse(message: string): void {
    this.refusal ??= { ...errorAt("limit", { start: 0, end: 0 }, message), path: [...this.path] };
  }
}

/** A scalar keeps what it was parsed as, for a schema that takes any value. */
const withValue = (node: Value, parsed: unknown): Value => Object.assign(node, { parsed });

/** It fails for a value that passes a limit, or holds itself. */
export function treeOfValue(value: unknown, settings: Settings): Result<ValueTree, never> {
  const planter = new Planter(settings);
  try {
    const root = planter.nodeOf(value);
    return planter.refusal ? failure(planter.refusal) : success({ root, words: planter.words });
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
  const result = tree.ok
    ? mapTree<Infer<S>>(
        schema,
        new Reader(tree.value.root, VALUE_TRAITS, tree.value.words, settings, options),
        diagnosticsOf(tree.value.root),
      )
    : tree;
  return result.diagnostics.length === 0 ? result : { ...result, diagnostics: result.diagnostics.map(withoutPlace) };
}
