import { isInstance } from "../../ast/realms.js";
import type { Spanned } from "../../combinators/index.js";
import type { Syntax } from "../../grammars/syntax.js";
import { layersOf } from "../modifiers/compose.js";
import { type Conversion, keepingSpan, viaCodec } from "../modifiers/via.js";
import { type Codec, Failed, type Read } from "./codec.js";
import { supplier } from "./copy.js";
import { validDefault } from "./defaults.js";
import { type DuplicatePolicy, type FieldHelp, type FieldMessages, type Meta, shortsOf } from "./meta.js";
import { requireForm, requireSeveral, validBound } from "./requirements.js";
import { isPacked, writtenShape } from "./shape.js";

/** Any schema at all. Use it as the bound of a type parameter. */
export type AnySchema = Schema<unknown, boolean>;

/**
 * The type of a schema's values.
 *
 * @example
 * type Deploy = Infer<typeof Deploy>;
 */
export type Infer<S extends AnySchema> = S["~types"]["optional"] extends true
  ? S["~types"]["value"] | undefined
  : S["~types"]["value"];

declare module "./codec.js" {
  interface Shapes {
    via: { inner: AnySchema; decode(inner: unknown): unknown; encode(outer: unknown): unknown };
  }
  interface Codec<T> {
    /** The same kind around changed children. */
    mapChildren?(change: (child: AnySchema) => AnySchema): Codec<T>;
  }
}

/** How a `T` is read and written. Build one with `s`. Each modifier gives a new schema. */
export class Schema<out T, out Optional extends boolean = false> {
  /** For type inference only. It does not exist at run time. */
  declare readonly "~types": { readonly value: T; readonly optional: Optional };
  /** @internal */
  readonly codec: Codec;
  /** @internal */
  readonly meta: Readonly<Meta>;
  /** @internal */
  readonly read: Read;

  /** @internal The same in every copy of the package that can work with this one. */
  readonly mark: unknown = Failed;

  /** @internal */
  constructor(codec: Codec, meta: Meta = {}) {
    this.codec = codec;
    this.meta = meta;
    this.read = (layersOf(codec, meta).at(-1) ?? codec).read;
  }

  /** @internal */
  with(changes: Meta, codec: Codec = this.codec): this {
    const Kind = this.constructor as new (codec: Codec, meta: Meta) => this;
    // A spread would give each one a shape of its own, which engines read slowly.
    return new Kind(codec, Object.assign({}, this.meta, changes));
  }

  /** The field may be absent, and is then left out of the value. At the root, the value is then `undefined`. */
  optional(): Schema<T, true> {
    return this.with({ optional: true, defaultValue: undefined }) as AnySchema as Schema<T, true>;
  }

  /** The value of an absent field. It is copied for each result; a function is called for each. */
  default(value: T | (() => T)): Schema<T> {
    return this.with({ optional: false, defaultValue: supplier(validDefault(this, value)) }) as AnySchema as Schema<T>;
  }

  /** Like `default`, but it also replaces a bad value, with a warning. */
  fallback(value: T | (() => T)): this {
    return this.with({ fallback: supplier(validDefault(this, value)) });
  }

  /** The value may be `null`, which is written `null`, or `None` in `python`. In quotes those are text. */
  nullable(): Schema<T | null, Optional> {
    return this.with({ nullable: true });
  }

  /** The value of the key when it stands with none: `#[serde(default)]`, `--color`. */
  alone<const V>(value: V): Schema<T | V, Optional> {
    return this.with({ alone: supplier(value) });
  }

  /** Only a string literal is read, and one is always printed. */
  quoted(): this {
    if (!isPacked(this))
      requireForm(this, "quoted() is for a scalar, or a value that is split or embedded", "scalar", "any");
    return this.with({ quoted: true });
  }

  /** An enum's members are read in any letter case. */
  ignoreCase(): this {
    if (!this.codec.ignoringCase) throw new TypeError(`ignoreCase() is for an enum, not ${writtenShape(this).kind}`);
    return this.with({ ignoreCase: true }, this.codec.ignoringCase());
  }

