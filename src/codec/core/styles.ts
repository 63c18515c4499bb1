import type { Traits } from "../../grammars/syntax.js";

/** Whether the syntax writes its keys as options, as `argv` does: `--name`. */
export function hasOptions({ spellKey }: Traits): boolean {
  return spellKey("name").startsWith("-");
}
