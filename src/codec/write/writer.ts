// biome-ignore-all lint/complexity/noThisInStatic: a subclass inherits `hasInstance`, and must keep the usual test.

import { stringNode, wordNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { formatPath, type Path } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { DEFAULT_TRAITS, type Traits } from "../../grammars/syntax.js";
import { type Dialect, dialectOf } from "../read/dialect.js";
import type { Findings } from "../read/findings.js";
import { Memory } from "../read/memory.js";
import { withLocalMarks } from "../scalars/locale.js";
import { shared } from "../schema/shared.js";

const encodeErrors = shared("encodeErrors", new WeakSet<object>());

/** Thrown by `encode`, `toAst`, `toPairs` and `edit` for a value that is invalid, or that the syntax cannot carry. */
export class EncodeError extends Error {
  override readonly name = "EncodeError";

  constructor(
    /** The field at fault. */
    readonly path: Path,
    readonly reason: string,
  ) {
    super(`cannot encode ${path.length > 0 ? `\`${formatPath(path)}\`` : "the value"}: ${reason}`);
    encodeErrors.add(this);
  }

  /** @internal An error from another copy of the package counts too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === EncodeError
      ? encodeErrors.has(value as object)
      : Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/**
 * The ways to write a value, in the order that they are tried. After the first, positional fields get their keys
 * and a flat syntax leaves defaults out. "explicit" keeps those that show a struct or guard free text; "least" none.
 */
export const WRITE_MODES = ["usual", "explicit", "least"] as const;
export type WriteMode = (typeof WRITE_MODES)[number];

/** The state of one mapping from a value to a tree. `ValueWriter` and `TreeWriter` complete it. */
export abstract class Writer extends Memory implements Findings {
  readonly path: (string | number)[] = [];
  payload: Findings["payload"] = undefined;
  tags = 0;
  freeTextAt: number | undefined = undefined;
  /** How many `lazy` schemas are under way. */
  depth = 0;
  /** The length of `path` at the group whose values may go without keys in a flat syntax. */
  top = 0;
  /** Whether the root has been given a name. */
  named = false;
  rootMayBeAbsent = false;
  /** The language whose decimal mark numbers get. */
  locale: string | undefined = undefined;
  readonly dialect: Dialect;

  constructor(
    readonly traits: Traits = DEFAULT_TRAITS,
    readonly mode: WriteMode = "usual",
    /** Given where a later failure must be traced back to its field. */
    readonly places?: Map<Value, Path>,
  ) {
    super();
    this.dialect = dialectOf(traits);
  }

  get explicit(): boolean {
    return this.mode !== "usual";
  }

  get atRoot(): boolean {
    return this.path.length === 0;
  }

  get takesKeyless(): boolean {
    return this.traits.positional && (!this.traits.flat || this.path.length === this.top);
  }

  /** The word for null. */
  get nullWord(): string {
    return this.traits.none ?? "null";
  }

  /** A number with a unit, such as `90s`. In source text that is no token, and needs quotes. */
  quantity(text: string): Value {
    return this.traits.verbatim ? stringNode(text) : wordNode(text);
  }

  /** A scalar's node with the locale's marks, and in quotes where it would be taken for the syntax's word for nothing. */
  scalar(node: Value, hasNumbers: boolean): Value {
    const plain = node.kind === "word" && node.text === this.traits.none ? stringNode(node.text) : node;
    return hasNumbers && this.locale !== undefined ? withLocalMarks(plain, this.dialect, this.locale) : plain;
  }

  refuse(reason: string, ...steps: Path): never {
    throw new EncodeError([...this.path, ...steps], reason);
  }

  mismatch(expected: string, value: unknown): never {
    return this.refuse(mismatchOf(expected, value));
  }
}

export const mismatchOf = (expected: string, value: unknown): string =>
  `expected ${expected}, found ${describeValue(value)}`;

export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${quoted(value)}`;
  if (typeof value === "bigint") return quoted(`${value}n`);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return quoted(String(value));
  return Array.isArray(value) ? "an array" : "an object";
}

const IDENTIFIER = /^(?!(?:true|false)$)[A-Za-z_]\w*$/;

/** Whether every syntax reads this text as a word. */
export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

export function wordOrString(text: string): Value {
  return isIdentifier(text) ? wordNode(text) : stringNode(text);
}
