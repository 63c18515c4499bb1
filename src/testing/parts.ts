import { groupNode, keyless } from "../ast/build.js";
import type { Value } from "../ast/nodes.js";
import { getOwn } from "../codec/core/codec.js";
import { difference } from "../codec/core/difference.js";
import type { AnySchema } from "../codec/core/schema.js";
import type { Shape } from "../codec/core/shape.js";
import { EncodeError, Writer } from "../codec/core/writer.js";
import { fromAst } from "../codec/decode.js";
import { tuple } from "../codec/shapes/tuple.js";
import type { Field } from "../codec/struct/plan.js";
import type { Path } from "../diagnostics/diagnostic.js";
import { command } from "../grammars/command/grammar.js";

/** A value with the schema that describes it. */
export interface Typed {
  schema: AnySchema;
  value: unknown;
}

/** A value directly inside another. An absent field is a part whose value is undefined. */
export interface Part extends Typed {
  steps: Path;
  field?: Field;
}

/** The tree for a value inside some command, if the value is valid. */
function nodeFor(schema: AnySchema, value: unknown): Value | undefined {
  try {
    return new Writer(command.traits).child("", schema, value);
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}

export const accepts = (schema: AnySchema, value: unknown): boolean => nodeFor(schema, value) !== undefined;

/** Whether an earlier member of a union reads this value's text as something else, as an integer does "007". */
export function isShadowed(union: AnySchema, value: unknown): boolean {
  const node = nodeFor(union, value);
  const read = node && fromAst(tuple([union]), groupNode(undefined, [keyless(node)]));
  return read?.ok === true && difference([value], read.value) !== undefined;
}

/** The value as it is written: behind any `lazy` and `via`, and in its member of a union. */
export function written({ schema, value }: Typed): Typed & { shape: Shape; inUnion?: true } {
  const { shape } = schema.codec;
  if (shape.kind === "lazy") return written({ schema: shape.resolve(), value });
  if (shape.kind === "via") return written({ schema: shape.inner, value: shape.encode(value) });
  const member = shape.kind === "union" ? shape.members.find((one) => accepts(one, value)) : undefined;
  return member ? { ...written({ schema: member, value }), inUnion: true } : { schema, value, shape };
}

export function partsOf(shape: Shape, whole: unknown): Part[] {
  switch (shape.kind) {
    case "struct":
    case "tuple":
      return shape.plan.fields.map((field) => {
        const { schema, property } = field;
        return { schema, value: getOwn(whole as object, property), steps: [property], field };
      });
    case "list":
      return (whole as unknown[]).map((value, index) => ({ schema: shape.item, value, steps: [index] }));
    case "record":
      return Object.entries(whole as object).map(([key, value]) => ({ schema: shape.value, value, steps: [key] }));
    case "entries":
      return (whole as unknown[][]).flatMap(([key, value], index) => [
        { schema: shape.key, value: key, steps: [index, 0] },
        { schema: shape.value, value, steps: [index, 1] },
      ]);
    case "variants": {
      const { tag, value } = whole as { tag: string; value?: unknown };
      const schema = shape.payloads.get(tag);
      return schema && value !== undefined ? [{ schema, value, steps: ["value"] }] : [];
    }
    default:
      return [];
  }
}
