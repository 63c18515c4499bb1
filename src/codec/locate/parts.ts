import { keyless } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { type DecodeOptions, decodeAlong } from "../decode.js";
import type { Follower } from "../read/reader.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";

/** A field, an item or a payload that a reading came to, with the text that it was given. */
export interface Part {
  schema: AnySchema;
  /** Its step in a path, and its key. The root has neither, and an item of a list has no key. */
  step: string | number | undefined;
  key: string | undefined;
  outer: Part | undefined;
  /** None if it was not given. */
  entries: readonly Entry[];
  /** The nodes that its own parts were sought in. A union has those of every member that was tried. */
  containers: Value[];
  parts: Part[];
}

export function partOf(
  outer: Part | undefined,
  { step, key, schema }: Pick<Part, "step" | "key" | "schema">,
  entries: readonly Entry[] = [],
): Part {
  return { schema, step, key, outer, entries, containers: [], parts: [] };
}

/** A part and those around it, outermost first, from the root or from `top`. */
export function chainOf(part: Part, top?: Part): Part[] {
  return part.outer && part !== top ? [...chainOf(part.outer, top), part] : [part];
}

function isRecord(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  return shape.kind === "union" ? shape.members.some(isRecord) : shape.kind === "record";
}

/** Whether a part's key may be the writer's own word, and not one of the schema's. */
export const isInRecord = ({ outer }: Part): boolean => outer !== undefined && isRecord(outer.schema);

/** Whether a part is a field or a payload, and no item of a list, a tuple or a record. */
export const isDeclared = (part: Part): boolean => typeof part.step === "string" && !isInRecord(part);

class Recorder implements Follower {
  /** The root, with the tree as its entry. It has none if the text could not be parsed at all. */
  root: Part;
  private current: Part;

  constructor(private readonly blank: Part) {
    this.root = this.current = blank;
  }

  /** A text may be read several times, and the last time counts. */
  set tree(tree: GroupNode) {
    this.root = this.current = partOf(this.blank.outer, this.blank, [keyless(tree)]);
  }

  holds(container: Value): void {
    this.current.containers.push(container);
  }

  enter(step: string | number, key: string | undefined, schema: AnySchema, given?: Entry | readonly Entry[]): void {
    const part = partOf(this.current, { step, key, schema }, [given ?? []].flat());
    this.current.parts.push(part);
    this.current = part;
  }

  leave(): void {
    this.current = this.current.outer ?? this.root;
  }
}

/** Reading stops after so many mistakes. It is more than are reported, so that a broken text is still followed. */
const MOST_MISTAKES = 1000;

/** Reads a text, and gives what became of it. `inside` is the part that it is the value of, if it lies in another. */
export function followReading<Input>(
  schema: AnySchema,
  input: Input,
  options: DecodeOptions<Input>,
  inside?: Part,
): { root: Part; tree: Value | undefined } {
  const recorder = new Recorder(partOf(inside?.outer, { step: inside?.step, key: inside?.key, schema }));
  decodeAlong(schema, input, { ...options, limits: { ...options.limits, maxDiagnostics: MOST_MISTAKES } }, recorder);
  return { root: recorder.root, tree: recorder.root.entries[0]?.value };
}
