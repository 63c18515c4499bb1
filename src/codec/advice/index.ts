// Advice is what the writer probably meant. Reading asks for it at each key or value that it refuses, and once a text
// has failed, the search in repair/ looks for lost punctuation. Every rule only proposes changes. The one that reads
// best is a fix if it undoes one slip and has no rival, and else it is a guess.
import type { Description } from "../../grammars/description.js";
import type { Advisor } from "../read/advisor.js";
import { warnOfPositionals } from "./doubts.js";
import { adviseOnKey } from "./keys.js";
import { adviseOnChoice, adviseOnValue } from "./values.js";

/** Every syntax that has keys, but no description, is taken to read `=`. */
export const advisorFor = (description?: Description): Advisor => ({
  key: (name, entry, sorting) => adviseOnKey(name, entry, sorting, description?.signs[0] ?? "="),
  choice: adviseOnChoice,
  value: adviseOnValue,
  positionals: warnOfPositionals,
});
