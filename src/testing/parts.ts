import { entryOf, groupNode, wordNode } from "../ast/build.js";
import type { Value } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { string, struct } from "../codec/builders.js";
import { fromAst } from "../codec/decode.js";
import type { Field } from "../codec/plan/plan.js";
import { getOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { groupName, isPacked, type Shape } from "../codec/schema/shape.js";
import { difference } from "../codec/write/difference.js";
import { TreeWriter } from "../codec/write/tree-writer.js";
import { EncodeError } from "../codec/write/writer.js";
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
export function nodeFor(schema: AnySchema, value: unknown): Value | undefined {
  try {
    return new TreeWriter(command.traits).child("", schema, value);
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}

export const accepts = (schema: AnySchema, value: unknown): boolean => nodeFor(schema, value) !== undefined;

/** What the value's tree is read as, whatever syntax it is printed in. Undefined if it has none, or is refused. */
export function reread(schema: AnySchema, value: unknown): unknown {
  const node = nodeFor(schema, value);
  const holder = struct({ part: schema.with({ key: "part", aliases: [] }) });
  const read = node && fromAst(holder, groupNode(undefined, [entryOf(wordNode("part"), node)]));
  return read?.ok ? read.value.part : undefined;
}

export const readsBack = (schema: AnySchema, value: unknown): boolean => !difference(value, reread(schema, value));

/** The name before a value's brackets. That of an embedded value is inside its text. */
export const outerName = (schema: AnySchema): string | undefined =>
  schema.meta.embedded ? undefined : groupName(schema);

/** A value as it is written. */
export interface Written extends Typed {
  shape: Shape;
  /** Set where another reading may take a text that this one refuses, as a later member of a union does. */
  inUnion?: true;
  /** For a value that is split or embedded, and so is written as one text: the value itself. */
  packed?: Typed;
}

/** The shape of a fixed word, such as `null`. */
const WORD: Shape = { kind: "enum", members: [] };

/** Whether the value is the one that its key has when it stands alone. */
export const isAlone = ({ schema, value }: Typed): boolean =>
  schema.meta.alone !== undefined && !difference(value, schema.meta.alone());

/** The value of a lone key as one of the field's own, if it is one. */
export function spelledOut({ schema, value }: Typed): Typed | undefined {
  const own = schema.with({ alone: undefined });
  return accepts(own, value) ? { schema: own, value } : undefined;
}

/**
 * The value as it is written: behind any `lazy` and `via`, and in its member of a union. That of a lone key is spelt
 * out if it can be, since a key cannot stand alone in every syntax and place.
 */
export function written(typed: Typed): Written {
  const { schema, value } = typed;
  if (value === null && schema.meta.nullable) return { ...typed, shape: WORD, inUnion: true };
  if (isAlone(typed)) {
    const own = spelledOut(typed);
    return { ...(own ? written(own) : { ...typed, shape: WORD }), inUnion: true };
  }
  if (isPacked(schema)) {
    const node = nodeFor(schema, value);
    const packed = { schema: schema.with({ split: undefined, embedded: undefined }), value };
    return { schema, value: (node && textOf(node)) ?? "", shape: string().codec.shape, packed };
  }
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
