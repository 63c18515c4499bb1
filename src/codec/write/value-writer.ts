import type { Value } from "../../ast/nodes.js";
import type { BareSchema } from "../schema/codec.js";
import { writeOf } from "./modifiers.js";
import { Writer } from "./writer.js";

declare module "./writer.js" {
  interface Writer {
    write(schema: BareSchema, value: unknown): Value;
    /** The same for a part of the value, which is this step further along the path. */
    child(step: string | number, schema: BareSchema, value: unknown): Value;
  }
}

/** Walks a value with its schema. Kinds reach their parts through this, so that they hold none of the modifiers' writing. */
export abstract class ValueWriter extends Writer {
  override write(schema: BareSchema, value: unknown): Value {
    return writeOf(schema)(value, this);
  }

  override child(step: string | number, schema: BareSchema, value: unknown): Value {
    this.path.push(step);
    const node = this.write(schema, value);
    this.places?.set(node, [...this.path]);
    this.path.pop();
    return node;
  }
}
