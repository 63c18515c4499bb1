import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import type { Hints, KeyHint } from "../../grammars/hints.js";
import { mayBeAbsent, type Plan } from "../plan/plan.js";
import type { Family } from "../read/dialect.js";
import type { BareSchema } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { formOf, isPacked, writtenShape } from "../schema/shape.js";

/** A program's command line. */
export const options: Family = {
  // No trait says so. A user's syntax of bare words has always been read as one if it spells its keys with a dash.
  fits: ({ flat, positional, spellKey }) => flat && positional && spellKey("name").startsWith("-"),
  hasOptions: true,
  keyHint: wordsTaken,
  laterOperands,
  keyNoun: (isPositional) => (isPositional ? "argument" : "option"),
  // `--keep ""` is most often a shell variable that was not set. In a file, `KEEP=` is the usual way to give nothing.
  doubtEmpty(node, reader) {
    const { emptyValue, giveOrLeaveOut } = reader.messages;
    reader.add(asWarning(errorAt("invalid-value", node, emptyValue, giveOrLeaveOut)));
  },
};

/** What `variadic` on a field, or on the items of its list, says of the words after its option. */
function wordsTaken(schema: AnySchema): Pick<KeyHint, "variadic" | "maxValues" | "words" | "endsWith"> {
  const { variadic, endsWith } = schema.meta;
  if (endsWith) return { variadic: false, endsWith };
  const shape = writtenShape(schema);
  if (shape.kind === "tuple" && !isPacked(schema)) {
    const { fields } = shape.plan;
    const min = fields.findLastIndex((field) => !mayBeAbsent(field.schema)) + 1;
    return variadic ? { variadic: false, words: { min, max: fields.length } } : {};
  }
  const { words } = shape.kind === "list" && !isPacked(schema) ? wordsTaken(shape.item) : {};
  return { ...(words && { words }), ...(variadic && { maxValues: maxOf(schema) }) };
}

function maxOf({ codec, meta }: BareSchema): number | undefined {
  return codec.converts ? maxOf(codec.converts) : meta.max === undefined ? undefined : Number(meta.max);
}

/** A flattened variant with a positional payload takes the operands that the positional fields leave. */
function laterOperands({ routes, positionals }: Plan): Pick<Hints, "laterOperands"> {
  const [key] = [...routes].find(([, { inner, schema }]) => inner !== undefined && schema.meta.positional) ?? [];
  const leavesNone = positionals.some(({ schema }) => schema.meta.rest || formOf(schema) === "list");
  return key === undefined || leavesNone ? {} : { laterOperands: { key, after: positionals.length } };
}
