import type { Entry, GroupNode } from "../../ast/nodes.js";
import type { Traits } from "../../grammars/syntax.js";
import type { Plan } from "../plan/plan.js";
import type { BareSchema } from "../schema/codec.js";
import { writeFields } from "./fields.js";
import { writeRoot } from "./root.js";
import { ValueWriter } from "./value-writer.js";
import { EncodeError, type WriteMode, type Writer } from "./writer.js";

declare module "./writer.js" {
  interface Writer {
    /** The entries of a struct or tuple. */
    fields(plan: Plan, value: object): Entry[];
    /** Writes the text that one value holds, as a root with these traits. Its refusals get this writer's path. */
    inside(traits: Traits, mode: WriteMode, schema: BareSchema, value: unknown, print: Print): string;
  }
}

type Print = (root: GroupNode, inner: Writer) => string;

/** Lays whole values out. Schemas reach that through the writer, so that a program which only decodes does not hold it. */
export class TreeWriter extends ValueWriter {
  override fields(plan: Plan, value: object): Entry[] {
    return writeFields(plan, value, this);
  }

  override inside(traits: Traits, mode: WriteMode, schema: BareSchema, value: unknown, print: Print): string {
    const inner = new TreeWriter(traits, mode);
    inner.depth = this.depth;
    try {
      return print(writeRoot(schema, value, inner), inner);
    } catch (thrown) {
      if (thrown instanceof EncodeError) this.refuse(thrown.reason, ...thrown.path);
      throw thrown;
    }
  }
}
