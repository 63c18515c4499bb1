import { entryOf, keyless, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer, textOf } from "../../ast/query.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import type { Syntax, Traits } from "../../grammars/syntax.js";
import { type AnySchema, Schema } from "../schema/schema.js";
import { formOf, isPacked } from "../schema/shape.js";
import { record } from "../shapes/maps.js";
import { struct } from "../shapes/struct.js";
import { writeRoot } from "../write/root.js";
import { TreeWriter } from "../write/tree-writer.js";
import { EncodeError, type WriteMode, type Writer, wordOrString } from "../write/writer.js";

/** The key that a part is to have. */
export interface Label {
  /** What dotted and flattened keys around it put first. */
  prefix: string;
  key: string;
  inRecord: boolean;
}

/** Writes the entries for one part of a value. */
export class PartWriter {
  /** Whether the syntax has no brackets for a list, and so repeats its key. */
  readonly repeatsKeys: boolean;
  private readonly traits: Traits;

  constructor(
    { traits, description }: Syntax,
    private readonly mode: WriteMode,
  ) {
    this.traits = traits;
    this.repeatsKeys = traits.flat || (description !== undefined && description.brackets?.list === undefined);
  }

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
    return writeRoot(schema, value, new TreeWriter(this.traits, this.mode)).entries;
  }

  keyless(path: Path, schema: AnySchema, value: unknown): Entry[] {
    const writer = this.writerAt(path);
    const node = schema.write(value, writer);
    if (!this.traits.flat) return [keyless(node)];
    const nodes = node.kind === "list" ? node.items : [node];
    if (nodes.some(isContainer)) writer.refuse("in a flat syntax it needs a key");
    return nodes.map(keyless);
  }

  /** The part is written as the only one of a struct or record, so that it looks as it would in `encode`. */
  keyed(path: Path, schema: AnySchema, { prefix, key, inRecord }: Label, value: unknown): Entry[] {
    const node = this.plainNode(path, schema, value);
    if (node)
      return [entryOf(inRecord && !this.traits.flat ? wordOrString(prefix + key) : wordNode(prefix + key), node)];
    const { positional: _, rest: _rest, passThrough: _pass, aliases: _aliases, ...meta } = schema.meta;
    if (this.repeatsKeys && formOf(schema) === "list" && !isPacked(schema)) meta.repeated = true;
    const holder = inRecord ? record(schema) : struct({ [key]: new Schema(schema.codec, { ...meta, key }) });
    const outer = struct({ part: holder.flatten({ prefix }) });
    const whole = { part: { [key]: value } };
    try {
      if (this.traits.flat) return this.root(outer, whole);
      const group = outer.write(whole, this.writerAt(["outer"]));
      return group.kind === "group" ? group.entries : [];
    } catch (thrown) {
      if (!(thrown instanceof EncodeError)) throw thrown;
      throw new EncodeError([...path, ...thrown.path.slice(this.traits.flat ? 2 : 3)], thrown.reason);
    }
  }

  /** Text and numbers are the same under any key, and a large edit has too many of them to build a struct for each. */
  private plainNode(path: Path, schema: AnySchema, value: unknown): Value | undefined {
    const node =
      formOf(schema) === "scalar" && !schema.meta.count ? schema.write(value, this.writerAt(path)) : undefined;
    return node?.kind === "string" || node?.kind === "number" ? node : undefined;
  }

  private writerAt(path: Path): Writer {
    const writer = new TreeWriter(this.traits, this.mode);
    writer.path.push(...path);
    return writer;
  }
}
