import { quoted } from "../../diagnostics/escape.js";
import { directVariants } from "../direct/shapes.js";
import { variantReader } from "../read/variants.js";
import type { Codec } from "../schema/codec.js";
import { keyHintsOf, openAt } from "../schema/outline.js";
import { checkSchema } from "../schema/requirements.js";
import { type AnySchema, Schema } from "../schema/schema.js";
import { writeVariant } from "../write/variants.js";
import { flattenedList, flattenedVariants } from "./flattened-variants.js";

declare module "../schema/codec.js" {
  interface Shapes {
    variants: { payloads: ReadonlyMap<string, AnySchema | null>; other?: string | undefined };
  }
}

type Payloads = Readonly<Record<string, AnySchema | null>>;

/** Makes editors and declaration files spell a union out. */
type Spelt<T> = T extends unknown ? T : never;

/** The value of `s.variants`: a union that narrows on `tag`. */
export type VariantValue<P extends Payloads> = Spelt<
  {
    [Tag in keyof P & string]: P[Tag] extends AnySchema
      ? P[Tag]["~types"]["optional"] extends true
        ? { tag: Tag; value?: P[Tag]["~types"]["value"] }
        : { tag: Tag; value: P[Tag]["~types"]["value"] }
      : { tag: Tag };
  }[keyof P & string]
>;

/** The variant that takes unlisted names also has the `name` that was written. */
type WithName<Variant, Other> = Variant extends { tag: Other } ? Variant & { name?: string } : Variant;

function variantsCodec(payloads: ReadonlyMap<string, AnySchema | null>, other: string | undefined): Codec {
  const expected: Codec["expected"] = (messages) => messages.alternatives([...payloads.keys()].map(quoted));
  const codec: Codec = {
    shape: { kind: "variants", payloads, other },
    form: () => "variants",
    keyHints: (search) =>
      [...payloads].flatMap(([tag, payload]) => (payload ? [openAt(tag), ...keyHintsOf(payload, search)] : [])),
    unordered: true,
    expected,
    read: variantReader(payloads, other, expected),
    write: (variant, writer) => writeVariant(payloads, other, variant, writer),
    direct: (readers) => directVariants(payloads, readers),
    mapChildren: (change) =>
      variantsCodec(new Map(Array.from(payloads, ([tag, payload]) => [tag, payload && change(payload)])), other),
    flattened: () => flattenedVariants(codec, payloads),
    flattenedInList: (list, item) => flattenedList(list, item, payloads),
  };
  return codec;
}

/**
 * A choice by name, each with a payload or `null`. At the root it chooses among commands.
 *
 * @example
 * const Move = s.variants({ STOP: null, GO: s.struct({ speed: s.u8() }), AT: s.tuple([s.int(), s.int()]) });
 * decode(Move, "GO(speed:3)"); // { tag: "GO", value: { speed: 3 } }
 */
export function variants<P extends Payloads>(payloads: P): Schema<VariantValue<P>>;
/**
 * The same, where the variant called `other` also takes every name that is not listed.
 *
 * @example
 * decode(s.variants({ GO: null, skipped: null }, { other: "skipped" }), "FLY(1)"); // { tag: "skipped", name: "FLY" }
 */
export function variants<P extends Payloads, Other extends keyof P & string>(
  payloads: P,
  options: { other: Other },
): Schema<WithName<VariantValue<P>, Other>>;
export function variants(payloads: Payloads, { other }: { other?: string } = {}): Schema<unknown> {
  if (other !== undefined && !Object.hasOwn(payloads, other)) throw new TypeError("`other` must be one of the tags");
  const pairs = Object.entries(payloads);
  if (pairs.length === 0 || Object.hasOwn(payloads, ""))
    throw new TypeError("variants need tags, and none can be empty");
  for (const [tag, payload] of pairs) if (payload !== null) checkSchema(payload, `the payload of ${quoted(tag)}`);
  return new Schema(variantsCodec(new Map(pairs), other));
}
