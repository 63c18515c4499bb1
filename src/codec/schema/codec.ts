import type { Value } from "../../ast/nodes.js";
import { isInstance } from "../../ast/realms.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
import type { Failed } from "../read/failed.js";
import type { Reader } from "../read/reader.js";
import type { Writer } from "../write/writer.js";
import type { Bounds, Meta } from "./meta.js";
import type { Outline } from "./outline.js";
import type { Samples } from "./samples.js";

export { BLANK, FAILED, Failed, partOf } from "../read/failed.js";

export type Read<T = unknown> = (node: Value, reader: Reader) => T | Failed;

/** Throws an `EncodeError` for a value of the wrong type. */
export type Write = (value: unknown, writer: Writer) => Value;

/** What a scalar may ask while it prints. */
export interface ScalarWriter extends Pick<Writer, "explicit" | "quantity" | "mismatch" | "refuse"> {
  dialect: Pick<Writer["dialect"], "isFlat" | "isVerbatim">;
}

/** The details of each kind of schema. The file that defines a kind adds its entry. */
// biome-ignore lint/suspicious/noEmptyInterface: other files merge their declarations into it.
export interface Shapes {}

/** What a schema is, as data: help, completion and test generators work from it. */
export type Shape = { [Kind in keyof Shapes]: { kind: Kind } & Shapes[Kind] }[keyof Shapes] & {
  /** Set where a value is a number, whose digits have the marks of the writer's language. */
  numeric?: "plain" | "with unit";
};

export type JsonSchema = Readonly<Record<string, unknown>>;

/** A schema without its methods, which is all that reading and writing need. */
export interface BareSchema {
  readonly codec: Codec;
  readonly meta: Readonly<Meta>;
  readonly read: Read;
}

/** Both directions of one kind of schema. */
export interface Codec<T = unknown> extends Outline {
  shape: Shape;
  /** Completes "expected …". */
  expected(messages: CoreMessages): string;
  read: Read<T>;
  write: Write;
  /** The value of a field that is not given, if the kind has one of its own. */
  absent?(): { value: T | undefined } | undefined;
  /** The schema whose values this one converts. */
  converts?: BareSchema;
  /** The schema that this one stands for, which may not exist until all schemas are defined. */
  resolve?(): BareSchema;

  /** What `flatten()` makes of it. A kind without this cannot be flattened. */
  flattened?(): Codec<T>;
  /** What `ignoreCase()` makes of it. */
  ignoringCase?(): Codec<T>;
  /** Set where `min` and `max` mean nothing. */
  unordered?: boolean;
  /** Set where reading and writing run no code of the user's, so that a default can be checked where it is given. */
  selfContained?: boolean;
  /** A scalar's node, or undefined for a value of another kind. */
  print?(value: unknown, writer: ScalarWriter): Value | undefined;
  /** A bound of `min` or `max` as people would write it, where that is not its digits. */
  spell?(bound: number): string;
  /** A scalar's values within some bounds, for test generators. */
  samples?(bounds: Bounds): Samples;
  /** JSON values whose text a scalar reads, within some bounds as far as JSON Schema can state them. */
  jsonSchema?(bounds: Bounds): JsonSchema;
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
  return isInstance(thrown, Error) ? thrown.message : String(thrown);
}

/** A promise is truthy, and would pass for a value. It is a fault of the program's, so it throws. */
export function refuseThenable(given: unknown, from: string): void {
  if (typeof (given as PromiseLike<unknown> | null | undefined)?.then !== "function") return;
  // Nobody will wait for it, so its rejection must not end the process.
  Promise.resolve(given).catch(() => undefined);
  throw new TypeError(`${from} must answer at once, but it gave a promise`);
}
