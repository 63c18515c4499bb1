// `command` reads JSON too, but by its own rules, in which the schema alone decides a value's type.
import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import type { Reader } from "./reader.js";

/** Whether a syntax without types was given what is plainly JSON: it starts with a brace and a key in quotes. */
export function isPlainlyJson({ root, dialect }: Reader): boolean {
  const isObject = root.kind === "group" && root.name === undefined && root.bracket === "{";
  return isObject && dialect.types === undefined && root.entries[0]?.key?.kind === "string";
}

/** Warns where a value in such text changed between being text and being a number, a bool or null. */
export function doubtJsonType(node: Value, value: unknown, reader: Reader): void {
  if (!isPlainlyJson(reader)) return;
  const isLiteral = node.kind === "number" || node.kind === "bool" || reader.isNull(node);
  const hasChanged =
    typeof value === "string" ? isLiteral : node.kind === "string" && /^(?:number|bigint|boolean)$/.test(typeof value);
  const { otherJsonType, useJson } = reader.messages;
  if (hasChanged) reader.add(asWarning(errorAt("invalid-value", node, otherJsonType(textOf(node) ?? ""), useJson)));
}
