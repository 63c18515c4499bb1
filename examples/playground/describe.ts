import type { Path, Value } from "argotkit";
import type { LanguageDocument } from "argotkit/editor";

const isRecord = (value: unknown): value is Record<string, unknown> => Object(value).constructor === Object;

/** A value as it would be written in JavaScript. An item that could not be read is a `…`. */
export function literal(value: unknown, depth = 0): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof URL || value instanceof Date) return `new ${value.constructor.name}(${JSON.stringify(value)})`;
  if (value instanceof Map || value instanceof Set || value instanceof Uint8Array)
    return `new ${value.constructor.name}(${literal([...value], depth + 1)})`;
  if (Array.isArray(value))
    return `[${Array.from(value, (item) => (item === undefined ? "…" : literal(item, depth + 1))).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value).map(
    ([key, field]) => `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)}: ${literal(field, depth + 1)}`,
  );
  if (fields.length === 0) return "{}";
  return depth === 0 ? `{\n${fields.map((field) => `  ${field},\n`).join("")}}` : `{ ${fields.join(", ")} }`;
}

/** What was read of a text with mistakes, without the defaults of the fields that the text does not give. */
export function onlyWritten(partial: unknown, document: LanguageDocument): unknown {
  const written = document.tokens().flatMap(({ start }) => [document.hover(start)?.path ?? []]);
  const leadsTo = (path: Path) => (longer: Path) => path.every((step, at) => step === longer[at]);
  function prune(value: unknown, path: Path): unknown {
    if (Array.isArray(value)) return value.map((item, index) => prune(item, [...path, index]));
    const hasWrittenParts = written.some((each) => each.length > path.length && leadsTo(path)(each));
    const isSound = path.length > 0 && !document.diagnostics.some((each) => leadsTo(path)(each.path));
    if (!isRecord(value) || (isSound && !hasWrittenParts)) return value;
    const kept = Object.entries(value).filter(
      ([key, field]) => field !== undefined && (key === "tag" || written.some(leadsTo([...path, key]))),
    );
    return Object.fromEntries(kept.map(([key, field]) => [key, prune(field, [...path, key])]));
  }
  return prune(partial, []);
}

function summary(node: Value): string {
  const detail = "text" in node ? node.text : "value" in node ? node.value : "name" in node ? node.name : undefined;
  return detail === undefined ? node.kind : `${node.kind} ${literal(detail)}`;
}

export function outline(node: Value, indent = "", label = ""): string {
  const inner = `${indent}  `;
  const labelOf = (key?: Value): string => (key ? `${"text" in key ? key.text : summary(key)}: ` : "");
  return [
    `${indent}${label}${summary(node)}  ${node.start}–${node.end}`,
    ...(node.kind === "list" ? node.items.map((item) => outline(item, inner)) : []),
    ...(node.kind === "group" ? node.entries.map(({ key, value }) => outline(value, inner, labelOf(key))) : []),
  ].join("\n");
}
