import { formatDiagnostics, type Result } from "argotkit";
import { findItem, type Item, readRust } from "argotkit/annotations";

export function unwrap<T>(result: Result<T, unknown>): T {
  if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join("\n"));
  return result.value;
}

export function itemIn(source: string, path: string): Item {
  const item = findItem(unwrap(readRust(source)), path);
  if (!item) throw new Error(`no item ${path}`);
  return item;
}

/** `struct A[2] { field x }`: kinds, names and the number of attributes. */
export function sketch({ children }: Item): string {
  const shown = children.map((item) => {
    const count = item.attributes.length > 0 ? `[${item.attributes.length}]` : "";
    return `${item.kind} ${item.name}`.trim() + count + (item.children.length > 0 ? ` { ${sketch(item)} }` : "");
  });
  return shown.join(", ");
}

/** Each diagnostic as the text that it covers, then its message. */
export function mistakes(source: string, { diagnostics }: Result<unknown, unknown>): string[] {
  return diagnostics.map(({ start, end, message }) => `${source.slice(start, end)} | ${message}`);
}

export const rendered = (source: string, { diagnostics }: Result<unknown, unknown>) =>
  formatDiagnostics(source, diagnostics);