  /** A list, tuple, record or struct is one value with this mark between its parts: `a,b`, `80:443`, `type=bind,src=a`. */
  split(mark: string): this {
    requireForm(this, "split() is for a list, tuple, record or struct", "list", "tuple", "fields", "any");
    if (!/^[^"]+$/.test(mark)) throw new TypeError("the mark of split() is some text with no double quote in it");
    if (mark.includes("="))
      requireForm(this, "`=` stands in each pair, so it can only split a list or tuple", "list", "tuple", "any");
    return this.with({ split: mark, embedded: undefined });
  }

  /** The value is one text, which another syntax reads. */
  embedded(syntax: Syntax): this {
    if (typeof syntax?.parse !== "function") throw new TypeError("embedded() takes a syntax, such as `attributeArgs`");
    return this.with({ embedded: syntax, split: undefined });
  }

  /** A list or record is printed as one entry for each item: `alias = "a", alias = "b"`, or `-e A=1 -e B=2`. */
  repeated(): this {
    requireSeveral(this, "repeated()");
    return this.with({ repeated: true });
  }

  /** Which value counts when this key is repeated, whatever the `duplicate` option says. */
  duplicate(policy: DuplicatePolicy): this {
    return this.with({ duplicate: policy });
  }

  /** The field's key in text, in place of its property name. */
  rename(key: string): this {
    return this.with({ key });
  }

  /** Other keys that are read as this field's, or other names for a `named` schema. */
  alias(...keys: string[]): this {
    return this.with({ aliases: [...(this.meta.aliases ?? []), ...keys] });
  }

  /** The field's one-letter option in `argv`: `-n`. A further call adds a letter. */
  short(letter: string): this {
    if (!/^[^\s=-]$/u.test(letter)) throw new TypeError(`a short option is one letter, not "${letter}"`);
    const [short = letter, ...moreShorts] = new Set([...shortsOf(this.meta), letter]);
    return this.with({ short, ...(moreShorts.length > 0 && { moreShorts }) });
  }

  /** The field takes the next value that has no key. A list takes as many as it can. */
  positional(): this {
    return this.with({ positional: true });
  }

  /** The last positional field. In `chat` it takes the remaining text exactly as typed. */
  rest(): this {
    return this.with({ positional: true, rest: true });
  }

  /** In `chat`, a named value that runs to the next known key. On free text, it lets the key be typed too. */
  phrase(): this {
    return this.with({ phrase: true });
  }

  /**
   * In `argv`, a list that takes every word up to the next option or its `max`, as in `--files a b c`, or a tuple that
   * takes a word for each item. With `endsWith`, a list takes options too, and its last item is one of those words.
   */
  variadic({ endsWith }: { endsWith?: readonly string[] } = {}): this {
    if (endsWith) requireForm(this, "endsWith is for a list", "list");
    else requireSeveral(this, "variadic()", "tuple");
    if (endsWith !== undefined && !(Array.isArray(endsWith) && endsWith.length > 0))
      throw new TypeError("endsWith needs an array of at least one word");
    return this.with({ variadic: true, endsWith });
  }

  /**
   * In `argv`, a positional list that takes every word, options too, once the positional fields before it are filled.
   * With `afterOptions`, it starts only at the next word that is no option, as in `ssh host -t top -b`.
   */
  passThrough({ afterOptions = false }: { afterOptions?: boolean } = {}): this {
    requireForm(this, "passThrough() is for a list", "list");
    return this.with({ positional: true, passThrough: true, afterOptions });
  }

  /** In `argv`, a list of the words after `--`. */
  afterDashes(): this {
    requireForm(this, "afterDashes() is for a list", "list");
    return this.with({ afterDashes: true });
  }

  /**
   * The field's variable in a source with `env`, in place of the name that its key gives. A further call adds a name,
   * and `false` leaves it none.
   */
  env(name: string | false): this {
    return this.with({ env: name === false ? [] : [...new Set([...(this.meta.env ?? []), name])] });
  }

  /** The field's text is shown in no message, excerpt, fix, reply, help or thrown error. */
  secret(): this {
    return this.with({ secret: true });
  }

  /**
   * A struct's keys stand among those of its parent. A flattened record takes every key that no field has.
   *
   * @example
   * s.struct({ page: s.struct({ size: s.u8() }).flatten({ prefix: "page_" }) }); // reads page_size=20
   */
  flatten({ prefix = "" }: { prefix?: string } = {}): this {
    if (!this.codec.flattened)
      throw new TypeError(`only a struct or a record, or variants, can be flattened, not ${writtenShape(this).kind}`);
    return this.with({ flatten: prefix }, this.codec.flattened());
  }

  /**
   * Converts between this schema's values and another representation. If `decode` throws, the input gets
   * an `invalid-value` diagnostic with the exception's message.
   *
   * @example
   * s.string().via({ decode: (text) => text.split(","), encode: (parts) => parts.join(",") });
   */
  via<U>(conversion: { decode(value: T): U; encode(value: NoInfer<U>): T }): Schema<U, Optional> {
    return converted(this, {
      decode: (value) => conversion.decode(value as T),
      encode: (value) => conversion.encode(value as U),
    });
  }

  /** Keeps the value's place in the text, as `{ value, start, end }`. A default is at offset 0. */
  spanned(): Schema<Spanned<T>, Optional> {
    return converted(this, keepingSpan);
  }

  /** The least number or date, or the least length of a text (in code points) or a collection. */
  min(bound: number | bigint | Date): this {
    return this.with(validBound(this, "min", bound));
  }

  /** The greatest number or date, or the greatest length of a text (in code points) or a collection. */
  max(bound: number | bigint | Date): this {
    return this.with(validBound(this, "max", bound));
  }

  /**
   * Refuses values for which the predicate is false, with this message.
   *
   * @example
   * s.int().check((n) => n % 2 === 0, "must be even");
   */
  check(predicate: (value: T) => boolean, message: string): this {
    return this.with({ checks: [...(this.meta.checks ?? []), { predicate, message }] });
  }

  /**
   * Refuses text in which the pattern finds no match. Anchor it to match the whole. The default message shows the pattern.
   *
   * @example
   * s.string().pattern(/^[A-Z]{2}$/, "must be a country code");
   */
  pattern<S extends Schema<string | null, boolean>>(this: S, pattern: RegExp, message = ""): S {
    if (!isInstance(pattern, RegExp)) throw new TypeError("pattern() takes a regular expression");
    // Unlike `test`, `search` keeps no state in a global pattern.
    const predicate = (text: unknown): boolean => String(text).search(pattern) >= 0;
    return this.with({ checks: [...(this.meta.checks ?? []), { predicate, message, pattern }] });
  }

  /** What the field is for. Help shows it, and so does the error for a missing field. */
  describe(description: string): this {
    return this.with({ description });
  }

  /** How help and completion present the field. */
  help(help: FieldHelp): this {
    return this.with({ help: { ...this.meta.help, ...help } });
  }

  /** The field is still read, with a warning. `advice` says what to use in its place. */
  deprecated(advice = ""): this {
    return this.with({ deprecated: advice });
  }

  /** This schema's own wording for a missing field, a bad value or an unknown key. */
  messages(messages: FieldMessages): this {
    return this.with({ messages: { ...this.meta.messages, ...messages } });
  }

  /** The name before the brackets: a command's, an attribute's, or a list item's. */
  named(name: string): this {
    return this.with({ name });
  }
}

/** What concerns the value stays with the inner one. What concerns the field moves to the outer one. */
function converted<U, Optional extends boolean>(schema: AnySchema, conversion: Conversion): Schema<U, Optional> {
  const { min, max, checks, nullable, defaultValue, fallback, alone, ...field } = schema.meta;
  const { decode, locate = (value) => decode(value) } = conversion;
  const through = (supply?: () => unknown): Meta["alone"] =>
    supply && ((place) => (place ? locate(supply(), place) : decode(supply())));
  const inner: AnySchema = new Schema(schema.codec, { min, max, checks, nullable });
  return new Schema(viaCodec(inner, conversion), {
    ...field,
    defaultValue: through(defaultValue),
    fallback: through(fallback),
    alone: through(alone),
  });
}
