import { memoized } from "../../ast/memo.js";
import type { Entry } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { isError } from "../../diagnostics/diagnostic.js";
import { literally } from "../../diagnostics/escape.js";
import type { Field, Plan } from "../plan/plan.js";
import { FAILED, Failed } from "../schema/codec.js";
import { isPacked, writtenShape } from "../schema/shape.js";
import { endOf, gathered, prefixOf, type Scope } from "./arguments.js";
import { reportMissing } from "./occurrences.js";
import type { Reader } from "./reader.js";

/**
 * Settles a required field that has no value. A nested struct may do with its own defaults. The rest are
 * reported, unless another mistake explains them.
 */
export function readMissing(plan: Plan, field: Field, scope: Scope, blank: Entry | undefined, reader: Reader): unknown {
  const { schema, key, index } = field;
  const { flatten, messages: own } = schema.meta;
  const { group } = scope;
  const name = prefixOf(group) + key;

  if (flatten !== undefined || writtenShape(schema).kind === "struct") {
    const mark = reader.found.length;
    const prefix = prefixOf(group) + (flatten ?? `${key}.`);
    const filled = schema.read(gathered(prefix, endOf(group), scope), reader);
    const namesParts =
      flatten !== undefined || (reader.dialect.isFlat && own?.missing === undefined && !isPacked(schema));
    if (namesParts || !(filled instanceof Failed)) return filled;
    reader.retract(mark);
  }
  const isPositional = plan.positionals.includes(field);
  if (!blank && isExplained(name, key, isPositional, scope, reader)) return FAILED;

  const { messages, dialect } = reader;
  const spelt = isPositional && dialect.takesKeyless ? name : reader.spellKey(name);
  const message = plan.isTuple
    ? messages.missingArgument(index + 1)
    : messages.missingField(spelt, reader.dialect.keyNoun(isPositional));
  return reportMissing(schema, blank ?? endOf(group), message, reader);
}

/** Whether the field was probably given, under a misspelt key or inside text that could not be read. */
export function isExplained(
  name: string,
  key: string,
  isPositional: boolean,
  scope: Scope | undefined,
  reader: Reader,
): boolean {
  if (!scope) return false;
  const { group, suggested } = scope;
  const isRelated = (near: string): boolean =>
    near === name || name.startsWith(`${near}.`) || near.startsWith(`${name}.`);
  if (suggested.some(isRelated) || (isPositional && scope.swallowed)) return true;
  const hidden = unreadIn(group.entries).some((entry) => {
    const { value } = entry;
    const isBroken = value.kind === "error";
    // The empty error at the end of a group only marks its missing bracket.
    if (isBroken && isPositional && !entry.key && (entry.end > entry.start || entry !== group.entries.at(-1)))
      return true;
    const text = isBroken ? value.text : (textOf(value) ?? "");
    if (key === "" || !text.includes(key) || !new RegExp(`(?<!\\w)${literally(key)}(?!\\w)`).test(text)) return false;
    return isBroken || reader.found.some((found) => isError(found) && found.start === value.start);
  });
  return hidden || isExplained(name, key, false, group.outer, reader);
}

/** The entries whose text may hide a key. In flat text every nested struct asks this of the root, so it is kept. */
const unreadIn = memoized((entries: readonly Entry[]) =>
  entries.filter(({ key, value }) =>
    value.kind === "word" ? !key && /[:：=]/.test(value.text) : value.kind === "error" || value.kind === "tokens",
  ),
);
