import { entryOf, keyless, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer, textOf } from "../../ast/query.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { type AnySchema, Schema } from "../schema/schema.js";
import { formOf, isPacked } from "../schema/shape.js";
import { record } from "../shapes/maps.js";
import { struct } from "../shapes/struct.js";
import { writeRoot } from "../write/root.js";
import { EncodeError, type WriteMode, type Writer, wordOrString } from "../write/writer.js";
import type { Idiom } from "./idiom.js";

/** The key that a part is to have. */
export interface Label {
  /** What dotted and flattened keys around it put first. */
  prefix: string;
  key: string;
  inRecord: boolean;
}

/** Writes the entries for one part of a value. */
export class PartWriter {
  constructor(
    private readonly idiom: Idiom,
    private readonly mode: WriteMode,
  ) {}

  /** The schema that writes a value in the form that its entries have now. A later mode leaves that to the schema. */
  inFormOf(schema: AnySchema, entries: readonly Entry[]): AnySchema {
    if (this.mode !== "usual") return schema;
    const { split } = schema.meta;
    const texts = entries.map(({ value }) => textOf(value));
    if (split !== undefined) return texts[0]?.includes(`${split} `) ? schema.with({ split: `${split} ` }) : schema;
    const arePairs = schema.codec.takesPairs?.() === true && !texts.includes(undefined);
    return arePairs || (formOf(schema) === "list" && entries.length > 1) ? schema.with({ repeated: true }) : schema;
  }

  root(schema: AnySchema, value: unknown): Entry[] {
    return writeRoot(schema, value, this.idiom.writer(this.mode)).entries;
  }

  keyless(path: Path, schema: AnySchema, value: unknown): Entry[] {
    const writer = this.writerAt(path);
    const node = writer.write(schema, value);
    if (this.idiom.hasBrackets) return [keyless(node)];
    const nodes = node.kind === "list" ? node.items : [node];
    if (nodes.some(isContainer)) writer.refuse("in a flat syntax it needs a key");
    return nodes.map(keyless);
  }

  /** The part is written as the only one of a struct or record, so that it looks as it would in `encode`. */
  keyed(path: Path, schema: AnySchema, { prefix, key, inRecord }: Label, value: unknown): Entry[] {
    const node = this.plainNode(path, schema, value);
    if (node)
      return [entryOf(inRecord && this.idiom.hasBrackets ? wordOrString(prefix + key) : wordNode(prefix + key), node)];
    const { positional: _, rest: _rest, passThrough: _pass, aliases: _aliases, ...meta } = schema.meta;
    if (this.idiom.repeatsKeys && formOf(schema) === "list" && !isPacked(schema)) meta.repeated = true;
    const holder = inRecord ? record(schema) : struct({ [key]: new Schema(schema.codec, { ...meta, key }) });
    const outer = struct({ part: holder.flatten({ prefix }) });
    const whole = { part: { [key]: value } };
    try {
      if (!this.idiom.hasBrackets) return this.root(outer, whole);
      const group = this.writerAt(["outer"]).write(outer, whole);
      return group.kind === "group" ? group.entries : [];
    } catch (thrown) {
      if (!(thrown instanceof EncodeError)) throw thrown;
      throw new EncodeError([...path, ...thrown.path.slice(this.idiom.hasBrackets ? 3 : 2)], thrown.reason);
    }
  }

  /** Text and numbers are the same under any key, and a large edit has too many of them to build a struct for each. */
  private plainNode(path: Path, schema: AnySchema, value: unknown): Value | undefined {
    const node =
      formOf(schema) === "scalar" && !schema.meta.count ? this.writerAt(path).write(schema, value) : undefined;
    return node?.kind === "string" || node?.kind === "number" ? node : undefined;
  }

  private writerAt(path: Path): Writer {
    const writer = this.idiom.writer(this.mode);
    writer.path.push(...path);
    return writer;
  }
}
