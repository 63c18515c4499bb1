import type { Entry, GroupNode, Value } from "../ast/nodes.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import { conclude, type Result, salvage } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import type { Traits } from "../grammars/syntax.js";
import { keyOf } from "./tree-json.js";

/** Applies `--duplicate` to a tree, at every depth. With no schema, no key is known to take a list. */
export function withoutDuplicates(
  parsed: Result<GroupNode, GroupNode>,
  policy: MappingOptions["duplicate"],
  traits: Traits,
): Result<GroupNode, GroupNode> {
  const root = salvage(parsed);
  if (!root || policy === undefined) return parsed;
  const found: Diagnostic[] = [...parsed.diagnostics];

  function unique(entries: readonly Entry[]): Entry[] {
    const kept = new Map<string | Entry, Entry>();
    for (const entry of entries) {
      const key = keyOf(entry, traits);
      const first = key === undefined ? undefined : kept.get(key);
      if (!first || policy === "last") kept.set(key ?? entry, entry);
      if (!first || policy !== "error") continue;
      const related = [{ start: first.start, end: first.end, message: coreMessages.firstGiven }];
      found.push({ ...errorAt("duplicate-field", entry, coreMessages.duplicateField(key ?? "")), related });
    }
    return [...kept.values()].map((entry) => ({ ...entry, value: visit(entry.value) }));
  }

  function visit(node: Value): Value {
    if (node.kind === "list") return { ...node, items: node.items.map(visit) };
    return node.kind === "group" ? { ...node, entries: unique(node.entries) } : node;
  }

  return conclude(visit(root), found, settingsOf(undefined));
}
