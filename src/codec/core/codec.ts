import type { Value } from "../../ast/nodes.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
import type { Reader } from "./reader.js";
import type { AnySchema } from "./schema.js";
import type { Shape } from "./shape.js";
import type { Writer } from "./writer.js";

/** What reading gives in place of a value. The reader holds the reason. */
export class Failed {
  constructor(readonly partial?: unknown) {}
}

export const FAILED = new Failed();

/** Empty text, which counts as absent. Nothing has been reported yet. */
export const BLANK = new Failed();

export type Read<T = unknown> = (node: Value, reader: Reader) => T | Failed;

/** Throws an `EncodeError` for a value of the wrong type. */
export type Write = (value: unknown, writer: Writer) => Value;

/** Both directions of one kind of schema. */
export interface Codec<T = unknown> {
  shape: Shape;
  /** Completes "expected …". */
  expected(messages: CoreMessages): string;
  read: Read<T>;
  write: Write;
  /** A bound of `min` or `max` as people would write it, where that is not its digits. */
  spell?(bound: number): string;
  /** The value of a field that is not given, if the kind has one of its own. */
  absent?(): { value: T | undefined } | undefined;
  /** The same kind around changed children. */
  mapChildren?(change: (child: AnySchema) => AnySchema): Codec<T>;
}

/** The value, or what could be read of it. */
export function partOf(read: unknown): unknown {
  return read instanceof Failed ? read.partial : read;
}

/** Assignment, but `__proto__` is a key like any other. */
export function setOwn(target: Record<string, unknown>, key: string | number, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

export function getOwn(source: object, key: string | number): unknown {
  return Object.hasOwn(source, key) ? (source as Record<string, unknown>)[key] : undefined;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function reasonOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
