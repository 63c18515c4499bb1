import type { Value } from "../../ast/nodes.js";
import { asWarning, type Diagnostic, isError } from "../../diagnostics/diagnostic.js";
import { type CoreMessages, coreMessages } from "../../diagnostics/messages/core.js";
import type { Syntax } from "../../grammars/syntax.js";
import { BLANK, Failed, type Read, reasonOf, type Write } from "./codec.js";
import { readNamed, writeNamed } from "./named.js";
import { placeOf } from "./occurrences.js";
import type { Reader } from "./reader.js";
import type { AnySchema } from "./schema.js";

/** A schema's own wording for its mistakes. */
export interface FieldMessages {
  missing?: string;
  /** For a value of the wrong kind, or out of range. */
  invalid?: string;
  /** For a key that this struct lacks. */
  unknown?: string;
}

/** How help and completion present a field. */
export interface FieldHelp {
  /** The name of its value: `FILE` in `--out <FILE>`. */
  placeholder?: string;
  /** The heading that it is listed under. */
  group?: string;
  /** Leaves it out of help, completion and suggestions. It is still read. */
  hidden?: boolean;
  /** Has the shell complete its value as a path. */
  path?: "file" | "directory";
}

/** Which value counts when a key that takes one is given several times. */
export type DuplicatePolicy = "error" | "first" | "last";

/** What modifiers have said of a schema. */
export interface Meta {
  optional?: boolean | undefined;
  defaultValue?: (() => unknown) | undefined;
  fallback?: (() => unknown) | undefined;
  flag?: boolean;
  key?: string;
  aliases?: readonly string[];
  short?: string;
  positional?: boolean;
  rest?: boolean;
  /** The prefix of a flattened field's keys. */
  flatten?: string;
  name?: string;
  description?: string;
  messages?: FieldMessages;
  help?: FieldHelp;
  /** Set for a deprecated field. The text, which may be empty, says what to use in its place. */
  deprecated?: string;
  secret?: boolean;
  env?: string;
  /** Gives the value of a key that stands with none. */
  alone?: (() => unknown) | undefined;
  nullable?: boolean | undefined;
  quoted?: boolean | undefined;
  ignoreCase?: boolean | undefined;
  /** The mark between the parts of a value that is written as one text. */
  split?: string | undefined;
  /** The syntax of a value that is written as one text. */
  embedded?: Syntax | undefined;
  repeated?: boolean;
  duplicate?: DuplicatePolicy;
  variadic?: boolean;
  passThrough?: boolean;
  afterDashes?: boolean;
  phrase?: boolean;
  min?: number | bigint | undefined;
  max?: number | bigint | undefined;
  checks?: readonly { predicate(value: unknown): boolean; message: string }[] | undefined;
}

/** A codec's `read`, with what the modifiers add. Without any, it is that function itself. */
export function composeRead(schema: AnySchema): Read {
  const { meta } = schema;
  let { read } = schema.codec;
  if (isConstrained(meta)) read = readChecked(read, schema);
  if (meta.name !== undefined) read = readNamed(schema, meta.name, read);
  if (meta.messages) read = reworded(read, meta.messages);
  return meta.fallback ? readWithFallback(read, meta.fallback) : read;
}

export function composeWrite(schema: AnySchema): Write {
  const { meta, codec } = schema;
  const checked: Write = (value, writer) => {
    const node = codec.write(value, writer);
    const broken = violation(value, schema, coreMessages);
    return broken ? writer.refuse(broken.message) : node;
  };
  const write = isConstrained(meta) ? checked : codec.write;
  return meta.name === undefined ? write : writeNamed(schema, meta.name, write);
}

function isConstrained({ min, max, checks }: Meta): boolean {
  return min !== undefined || max !== undefined || checks !== undefined;
}

/** What `min` and `max` compare: a number itself, a text's code points, or a collection's size. */
export function sizeOf(value: unknown): number | bigint {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "string") return value.length - (value.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
  if (value instanceof Date) return value.getTime();
  if (value instanceof Map || value instanceof Set) return value.size;
  return Array.isArray(value) || value instanceof Uint8Array ? value.length : Object.keys(value ?? {}).length;
}

function violation(
  value: unknown,
  schema: AnySchema,
  messages: CoreMessages,
): { code: string; message: string } | undefined {
  const { min, max, checks } = schema.meta;
  const size = min === undefined && max === undefined ? 0 : sizeOf(value);
  const bound = min !== undefined && size < min ? min : max !== undefined && size > max ? max : undefined;
  if (bound !== undefined) {
    const message = (size < bound ? messages.tooSmall : messages.tooLarge)(
      schema.codec.spell?.(Number(bound)) ?? spellBound(value, bound, messages),
    );
    return { code: "out-of-range", message };
  }
  for (const { predicate, message } of checks ?? []) {
    try {
      if (!predicate(value)) return { code: "invalid-value", message };
    } catch (thrown) {
      return { code: "invalid-value", message: `${message}: ${reasonOf(thrown)}` };
    }
  }
  return undefined;
}

function spellBound(value: unknown, bound: number | bigint, messages: CoreMessages): string {
  if (value instanceof Date) return new Date(Number(bound)).toISOString();
  if (typeof value === "string") return messages.characters(Number(bound));
  return typeof value === "object" ? messages.items(Number(bound)) : String(bound);
}

function readChecked(read: Read, schema: AnySchema): Read {
  return (node, reader) => {
    const value = read(node, reader);
    const broken = value instanceof Failed ? undefined : violation(value, schema, reader.messages);
    return broken ? reader.report(broken.code, placeOf(schema, node, reader), broken.message) : value;
  };
}

function reworded(read: Read, { invalid, unknown }: FieldMessages): Read {
  const wording = ({ code, path }: Diagnostic): string | undefined => {
    if (code === "unknown-field") return path.length === 1 ? unknown : undefined;
    const isOwn = path.every((step) => typeof step === "number");
    return isOwn && (code === "invalid-value" || code === "out-of-range") ? invalid : undefined;
  };
  return (node, reader) => {
    const mark = reader.found.length;
    const value = read(node, reader);
    if (reader.found.length > mark) {
      reader.addAll(reader.retract(mark).map((found) => ({ ...found, message: wording(found) ?? found.message })));
    }
    return value;
  };
}

function readWithFallback(read: Read, fallback: () => unknown): Read {
  return (node: Value, reader: Reader) => {
    const mark = reader.found.length;
    const value = read(node, reader);
    if (value === BLANK || !(value instanceof Failed)) return value;
    // Broken syntax is no bad value: the text around it may have been misread too.
    if (reader.found.slice(mark).some(({ code }) => code === "syntax" || code === "limit")) return value;
    const { fallbackUsed } = reader.messages;
    for (const found of reader.retract(mark)) {
      const help = found.help === undefined ? fallbackUsed : `${found.help} (${fallbackUsed})`;
      reader.add(isError(found) ? asWarning({ ...found, help }) : found);
    }
    return fallback();
  };
}
