import { groupNode, keyless } from "../../ast/build.js";
import { textOf } from "../../ast/query.js";
import { directTuple } from "../direct/shapes.js";
import { hintsOfPlan } from "../plan/hints.js";
import { type Definition, type Plan, planOf } from "../plan/plan.js";
import { called } from "../read/arguments.js";
import { readFields } from "../read/fields.js";
import { groupHelp } from "../read/groups.js";
import { BLANK, type Codec, Failed, partOf } from "../schema/codec.js";
import { type AnySchema, Schema } from "../schema/schema.js";
import { withChildren } from "./struct.js";

declare module "../schema/codec.js" {
  interface Shapes {
    tuple: { plan: Plan };
  }
}

/** The value of a tuple: optional items may be missing from its end. */
export type TupleValue<Items extends readonly AnySchema[]> = Items extends readonly [
  infer First extends AnySchema,
  ...infer Rest extends readonly AnySchema[],
]
  ? First["~types"]["optional"] extends true
    ? [First["~types"]["value"]?, ...TupleValue<Rest>]
    : [First["~types"]["value"], ...TupleValue<Rest>]
  : Items extends readonly []
    ? []
    : Items[number]["~types"]["value"][];

/** A tuple is a struct whose fields are positional, and whose keys are `0`, `1` and so on. */
function tupleCodec(definition: Definition): Codec {
  const plan = planOf(definition);
  return {
    ...hintsOfPlan(plan),
    shape: { kind: "tuple", plan },
    form: () => "tuple",
    keylessParts: () => plan.positionals.map(({ schema }) => schema),
    expected: (messages) => messages.aTuple(plan.fields.length),
    read(node, reader) {
      const group = node.kind === "list" ? called(node.items.map(keyless), node, "[") : node;
      if (group.kind !== "group") {
        return textOf(node) === ""
          ? BLANK
          : reader.mismatch(node, reader.messages.aTuple(plan.fields.length), groupHelp(reader));
      }
      const read = readFields(plan, group, reader);
      const items = Array.from(Object.assign([], partOf(read)));
      return read instanceof Failed ? new Failed(items) : items;
    },
    write(value, writer) {
      if (!Array.isArray(value) || value.length > plan.fields.length) {
        return writer.mismatch(`an array of ${plan.fields.length}`, value);
      }
      return { ...groupNode(undefined, writer.fields(plan, value)), bracket: "(" };
    },
    direct: (readers) =>
      directTuple(
        plan.fields.map(({ schema }) => schema),
        readers,
      ),
    mapChildren: (change) => tupleCodec(withChildren(definition, change)),
  };
}

/**
 * Values by position: `(1, "a")` or `[1, "a"]`. Only the last ones can be optional.
 *
 * @example
 * decode(s.tuple([s.int(), s.string()]), 'AT(4, "x")'); // [4, "x"]
 */
export function tuple<const Items extends readonly AnySchema[]>(items: Items): Schema<TupleValue<Items>> {
  if (items.some(({ meta }, at) => !meta.optional && items[at - 1]?.meta.optional)) {
    throw new TypeError("only the last items of a tuple can be optional");
  }
  return new Schema(tupleCodec({ members: [...items.entries()], rules: [], isTuple: true }));
}
