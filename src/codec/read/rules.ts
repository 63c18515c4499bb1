import type { Entry, Span } from "../../ast/nodes.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { refusalOf } from "../modifiers/checks.js";
import type { Field, Given, Plan } from "../plan/plan.js";
import { getOwn } from "../schema/codec.js";
import { endOf, prefixOf, type Scope } from "./arguments.js";
import { isExplained } from "./missing.js";
import type { Reader } from "./reader.js";

export type { Rule } from "../plan/plan.js";

interface Use extends Span {
  field: Field;
  name: string;
}

/** Runs each rule whose fields are valid. `given` holds null for those that are not. */
export function checkRules(plan: Plan, value: object, given: Given, scope: Scope, reader: Reader): boolean {
  const { messages } = reader;
  const before = reader.errors;
  const prefix = prefixOf(scope.group);
  const nameOf = (field: Field): string => reader.spellKey(prefix + field.key);
  const isMisspelt = (field: Field): boolean => isExplained(prefix + field.key, field.key, false, scope, reader);

  function useOf(field: Field): Use[] {
    const entries = given[field.index];
    const entry: Entry | null | undefined = Array.isArray(entries) ? entries[0] : entries;
    return entry ? [{ field, name: nameOf(field), start: entry.start, end: entry.end }] : [];
  }
  function report(use: Use | undefined, message: string, others: Use[] = [], help?: string): void {
    const found = errorAt("rule", use ?? endOf(scope.group), message, help);
    const related = others.map(({ start, end, name }) => ({ start, end, message: messages.isGiven(name) }));
    reader.add({ ...found, path: use ? [use.field.property] : [], ...(related.length > 0 && { related }) });
  }

  for (const rule of plan.rules) {
    const fields = rule.properties.map((property) => plan.fields.find((field) => field.property === property) as Field);
    if (fields.some((field) => given[field.index] === null || (!given[field.index] && isMisspelt(field)))) continue;
    const uses = fields.flatMap(useOf).sort((a, b) => a.start - b.start);
    // A flag that is switched off is not in use.
    const active = uses.filter(({ field }) => getOwn(value, field.property) !== false);
    const [first, ...others] = active;

    if (rule.kind === "custom") {
      const reason = refusalOf(rule.predicate, value as never, rule.message, messages);
      if (reason !== undefined) report(uses.at(-1), reason, uses.slice(0, -1));
    } else if (rule.kind === "requires") {
      const subject = active.find(({ field }) => field === fields[0]);
      const lacking = fields.filter((field) => !active.some((use) => use.field === field));
      if (subject && lacking.length > 0)
        report(subject, messages.requires(subject.name, lacking.map(nameOf)), [], messages.addOrRemove(subject.name));
    } else if (first) {
      for (const other of others) report(other, messages.conflict(other.name, first.name), [first], messages.keepOne);
    } else if (rule.kind === "oneOf") {
      report(undefined, messages.oneRequired(fields.map(nameOf)));
    }
  }
  return reader.errors === before;
}

/** Whether writing this field could break a rule that leaving it out keeps. */
export function isRestricted({ rules }: Plan, property: string | number): boolean {
  return rules.some(({ kind, properties }) => {
    return kind === "requires"
      ? properties[0] === property
      : kind !== "custom" && properties.includes(String(property));
  });
}
