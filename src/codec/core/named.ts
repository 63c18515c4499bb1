import { entryOf, groupNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { isContainer, nameOf, nameSpan } from "../../ast/query.js";
import { closest, suggest } from "../../diagnostics/suggest.js";
import { called, endOf } from "./arguments.js";
import { BLANK, FAILED, Failed, partOf, type Read, type Write } from "./codec.js";
import { keyedFor, readAbsent, readOccurrences, reportMissing } from "./occurrences.js";
import type { Reader } from "./reader.js";
import type { AnySchema } from "./schema.js";
import { formOf } from "./shape.js";

/** Checks a group's name. At a root of attributes, it picks out those of that name. */
export function readNamed(schema: AnySchema, name: string, read: Read): Read {
  const names = [name, ...(schema.meta.aliases ?? [])];
  return (node, reader) => {
    if (node.kind === "word" && node.text === name && formOf(schema) === "fields")
      return read(called([], node), reader);
    if (node.kind !== "group") return read(node, reader);
    if (reader.isRoot(node, "attributes")) return readAttributes(schema, names, node, reader);
    if (node.name === undefined || (node !== reader.root && !hasOwnBrackets(schema))) return read(node, reader);

    const isOwn = node.name === name || names.includes(node.name);
    if (!isOwn) {
      reportName(node, node.name, names, reader);
      // The arguments of some other command would only add noise.
      if (closest(node.name, names) === undefined) return FAILED;
    }
    const isStruct = schema.codec.shape.kind === "struct";
    const value = read(isStruct ? node : called(node.entries, node, node.bracket), reader);
    return isOwn ? value : new Failed(partOf(value));
  };
}

/** Structs, maps and tuples. For other kinds, a name before brackets below the root is part of the value. */
export function hasOwnBrackets(schema: AnySchema): boolean {
  const form = formOf(schema);
  return form === "fields" || form === "tuple";
}

/** Reports a command, group or word that has none of the names expected. */
export function reportName(node: Value, name: string, names: readonly string[], reader: Reader): Failed {
  const { messages } = reader;
  const span = node.kind === "group" ? nameSpan(node) : node;
  const help = suggest(name, names, messages);
  if (node === reader.root) return reader.report("unknown-command", span, messages.unknownCommand(name), help);
  return reader.report("invalid-value", span, messages.unknownChoice(name), help);
}

function readAttributes(schema: AnySchema, names: readonly string[], root: GroupNode, reader: Reader): unknown {
  const own = root.entries
    .filter((entry) => names.includes(nameOf(entry) ?? ""))
    .map((entry): Entry => keyedFor(schema, entry) ?? entryOf(entry.value, called([], entry.value)));
  const read = own.length > 0 ? readOccurrences(schema, own, reader) : BLANK;
  const value = read === BLANK ? readAbsent(schema) : read;
  if (value !== BLANK) return value;
  return missingAttribute(schema, names, root, reader, own[0]);
}

export function missingAttribute(
  schema: AnySchema | undefined,
  names: readonly string[],
  root: GroupNode,
  reader: Reader,
  empty?: Entry,
): Failed {
  const { messages } = reader;
  for (const { value } of root.entries) {
    if (value.kind === "error" && names.some((name) => value.text.includes(name))) return reader.adopt(value);
  }
  const message = empty ? messages.missingValue : messages.missingAttribute(names);
  const span = empty ?? endOf(root);
  return schema ? reportMissing(schema, span, message, reader) : reader.report("missing-field", span, message);
}

export function writeNamed(schema: AnySchema, name: string, write: Write): Write {
  return (value, writer) => {
    if (writer.atRoot) writer.named = true;
    const node = write(value, writer);
    const { flat, root } = writer.traits;
    const form = formOf(schema);
    if (flat) return node;
    if (node.kind === "group" && hasOwnBrackets(schema)) return { ...node, name, bracket: "(" };
    if (!writer.atRoot || root === "arguments") return node;
    if (root === "command" || form !== "scalar") return groupNode(name, argumentsOf(node));
    const isSet = node.kind === "bool" && node.value;
    return groupNode(undefined, [isSet ? keyless(wordNode(name)) : entryOf(wordNode(name), node)]);
  };
}

/** A value as the arguments of a flat syntax, where only scalars can go without a key. */
export function flatArgumentsOf(node: Value, positional: boolean): Entry[] {
  const needsIndices = node.kind === "list" && (!positional || node.items.some(isContainer));
  return needsIndices ? node.items.map((item, index) => entryOf(wordNode(String(index)), item)) : argumentsOf(node);
}

/** A value as the inside of some brackets. */
export function argumentsOf(node: Value): Entry[] {
  if (node.kind === "list") return node.items.map(keyless);
  return node.kind === "group" && node.name === undefined ? node.entries : [keyless(node)];
}
