import type { Diagnostic, Value } from "argotkit";

/** All that was typed reaches the page as text nodes, never as markup. */
export function element(tag: string, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function underlined(text: string, diagnostics: readonly Diagnostic[]): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let from = 0;
  for (const { start, end, severity } of diagnostics) {
    if (start < from) continue;
    parts.push(text.slice(from, start), element("mark", text.slice(start, end), severity));
    from = end;
  }
  // A last empty line takes no room without something on it.
  return [...parts, `${text.slice(from)} `];
}

/** What a diagnostic's fix does, in a few words. */
export function fixLabel(text: string, { fix = [] }: Diagnostic): string {
  const short = (part: string): string => `“${part.length > 24 ? `${part.slice(0, 24)}…` : part}”`;
  const steps = fix.map(({ start, end, text: fresh }) => {
    const old = short(text.slice(start, end));
    return start === end ? `add ${short(fresh)}` : fresh === "" ? `remove ${old}` : `change ${old} to ${short(fresh)}`;
  });
  return steps.join(" and ").replace(/^./, (first) => first.toUpperCase());
}

/** A value as it would be written in TypeScript. */
export function literal(value: unknown, depth = 0): string {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof URL) return `new URL(${JSON.stringify(value)})`;
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, depth + 1)).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${literal(field, depth + 1)}`);
  if (fields.length === 0) return "{}";
  return depth === 0 ? `{\n${fields.map((field) => `  ${field},\n`).join("")}}` : `{ ${fields.join(", ")} }`;
}

export function outline(node: Value, indent = "", label = ""): string {
  const detail =
    "text" in node ? node.text : "value" in node ? node.value : node.kind === "group" ? node.name : undefined;
  const line = `${indent}${label}${node.kind}${detail === undefined ? "" : ` ${JSON.stringify(detail)}`}  ${node.start}–${node.end}`;
  const entries =
    node.kind === "group"
      ? node.entries
      : node.kind === "list"
        ? node.items.map((value) => ({ key: undefined, value }))
        : [];
  const children = entries.map(({ key, value }) =>
    outline(value, `${indent}  `, key ? `${"text" in key ? key.text : key.kind}: ` : ""),
  );
  return [line, ...children].join("\n");
}
