import { asCall, entryOf, groupNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { isContainer, textOf } from "../../ast/query.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { argumentsOf, flatArgumentsOf } from "../read/arguments.js";
import type { BareSchema, Write } from "../schema/codec.js";
import { formOf, hasOwnBrackets } from "../schema/outline.js";
import { EncodeError, type Writer } from "./writer.js";

/** A value as the root group of the writer's syntax. */
export function writeRoot(schema: BareSchema, value: unknown, writer: Writer): GroupNode {
  const { root, flat, regular } = writer.traits;
  if (value === undefined && schema.meta.optional) return groupNode(undefined, []);
  writer.rootMayBeAbsent = Boolean(schema.meta.optional || schema.meta.defaultValue);
  const node = writer.write(schema, value);
  if (flat) return groupNode(undefined, flatRoot(node, writer));
  if (regular && node.kind === "list") return { ...groupNode(undefined, argumentsOf(node)), bracket: "[" };
  if (node.kind !== "group" || node.name === undefined) return groupNode(undefined, argumentsOf(node));
  if (root === "command") return groupNode(node.name, node.entries);
  if (root === "attributes")
    return groupNode(undefined, [keyless(node.entries.length > 0 ? node : wordNode(node.name))]);
  // The name is a variant's, unless `named` gave it. A union may hold either.
  const isVariant = formOf(schema) === "variants" || (regular && !writer.named);
  return groupNode(undefined, isVariant ? [keyless(node)] : node.entries);
}

/** A value with the name that `named` gave it, where the syntax has a place for one. */
export function writeNamed(name: string, schema: BareSchema, write: Write, value: unknown, writer: Writer): Value {
  if (writer.atRoot) writer.named = true;
  const node = write(value, writer);
  const { flat, root } = writer.traits;
  if (flat || writer.dialect.isNameless) return node;
  if (node.kind === "group" && hasOwnBrackets(schema)) return asCall(name, node);
  if (!writer.atRoot || root === "arguments") return node;
  if (root === "command" || formOf(schema) !== "scalar") return groupNode(name, argumentsOf(node));
  const isSet = node.kind === "bool" && node.value;
  return groupNode(undefined, [isSet ? keyless(wordNode(name)) : entryOf(wordNode(name), node)]);
}

function flatRoot(node: Value, writer: Writer): Entry[] {
  const entries = flatArgumentsOf(node, writer.traits.positional);
  const flat: Entry[] = [];

  function add(key: string, value: Value, outer: Path): void {
    const path = writer.places?.get(value) ?? outer;
    if (value.kind === "group") {
      for (const entry of value.entries) add(`${key}.${keyText(entry)}`, entry.value, path);
    } else if (value.kind === "list") {
      const isIndexed = value.items.some(isContainer);
      for (const [index, item] of value.items.entries()) add(isIndexed ? `${key}.${index}` : key, item, path);
    } else {
      const keyNode = wordNode(key);
      writer.places?.set(keyNode, path);
      flat.push(entryOf(keyNode, value.kind === "char" ? { ...value, kind: "string" } : value));
    }
  }
  function keyText({ key, value }: Entry): string {
    const text = key && textOf(key);
    if (text !== undefined) return text;
    throw new EncodeError(writer.places?.get(key ?? value) ?? [], "a key must be text in a flat syntax");
  }

  for (const entry of entries) {
    if (entry.key) add(keyText(entry), entry.value, []);
    else flat.push(entry.value.kind === "char" ? keyless({ ...entry.value, kind: "string" }) : entry);
  }
  return flat;
}
