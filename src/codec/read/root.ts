import { type Diagnostic, errorAt, isError } from "../../diagnostics/diagnostic.js";
import { type BareSchema, BLANK, Failed } from "../schema/codec.js";
import { orAbsent } from "./occurrences.js";
import type { Reader } from "./reader.js";

/** Reads the root of the reader's tree. */
export function readRoot(schema: BareSchema, reader: Reader): unknown {
  const { root } = reader;
  return orAbsent(isAbsent(schema, reader) ? BLANK : schema.read(root, reader), schema, root, reader);
}

/** With no name to look for, a root is absent when it is empty. */
function isAbsent({ meta }: BareSchema, { root, dialect }: Reader): boolean {
  if (!meta.optional && !meta.defaultValue) return false;
  // Where values have types, `{}` and `[]` are values.
  return !dialect.isCommand && !dialect.types && root.kind === "group" && root.entries.length === 0;
}

/** The diagnostics of a tree's parse and of its reading, which gave `value`. */
export function allDiagnostics(value: unknown, reader: Reader, parsed: readonly Diagnostic[]): Diagnostic[] {
  const { found, root, messages } = reader;
  // Where a field adopted a syntax error, its copy has the path.
  const idOf = ({ start, end, message }: Diagnostic): string => `${start} ${end} ${message}`;
  const adopted = parsed.length > 0 ? new Set(found.map(idOf)) : undefined;
  const all = adopted ? [...parsed.filter((diagnostic) => !adopted.has(idOf(diagnostic))), ...found] : found.slice();
  if (value instanceof Failed && !all.some(isError)) all.push(errorAt("missing-field", root, messages.missingValue));
  return all;
}
