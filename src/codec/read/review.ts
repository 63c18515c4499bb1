import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import type { Given, Plan } from "../plan/plan.js";
import { type Arguments, prefixOf } from "./arguments.js";
import type { Reader } from "./reader.js";

/** Warns of each deprecated key that is given. */
export function review(plan: Plan, group: Arguments, given: Given, reader: Reader): void {
  for (const { schema, key, index, property } of plan.watched) {
    const [entry] = [given[index] ?? []].flat();
    const { deprecated } = schema.meta;
    if (!entry || deprecated === undefined) continue;
    const name = entry.key ? reader.spellKey(prefixOf(group) + key) : key;
    const found = errorAt("deprecated", entry.key ?? entry, reader.messages.deprecated(name), deprecated || undefined);
    reader.add(asWarning({ ...found, path: [property] }));
  }
}
