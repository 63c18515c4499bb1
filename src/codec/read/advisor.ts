// Reading finds mistakes and words them plainly. What the writer probably meant it asks of an advisor, which `decode`
// supplies. A reader without one accepts and refuses the same texts.
import type { Entry, Value } from "../../ast/nodes.js";
import type { Remedy } from "../../diagnostics/diagnostic.js";
import type { Given, Plan } from "../plan/plan.js";
import type { Arguments } from "./arguments.js";
import type { Reader } from "./reader.js";

/** A group whose entries are being sorted into the fields of a plan. */
export interface Sorting {
  readonly plan: Plan;
  readonly group: Arguments;
  readonly given: Given;
  readonly reader: Reader;
}

/** The name that was probably meant, with the words that say so and the change that gives it. */
export interface Advice {
  name: string;
  help: string;
  remedy: Remedy;
  /** Set for a key that is so nearly this name that its value is worth checking. */
  isMisspelt?: boolean;
}

/** What advice needs of a scalar. */
export interface Respellable {
  parse(text: string, node: Value, reader: Reader): unknown;
  /** What a refused text may have been meant as, by the habits of this kind: `2025-04-03` for `2025/4/3`. */
  respellings?(text: string, reader: Reader): string[];
}

export interface Advisor {
  /** For a key that the plan lacks. */
  key(name: string, entry: Entry, sorting: Sorting): Advice | undefined;
  /** For a word, or a group's name, that is none of the choices. */
  choice(typed: string, node: Value, choices: readonly string[], reader: Reader): Advice | undefined;
  /** Adds to the error at `mark`, with which a scalar refused a text. */
  value(text: string, node: Value, scalar: Respellable, mark: number, reader: Reader): void;
  /** Warns of values that positional fields have taken, though they look meant for another field. */
  positionals(sorting: Sorting): void;
}
