import type { KeyNoun } from "../../diagnostics/messages/fields.js";
import type { Traits } from "../../grammars/syntax.js";

/** Whether the syntax writes its keys as options, as `argv` does: `--name`. */
export function hasOptions({ spellKey }: Traits): boolean {
  return spellKey("name").startsWith("-");
}

/** What the people who write this syntax call a field. */
export function keyNoun(traits: Traits, isPositional = false): KeyNoun {
  return hasOptions(traits) ? (isPositional ? "argument" : "option") : "field";
}
