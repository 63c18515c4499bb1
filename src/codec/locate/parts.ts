import { keyless } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { type DecodeOptions, decodeAlong } from "../decode.js";
import { type Place, Trail } from "../edit/trail.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";

/** A part and those around it, outermost first, from the root or from `top`. */
export function chainOf(part: Place, top?: Place): Place[] {
  return part.outer && part !== top ? [...chainOf(part.outer, top), part] : [part];
}

function isRecord(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  return shape.kind === "union" ? shape.members.some(isRecord) : shape.kind === "record";
}

/** Whether a part's key may be the writer's own word, and not one of the schema's. */
export const isInRecord = ({ outer }: Place): boolean => outer !== undefined && isRecord(outer.schema);

/** Whether a part is a field or a payload, and no item of a list, a tuple or a record. */
export const isDeclared = (part: Place): boolean => typeof part.step === "string" && !isInRecord(part);

/** Reading stops after so many mistakes. It is more than are reported, so that a broken text is still followed. */
const MOST_MISTAKES = 1000;

/** Reads a text, and gives what became of it. `inside` is the part that it is the value of, if it lies in another. */
export function followReading<Input>(
  schema: AnySchema,
  input: Input,
  options: DecodeOptions<Input>,
  inside?: Place,
): { root: Place; tree: Value | undefined } {
  const trail = new Trail(schema);
  decodeAlong(schema, input, { ...options, limits: { ...options.limits, maxDiagnostics: MOST_MISTAKES } }, trail);
  const { root, tree } = trail;
  Object.assign(root, {
    outer: inside?.outer,
    step: inside?.step,
    key: inside?.key,
    entries: tree ? [keyless(tree)] : [],
  });
  return { root, tree };
}
