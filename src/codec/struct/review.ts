import type { Entry, TokensNode } from "../../ast/nodes.js";
import { asWarning, errorAt, withFix } from "../../diagnostics/diagnostic.js";
import { type Arguments, prefixOf } from "../core/arguments.js";
import { standsAlone } from "../core/outline.js";
import type { Reader } from "../core/reader.js";
import type { Field, Given, Plan } from "./plan.js";
import { runOnKeys } from "./run-on.js";

/** Reports what a field's own schema cannot see: that its key is deprecated, or that its value ran into the next key. */
export function review(plan: Plan, group: Arguments, given: Given, reader: Reader): void {
  for (const field of plan.watched) {
    const entries = [given[field.index] ?? []].flat();
    const mark = reader.found.length;
    if (entries[0]) warnIfDeprecated(field, entries[0], group, reader);
    const { errors } = reader;
    for (const { value } of entries) if (value.kind === "tokens") reportRunOn(plan, value, reader);
    if (reader.errors > errors) given[field.index] = null;
    reader.nest(mark, field.property);
  }
}

function warnIfDeprecated({ schema, key }: Field, entry: Entry, group: Arguments, reader: Reader): void {
  const { deprecated } = schema.meta;
  if (deprecated === undefined) return;
  const name = entry.key ? reader.traits.spellKey(prefixOf(group) + key) : key;
  reader.add(
    asWarning(errorAt("deprecated", entry.key ?? entry, reader.messages.deprecated(name), deprecated || undefined)),
  );
}

/** A key of this struct inside source text has lost its comma. Any other name before `=` may have. */
function reportRunOn(plan: Plan, node: TokensNode, reader: Reader): void {
  for (const { name, after, gap } of runOnKeys(node.text)) {
    const route = plan.routes.get(name);
    const isKey = route !== undefined && (after !== "" || standsAlone(route.schema));
    if (!isKey && after !== "=") continue;
    const { messages, source } = reader;
    const found = errorAt("invalid-value", node, messages.runsIntoKey(name), messages.commaMissing);
    const at = { start: node.start + gap, end: node.start + gap };
    const fixed = source?.startsWith(node.text, node.start) ? withFix(found, at, ",") : found;
    reader.add(isKey ? fixed : asWarning(fixed));
    return;
  }
}
