import type { Messages } from "../diagnostics/messages/catalogue.js";
import { commandMessages } from "../diagnostics/messages/commands.js";
import { type CoreMessages, coreMessages } from "../diagnostics/messages/core.js";
import { withOverrides } from "../diagnostics/settings.js";
import type { Naming } from "./translation.js";

/** The sections of the catalogue that commands need. */
export type Wording = Naming & CoreMessages & typeof commandMessages;

const english: Wording = { ...coreMessages, ...commandMessages, translateName: (name) => name };

export const wordingOf = (overrides: Partial<Messages> | undefined): Wording => withOverrides(english, overrides);

/** A message of the catalogue as a sentence, with a capital and a full stop. */
export function sentence(message: string, { fullStop } = english): string {
  const text = capitalised(message.trim());
  return /[\p{Sentence_Terminal}…]\)?$/u.test(text) ? text : text + fullStop;
}

export const capitalised = (text: string): string =>
  text.replace(/(?<=^[¿¡]?)\p{Ll}/u, (letter) => letter.toUpperCase());

/** At most `limit` UTF-16 units, without splitting a character. */
export function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/\p{Cs}$/u, "")}…`;
}
