import { foldName, mostAlike } from "../../diagnostics/suggest.js";
import { keysOf } from "../plan/keys.js";
import type { Plan } from "../plan/plan.js";
import { shortsOf } from "../schema/meta.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf } from "../schema/shape.js";

/** What a name stands for: a secret, something with a secret inside it, or something that may be shown. */
export type Secrecy = "secret" | "holder" | "public";

const STRENGTH = { public: 0, holder: 1, secret: 2 };

/** Far more than a schema that is written by hand has. A `lazy` that builds a new schema each time never ends. */
const MOST_SCHEMAS = 10_000;

function childrenOf({ codec: { shape } }: AnySchema): readonly AnySchema[] {
  if ("plan" in shape) return shape.plan.fields.map(({ schema }) => schema);
  if (shape.kind === "list") return [shape.item];
  if (shape.kind === "record") return [shape.value];
  if (shape.kind === "entries") return [shape.key, shape.value];
  if (shape.kind === "variants") return [...shape.payloads.values()].filter((payload) => payload !== null);
  if (shape.kind === "union") return shape.members;
  if (shape.kind === "lazy") return [shape.resolve()];
  return shape.kind === "via" ? [shape.inner] : [];
}

function everySchemaIn(root: AnySchema): Set<AnySchema> {
  const all = new Set([root]);
  for (const schema of all) if (all.size < MOST_SCHEMAS) for (const child of childrenOf(schema)) all.add(child);
  return all;
}

const holders = new WeakMap<AnySchema, boolean>();

/** Whether the schema, or any part of it, is `secret`. */
export function holdsSecret(schema: AnySchema): boolean {
  const holds = holders.get(schema) ?? [...everySchemaIn(schema)].some(({ meta }) => meta.secret);
  holders.set(schema, holds);
  return holds;
}

/** A list or record of secrets is as secret as they are, and so is one text that has a secret inside it. */
function secrecyOf(schema: AnySchema): Secrecy {
  if (!holdsSecret(schema)) return "public";
  const { secret, split, embedded } = schema.meta;
  const { kind } = baseShape(schema);
  const hasNames = kind === "struct" || kind === "variants" || (kind === "list" && holdsStructs(schema));
  return secret || split !== undefined || embedded || !hasNames ? "secret" : "holder";
}

function holdsStructs(list: AnySchema): boolean {
  const shape = baseShape(list);
  return shape.kind === "list" && formOf(shape.item) !== "list" && secrecyOf(shape.item) === "holder";
}

/**
 * Every name that a schema knows, at any depth. Text with a mistake in it cannot be trusted to have the schema's
 * structure, so a name that is secret anywhere is secret everywhere.
 */
export class Names {
  private readonly secrecy = new Map<string, Secrecy>();
  /** The keys and tags as they are written. */
  private readonly all = new Set<string>();
  /** The one-letter options of secrets. */
  readonly letters = new Set<string>();
  /** The structs and tuples that take a secret by its position. */
  readonly positional: Plan[] = [];
  readonly root: Secrecy;
  /** Whether a secret can stand without any key. */
  takesKeyless = false;

  constructor(root: AnySchema) {
    this.root = secrecyOf(root);
    for (const schema of everySchemaIn(root)) {
      const { shape } = schema.codec;
      const { name, aliases = [] } = schema.meta;
      if (name !== undefined) for (const each of [name, ...aliases]) this.add(each, secrecyOf(schema));
      if (shape.kind === "struct") this.addFields(shape.plan);
      if (shape.kind !== "variants") continue;
      for (const [tag, payload] of shape.payloads) {
        const secrecy = payload ? secrecyOf(payload) : "public";
        this.add(tag, secrecy);
        this.takesKeyless ||= secrecy === "secret";
      }
    }
    this.takesKeyless ||= this.positional.length > 0;
  }

  private addFields(plan: Plan): void {
    for (const { key, aliases, schema } of keysOf(plan)) {
      const secrecy = secrecyOf(schema);
      for (const name of [key, ...aliases]) this.add(name, secrecy);
      if (secrecy === "secret") for (const letter of shortsOf(schema.meta)) this.letters.add(letter);
    }
    for (const { property, schema } of plan.fields) {
      const { flatten } = schema.meta;
      const secrecy = secrecyOf(schema);
      this.note(String(property), secrecy);
      // The keys of a secret struct are secret, though its fields do not say so.
      if (flatten === undefined || secrecy !== "secret") continue;
      for (const { key, aliases, path } of keysOf(plan))
        if (path[0] === property) for (const name of [key, ...aliases]) this.add(name, secrecy);
    }
    if (plan.positionals.some(({ schema }) => holdsSecret(schema))) this.positional.push(plan);
  }

  private add(name: string, secrecy: Secrecy): void {
    this.all.add(name);
    this.note(name, secrecy);
  }

  private note(name: string, secrecy: Secrecy): void {
    if (STRENGTH[secrecy] >= STRENGTH[this.secrecy.get(foldName(name)) ?? "public"])
      this.secrecy.set(foldName(name), secrecy);
  }

  /** Undefined for a key that the schema lacks. Of a dotted key, a secret part decides, or else the last part that is known. */
  of(key: string): Secrecy | undefined {
    const parts = [...key.split(".", 64), key].map((part) => this.secrecy.get(foldName(part)));
    return parts.includes("secret") ? "secret" : parts.findLast((part) => part !== undefined);
  }

  /** Whether a word is exactly one of the names, however a syntax spells it. */
  has(word: string): boolean {
    return this.secrecy.has(foldName(word));
  }

  isNear(word: string): boolean {
    return mostAlike(word, this.all) !== undefined;
  }

  misspellsSecret(word: string): boolean {
    const near = mostAlike(word, this.all);
    return near !== undefined && this.of(near) === "secret";
  }

  /** The rest of a word that starts with the key of a secret. */
  afterSecretKey(word: string): string {
    for (const key of this.all) if (word.startsWith(key) && this.of(key) === "secret") return word.slice(key.length);
    return "";
  }
}

const known = new WeakMap<AnySchema, Names>();

export function namesIn(schema: AnySchema): Names {
  const names = known.get(schema) ?? new Names(schema);
  known.set(schema, names);
  return names;
}
