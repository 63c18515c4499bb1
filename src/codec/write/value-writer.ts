import { inBraces, listNode } from "../../ast/build.js";
import { memoized } from "../../ast/memo.js";
import type { Value } from "../../ast/nodes.js";
import type { Plan } from "../plan/plan.js";
import { type BareSchema, isPlainObject } from "../schema/codec.js";
import { writeOf } from "./modifiers.js";
import { Writer } from "./writer.js";

declare module "./writer.js" {
  interface Writer {
    write(schema: BareSchema, value: unknown): Value;
    /** The same for a part of the value, which is this step further along the path. */
    child(step: string | number, schema: BareSchema, value: unknown): Value;
    list(item: BareSchema, value: unknown): Value;
    struct(plan: Plan, value: unknown): Value;
  }
}

const propertiesOf = memoized(({ fields }: Plan) => new Set(fields.map(({ property }) => property)));

/** Walks a value with its schema. Kinds reach their parts through this, so that a program which only decodes lacks it. */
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

  override list(item: BareSchema, value: unknown): Value {
    if (!Array.isArray(value)) return this.mismatch("an array", value);
    const items: Value[] = [];
    for (let index = 0; index < value.length; index++) items.push(this.child(index, item, value[index]));
    return listNode(items);
  }

  override struct(plan: Plan, value: unknown): Value {
    if (!isPlainObject(value)) return this.mismatch("an object", value);
    const properties = propertiesOf(plan);
    const extra = Object.keys(value).find((key) => !properties.has(key) && value[key] !== undefined);
    if (extra !== undefined) this.refuse("the schema has no such field", extra);
    return inBraces(this.fields(plan, value));
  }
}
