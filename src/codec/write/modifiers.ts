// What modifiers add to writing. Schemas do not hold this, so a program that only decodes leaves it out.
import { boolNode, stringNode, wordNode } from "../../ast/build.js";
import { memoized } from "../../ast/memo.js";
import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { coreMessages } from "../../diagnostics/messages/core.js";
import { isConstrained, violation } from "../modifiers/checks.js";
import { impliedTrue } from "../read/arguments.js";
import type { BareSchema, Write } from "../schema/codec.js";
import { writtenCodec } from "../schema/shape.js";
import { isUnchanged } from "./difference.js";
import { embedded, split } from "./packed.js";
import { writeNamed } from "./root.js";
import { EncodeError, type Writer } from "./writer.js";

declare module "../read/dialect.js" {
  interface Dialect {
    /** Takes the place of a kind's own `write`. */
    write?(schema: BareSchema, value: unknown, writer: Writer): Value;
  }
}

/** Makes a modifier's `write` around that of the modifiers beneath it. Undefined where the modifier is not in use. */
type Layer = (schema: BareSchema, write: Write) => Write | undefined;

const quoted: Layer = (schema, write) => {
  if (!schema.meta.quoted) return undefined;
  const { takesTokens } = writtenCodec(schema);
  return (value, writer) => {
    const node = write(value, writer);
    const text = node.kind === "tokens" && !takesTokens ? undefined : textOf(node);
    return text === undefined ? node : { ...stringNode(text), quoted: true };
  };
};

const checks: Layer = (schema, write) => {
  if (!isConstrained(schema.meta)) return undefined;
  return (value, writer) => {
    const node = write(value, writer);
    const broken = violation(value, schema, coreMessages);
    return broken ? writer.refuse(broken.message) : node;
  };
};

const nullable: Layer = ({ meta }, write) => {
  if (!meta.nullable) return undefined;
  return (value, writer) =>
    value === null ? wordNode(writer.nullWord) : unlike(writer.nullWord, write(value, writer));
};

/** Puts text in quotes where it would be taken for this word. A flat syntax writes a list's items as the value. */
function unlike(word: string, node: Value): Value {
  if (node.kind === "list")
    return { ...node, items: node.items.map((item) => (item.kind === "string" ? unlike(word, item) : item)) };
  return textOf(node) === word ? { ...stringNode(word), quoted: true } : node;
}

const alone: Layer = ({ meta: { alone: supply } }, write) =>
  supply &&
  ((value, writer) => {
    const { hasBareWords, hasBareFlags } = writer.dialect;
    const own = supply();
    if (!isUnchanged(value, own)) {
      const node = write(value, writer);
      if (own === true) return unlike("true", node);
      // These syntaxes print a true as its key alone, which here means another value.
      return hasBareWords && node.kind === "bool" && node.value ? wordNode("true") : node;
    }
    if (!writer.explicit && (hasBareFlags || hasBareWords)) return impliedTrue();
    if (own === true) return boolNode(true);
    const { length } = writer.path;
    try {
      return write(value, writer);
    } catch (thrown) {
      if (!(thrown instanceof EncodeError)) throw thrown;
      writer.path.length = length;
      return impliedTrue();
    }
  });

const named: Layer = (schema, write) => {
  const { name, embedded } = schema.meta;
  if (name === undefined || embedded) return undefined;
  return (value, writer) => writeNamed(name, schema, write, value, writer);
};

/** From the inside out, in the order that reading has. */
const LAYERS: Layer[] = [split, embedded, quoted, checks, nullable, alone, named];

/** How a schema is written, with all its modifiers. */
export const writeOf = memoized((schema: BareSchema): Write => {
  const { write } = schema.codec;
  const inDialect: Write = (value, writer) =>
    writer.dialect.write ? writer.dialect.write(schema, value, writer) : write(value, writer);
  return LAYERS.reduce((inner, layer) => layer(schema, inner) ?? inner, inDialect);
});
