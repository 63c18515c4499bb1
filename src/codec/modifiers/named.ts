import { closest } from "../../diagnostics/suggest.js";
import { withName } from "../direct/shapes.js";
import { called } from "../read/arguments.js";
import { inOtherForm, reportChoice, reportName } from "../read/choices.js";
import { pickerAt } from "../read/picker.js";
import { type BareSchema, FAILED, Failed, partOf, type Read } from "../schema/codec.js";
import { formOf, hasOwnBrackets } from "../schema/outline.js";
import { groupName } from "../schema/shape.js";
import type { Layer } from "./layer.js";

/** `named`: the name before the brackets. */
export const named: Layer = (inner) => {
  const { name, embedded } = inner.meta;
  if (name === undefined || embedded) return undefined;
  return {
    read: readNamed(inner, name),
    // A name of its own inside this one would have to be checked too.
    direct: (direct, { tables }) =>
      direct.inside && hasOwnBrackets(inner) && groupName({ ...inner, meta: {} }) === undefined
        ? withName(name, direct, tables)
        : undefined,
  };
};

/** Checks a group's name. At a root of attributes, it picks out those of that name. */
function readNamed(schema: BareSchema, name: string): Read {
  const names = [name, ...(schema.meta.aliases ?? [])];
  const { read } = schema;
  const self: BareSchema = { ...schema, read: (node, reader) => readName(node, reader) };
  const readName: Read = (node, reader) => {
    if (node.kind === "word" && node.text === name && formOf(schema) === "fields")
      return read(called([], node), reader);
    if (node.kind !== "group") return read(node, reader);
    const picker = pickerAt(node, reader);
    if (picker) return picker.readNamed(self, names, node, reader);
    if (node.macro && !isAmong(node.macro.text, names))
      return reportChoice("unknown-command", node.macro, node.macro.text, names, reader);
    if (node.name === undefined || (node !== reader.root && !hasOwnBrackets(schema))) return read(node, reader);

    const isOwn = node.name === name || isAmong(node.name, names);
    if (!isOwn) {
      reportName(node, node.name, names, reader);
      // The arguments of some other command would only add noise.
      if (closest(node.name, names) === undefined) return FAILED;
    }
    reader.named = node;
    const value = read(hasOwnBrackets(schema) ? node : called(node.entries, node, node.bracket), reader);
    return isOwn ? value : new Failed(partOf(value));
  };
  return readName;
}

export const isAmong = (name: string, names: readonly string[]): boolean =>
  names.includes(inOtherForm(name, names) ?? name);
