import type { Entry } from "../../ast/nodes.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import { lostComma } from "../advice/run-on.js";
import type { Field, Given, Plan } from "../plan/plan.js";
import { standsAlone } from "../schema/outline.js";
import { type Arguments, prefixOf } from "./arguments.js";
import type { Reader } from "./reader.js";

/** Reports what a field's own schema cannot see: that its key is deprecated, or that its value ran into the next key. */
export function review(plan: Plan, group: Arguments, given: Given, reader: Reader): void {
  for (const field of plan.watched) {
    const entries = [given[field.index] ?? []].flat();
    const mark = reader.found.length;
    if (entries[0]) warnIfDeprecated(field, entries[0], group, reader);
    if (entries.some((entry) => reportRunOn(plan, entry, reader))) given[field.index] = null;
    reader.nest(mark, field.property);
  }
}

function warnIfDeprecated({ schema, key }: Field, entry: Entry, group: Arguments, reader: Reader): void {
  const { deprecated } = schema.meta;
  if (deprecated === undefined) return;
  const name = entry.key ? reader.spellKey(prefixOf(group) + key) : key;
  reader.add(
    asWarning(errorAt("deprecated", entry.key ?? entry, reader.messages.deprecated(name), deprecated || undefined)),
  );
}

/** A key of this struct inside source text has lost its comma. Tells whether there was one. */
function reportRunOn(plan: Plan, { value }: Entry, reader: Reader): boolean {
  // The entries of a flattened field have been gathered into a group.
  if (value.kind === "group")
    return (value as Arguments).prefix !== undefined && value.entries.some((entry) => reportRunOn(plan, entry, reader));
  if (value.kind !== "tokens") return false;
  const error = lostComma(
    value,
    ({ name, after }) => {
      const route = plan.routes.get(name);
      return route !== undefined && (after !== "" || standsAlone(route.schema));
    },
    reader,
  );
  if (error) reader.add(error);
  return error !== undefined;
}
