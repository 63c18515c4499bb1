import type { Entry, Span, WordNode } from "../../../ast/nodes.js";
import { type Diagnostic, errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import { chatMessages } from "../../../diagnostics/messages/chat.js";
import { listed } from "../../../diagnostics/messages/language.js";
import { withOverrides } from "../../../diagnostics/settings.js";
import type { Field, Given, Plan } from "../../plan/plan.js";
import { takesAnyWord, unquoted } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";

/** A struct whose words have been dealt out. */
export interface Dealt {
  plan: Plan;
  given: Given;
  reader: Reader;
  /** Set where there is no free text, so that loose words are a mistake whatever was meant. */
  isLeftover?: boolean;
}

/** Words that no field but free text has taken, and what stands around them. */
export interface Loose extends Dealt {
  /** All of the words as one. */
  text: WordNode;
  /** The first of them. */
  word: WordNode;
  /** The argument straight before them. */
  previous: { field: Field; entry: Entry } | undefined;
}

/** What such words were probably meant as, and the field that they were meant for. */
export interface Doubt {
  found: Diagnostic;
  field: Field;
}

export type Check = (loose: Loose) => Doubt | undefined;

export const chatWording = ({ options }: Reader): typeof chatMessages => withOverrides(chatMessages, options?.messages);

/** A doubt that `meant`, in the place of `span`, would settle. That moves text into another field, so it is a guess. */
export function corrected(field: Field, span: Span, message: string, meant: string, { messages }: Reader): Doubt {
  return { field, found: withGuess(errorAt("invalid-value", span, message, messages.didYouMean(meant)), span, meant) };
}

export const between = ({ start }: Span, { end }: Span): Span => ({ start, end });

/** Whether a word is in one of the catalogue's lists of words, or has one of its endings. */
export function isAmong(word: string, list: string): boolean {
  const plain = word.toLowerCase().replace(/(?<=.)\p{P}$/u, "");
  return listed(list).some((entry) => (entry.startsWith("-") ? plain.endsWith(entry.slice(1)) : plain === entry));
}

/** The unquoted word that a field of text took straight before, which may have been meant to go on. */
export const wordBefore = ({ previous }: Loose): string | undefined =>
  previous && takesAnyWord(previous.field.schema) ? unquoted(previous.entry.value) : undefined;
