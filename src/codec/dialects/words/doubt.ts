import type { Entry, Span, WordNode } from "../../../ast/nodes.js";
import { type Diagnostic, errorAt, withFix } from "../../../diagnostics/diagnostic.js";
import type { Field, Given, Plan } from "../../plan/plan.js";
import type { Reader } from "../../read/reader.js";

/** Words that no field but free text has taken, and what stands around them. */
export interface Loose {
  plan: Plan;
  given: Given;
  reader: Reader;
  /** All of the words as one. */
  text: WordNode;
  /** The first of them. */
  word: WordNode;
  /** Set where there is no free text, so that the words are a mistake whatever was meant. */
  isLeftover: boolean;
  /** The argument straight before them. */
  previous: { field: Field; entry: Entry } | undefined;
}

/** What such words were probably meant as, and the field that they were meant for. */
export interface Doubt {
  found: Diagnostic;
  field: Field;
}

export type Check = (loose: Loose) => Doubt | undefined;

/** A doubt that `meant`, in the place of `span`, would settle. */
export function corrected(field: Field, span: Span, message: string, meant: string, { messages }: Reader): Doubt {
  return { field, found: withFix(errorAt("invalid-value", span, message, messages.didYouMean(meant)), span, meant) };
}

export const between = ({ start }: Span, { end }: Span): Span => ({ start, end });
