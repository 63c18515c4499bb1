import { memoized } from "../../ast/memo.js";
import { literally } from "../../diagnostics/escape.js";
import { foldName, mostAlike } from "../../diagnostics/suggest.js";
import { keysOf } from "../plan/keys.js";
import type { Plan } from "../plan/plan.js";
import { shortsOf } from "../schema/meta.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf, isPacked } from "../schema/shape.js";
import { partsOf } from "./parts.js";

/** From the most open to the least: no secret, a secret in some field, keys with secret values, and secret throughout. */
const LEVELS = ["public", "holder", "vault", "secret"] as const;
export type Secrecy = (typeof LEVELS)[number];

export const isSecret = (secrecy: Secrecy | undefined): boolean => secrecy === "secret" || secrecy === "vault";

/** Whether the schema, or any part of it, is `secret`. */
export const holdsSecret = memoized((schema: AnySchema) => partsOf(schema).some(({ meta }) => meta.secret === true));

/** A list of secrets is as secret as they are, and so is one text that has a secret inside it. */
function secrecyOf(schema: AnySchema): Secrecy {
  if (!holdsSecret(schema)) return "public";
  if (schema.meta.secret || isPacked(schema)) return "secret";
  const shape = baseShape(schema);
  if (shape.kind === "list" && formOf(shape.item) !== "list") return secrecyOf(shape.item);
  if (shape.kind === "record") return "vault";
  return shape.kind === "struct" || shape.kind === "variants" ? "holder" : "secret";
}

/** The runs of letters and digits in a text, in small letters. */
export const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The other schemas of one call, such as the commands of a router. Text that is meant for one may reach another. */
export interface Neighbours {
  schemas: readonly AnySchema[];
  names: readonly string[];
}

/**
 * What a schema itself says, which is no secret, and which of its names stand for one. Text with a mistake in it cannot
 * be trusted to have the schema's structure, so a name that is secret anywhere is secret everywhere.
 */
export class SchemaWords {
  readonly root: Secrecy;
  /** The words of its names and bounds, with those that paths and messages have for any schema. */
  readonly words = new Set(["value", "field", "option", "argument"]);
  /** Its own wording for mistakes. */
  readonly sentences: string[] = [];
  /** Whether it takes any value without a key. */
  hasPositions: boolean;
  /** How many values go without keys where one of them is a secret. */
  keyless = 0;
  /** Whether a secret, its own or a neighbour's, can stand where a key or a command would. */
  mayStray = false;
  /** Finds the key of a secret where it has run into other text. */
  readonly cue: RegExp;
  private readonly secrecy = new Map<string, Secrecy>();
  private readonly cues = new Set(["(?!)"]);

  constructor(root: AnySchema, { schemas, names }: Neighbours) {
    this.root = secrecyOf(root);
    this.hasPositions = baseShape(root).kind !== "struct";
    for (const part of partsOf(root)) this.learn(part);

    for (const other of schemas.filter((schema) => schema !== root).map((schema) => wordsOf(schema))) {
      this.sentences.push(...other.sentences);
      this.mayStray ||= other.mayStray;
      for (const [name, secrecy] of other.secrecy) if (isSecret(secrecy) && !this.of(name)) this.add(name, secrecy);
    }
    for (const name of names) this.add(name, "public");
    this.mayStray ||= this.keyless > 0;
    // A reference such as `${TOKEN}` only names one.
    this.cue = new RegExp(`(?<!\\$\\{)(?:${[...this.cues].join("|")})`, "i");
  }

  private learn(schema: AnySchema): void {
    const { shape, spell } = schema.codec;
    const { name, aliases = [], secret, min, max, checks = [], messages, deprecated, description } = schema.meta;
    const secrecy = secrecyOf(schema);
    if (name !== undefined) for (const each of [name, ...aliases]) this.add(each, secrecy);
    for (const letter of shortsOf(schema.meta)) {
      this.say(letter);
      if (isSecret(secrecy)) this.cues.add(`(?<![\\w-])-${literally(letter)}`);
    }
    for (const bound of [min, max, "min" in shape ? shape.min : undefined, "max" in shape ? shape.max : undefined])
      if (bound !== undefined) this.say(`${bound} ${spell?.(Number(bound)) ?? ""}`);

    const plan = "plan" in shape ? shape.plan : undefined;
    const refusals = [...checks, ...(plan?.rules ?? [])].map((each) => ("message" in each ? each.message : undefined));
    for (const each of [...refusals, ...Object.values(messages ?? {}), deprecated, description])
      if (each) this.sentences.push(each);

    if (plan) this.learnKeys(plan);
    this.hasPositions ||= Boolean(plan?.positionals.length);
    if (plan?.positionals.some((field) => holdsSecret(field.schema)))
      this.keyless = Math.max(this.keyless, plan.positionals.length);
    for (const [tag, payload] of shape.kind === "variants" ? shape.payloads : []) {
      this.add(tag, payload ? secrecyOf(payload) : "public");
      if (isSecret(this.of(tag))) this.keyless ||= 1;
    }
    // What is inside a secret is secret, though it does not say so. That of a record may be a key.
    for (const { shape: inner } of secret ? partsOf(schema).map(({ codec }) => codec) : []) {
      if (inner.kind === "struct") this.learnKeys(inner.plan, "secret");
      this.mayStray ||= inner.kind === "record";
    }
  }

  private learnKeys(plan: Plan, given?: Secrecy): void {
    if (plan.isTuple) return;
    for (const { property, schema } of plan.fields) this.add(String(property), given ?? secrecyOf(schema));
    for (const { key, aliases, path, schema } of keysOf(plan)) {
      const secrecy = given ?? (this.of(String(path[0])) === "secret" ? "secret" : secrecyOf(schema));
      for (const name of [key, ...aliases]) this.add(name, secrecy);
    }
  }

  private add(name: string, secrecy: Secrecy): void {
    const folded = foldName(name);
    this.say(`${folded} ${name} ${name.replace(/\p{Lu}/gu, " $&")}`);
    if (LEVELS.indexOf(secrecy) >= LEVELS.indexOf(this.secrecy.get(folded) ?? "public"))
      this.secrecy.set(folded, secrecy);
    // A name of one or two letters stands inside too many words.
    const pattern = Array.from(folded, literally).join("[-_]?");
    if (isSecret(secrecy)) this.cues.add(folded.length > 2 ? pattern : `\\b${pattern}(?=\\s*[:=(])`);
  }

  private say(text: string): void {
    for (const word of wordsIn(text)) this.words.add(word);
  }

  /** What exactly this name stands for, however a syntax spells it. */
  of(name: string): Secrecy | undefined {
    return this.secrecy.get(foldName(name));
  }

  /** What the name stands for that a word misspells. */
  near(word: string): Secrecy | undefined {
    return this.secrecy.get(mostAlike(word, this.secrecy.keys()) ?? "");
  }

  /** The longest of the schema's own sentences with which a message starts. */
  sentenceIn(message: string): string | undefined {
    return this.sentences.filter((each) => message.startsWith(each)).sort((a, b) => b.length - a.length)[0];
  }
}

const ALONE: Neighbours = { schemas: [], names: [] };
const among = memoized((others: Neighbours) => memoized((schema: AnySchema) => new SchemaWords(schema, others)));

export const wordsOf = (schema: AnySchema, neighbours = ALONE): SchemaWords => among(neighbours)(schema);
