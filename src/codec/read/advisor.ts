// Reading finds mistakes and words them plainly. What the writer probably meant it asks of an advisor, which `decode`
// supplies. A reader without one accepts and refuses the same texts.
import type { Value } from "../../ast/nodes.js";
import type { Remedy } from "../../diagnostics/diagnostic.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";

/** The name that was probably meant, with the words that say so and the change that gives it. */
export interface Advice {
  name: string;
  help: string;
  remedy: Remedy;
  /** Set for a key that is so nearly this name that its value is worth checking. */
  isMisspelt?: boolean;
}

/** The other questions are declared where they are asked. */
export interface Advisor {
  /** For a word, or a group's name, that is none of the choices. */
  choice(
    typed: string,
    node: Value,
    choices: readonly string[],
    reader: { messages: CoreMessages; source: string | undefined },
  ): Advice | undefined;
}
