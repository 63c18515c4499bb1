import type { Entry, GroupNode } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/query.js";
import { asWarning } from "../../../diagnostics/diagnostic.js";
import { prefixOf } from "../../read/arguments.js";
import { reportDuplicates } from "../../read/occurrences.js";
import type { Reader } from "../../read/reader.js";
import type { Shape } from "../../schema/codec.js";

/**
 * A group with one entry for each key, since in these syntaxes the values of a repeated key do not add up. The
 * `duplicate` option says which counts. `shape` is missing inside a value that another library reads.
 */
export function withoutRepeats(group: GroupNode, shape: Shape | undefined, reader: Reader): GroupNode {
  if (group.entries.length < 2 || shape?.kind === "entries") return group;
  const seen = new Map<string, Entry>();
  const repeats = new Map<string, Entry[]>();
  for (const entry of group.entries) {
    const key = entry.key && textOf(entry.key);
    if (key === undefined) continue;
    const first = seen.get(key);
    if (!first) seen.set(key, entry);
    else if (!repeats.get(key)?.push(entry)) repeats.set(key, [first, entry]);
  }
  if (repeats.size === 0) return group;

  const isJson = reader.dialect.types === "binding";
  // JSON allows a repeat, and other libraries have only ever seen what `JSON.parse` keeps of one.
  const policy = reader.options?.duplicate ?? (isJson && !shape ? "warn" : "error");
  const dropped = new Set<Entry>();
  for (const [key, entries] of repeats) {
    const route = shape?.kind === "struct" ? shape.plan.routes.get(key) : undefined;
    // A flattened field sees to its own keys, and a field may have said for itself what a repeat means.
    if (route ? route.inner !== undefined : shape?.kind === "struct" && shape.plan.catchAlls.length > 0) continue;
    if (route?.schema.meta.duplicate || (route?.schema.meta.repeated && !isJson)) continue;
    for (const entry of policy === "last" || policy === "warn" ? entries.slice(0, -1) : entries.slice(1))
      dropped.add(entry);
    if (policy === "first" || policy === "last") continue;
    const mark = reader.found.length;
    reportDuplicates(entries, reader, prefixOf(group));
    if (policy === "warn") reader.addAll(reader.retract(mark).map(asWarning));
    reader.nest(mark, route?.field.property ?? key);
  }
  return { ...group, entries: group.entries.filter((entry) => !dropped.has(entry)) };
}
